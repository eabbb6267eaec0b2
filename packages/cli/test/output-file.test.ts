import * as fs from "node:fs";
import { expect, test } from "vitest";
import { scratch } from "./scratch.js";
import { zerogap } from "./terminal.js";

const { folder, at, saved } = scratch();
const model = saved("model.lp", "max\n x\nst\n c: 2 x <= 3\nend\n");
const posixTest = test.skipIf(process.platform === "win32");

function solveTo(file, readFrom = file) {
  expect(zerogap(model, "--solution", file)).toMatchObject({ exit: 0, err: "" });
  expect(fs.readFileSync(readFrom, "utf8")).toMatch(/^# zerogap.*x 1\.5.*# end\n$/s);
  expect(fs.readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
}

posixTest("links stay links, and one that dangles gets its target", () => {
  fs.mkdirSync(at("deep/er"), { recursive: true });
  fs.symlinkSync("deep/er", at("short"));
  fs.symlinkSync("../target.sol", at("deep/er/second"));
  fs.symlinkSync("short/second", at("first"));
  solveTo(at("first"), at("deep/target.sol"));
  solveTo(at("first"), at("deep/target.sol"));
  expect(["first", "deep/er/second"].map((name) => fs.lstatSync(at(name)).isSymbolicLink())).toEqual([true, true]);
});

posixTest.each([0o600, 0o666, 0o775])("the mode %i is kept, and a file that stands alone is replaced whole", (mode) => {
  const file = saved(`${mode}.sol`, "older");
  fs.chmodSync(file, mode);
  const reader = fs.openSync(file, "r");
  solveTo(file);
  expect([fs.statSync(file).mode & 0o777, fs.readFileSync(reader, "utf8")]).toEqual([mode, "older"]);
  fs.closeSync(reader);
});

test("every hard link sees the new content", () => {
  fs.linkSync(saved("one.sol", "older ".repeat(100)), at("other.sol"));
  solveTo(at("one.sol"), at("other.sol"));
});

posixTest("the longest legal name is written", () => solveTo(at("n".repeat(255))));

posixTest.each([
  ["n".repeat(256), "too long"],
  ["absent/a.sol", "no such file or folder"],
  ["model.lp/a.sol", "a file, not a folder"],
  [".", "a folder, not a file"],
  ["astray", "no such file or folder"],
  ["circle", "circle"],
])("output %# is refused before solving", (name, message) => {
  if (name === "astray" || name === "circle") fs.symlinkSync(name === "circle" ? name : "absent/a.sol", at(name));
  const refused = { exit: 2, out: "", err: expect.stringMatching(new RegExp(`: .*${message}`)) };
  expect(zerogap(model, "--solution", at(name))).toMatchObject(refused);
});

test("the check leaves no file behind", () => {
  zerogap(saved("bad.lp", "min\n x y"), "--solution", at("never.sol"));
  expect(fs.existsSync(at("never.sol"))).toBe(false);
});
