import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  closeSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { Random } from "@zerogap/model/internal";
import { buildSync } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { StatusLine } from "../src/status-line.js";
import { zerogap } from "./terminal.js";

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const workshop = beside("../../../examples/workshop.lp");
const folder = mkdtempSync(join(tmpdir(), "zerogap-"));
afterAll(() => rmSync(folder, { recursive: true }));

const command = join(folder, "zerogap.cjs");
const bundling = { bundle: true, platform: "node", conditions: ["@zerogap/source"], logLevel: "error" };
const launcher = join(folder, "launcher.cjs");
buildSync({ entryPoints: [beside("../src/main.ts")], outfile: command, ...bundling });
buildSync({ entryPoints: [beside("../src/launcher.ts")], outfile: launcher, ...bundling });

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const answer = (...args) => JSON.parse(zerogap(...args, "--json").out);
const infeasible = saved("none.lp", "min\n x\nst\n a: x + 2 y >= 9\n b: x + y <= 4\n c: x <= 7\nend\n");

test("a solution is written, checked and started from", () => {
  const file = saved("plan.sol", "older content");
  zerogap(workshop, "--solution", file);
  expect(readdirSync(folder).filter((name) => name.startsWith("plan"))).toEqual(["plan.sol"]);
  expect(answer("check", workshop, file)).toEqual({ feasible: true, objective: 3982 });
  expect(answer(workshop, "--start", file, "--time-limit", "0").objective).toBe(3982);
});

test("check rejects a violation and a misstated objective, and locates bad input", () => {
  const rejected = (text) => ({ exit: 3, out: expect.stringContaining(text) });
  expect(zerogap("check", workshop, saved("a.sol", "chairs 5"))).toMatchObject(rejected("chairs_line is violated"));
  expect(zerogap("check", workshop, saved("b.sol", "=obj= 5\nchairs 0"))).toMatchObject(
    rejected("states the objective 5"),
  );
  const file = saved("c.sol", "chairs 0\nstools 1");
  expect(zerogap("check", workshop, file)).toMatchObject({ exit: 2, err: expect.stringContaining(`${file}:2: `) });
});

test("without a solution the file stays as it was, and a bad path is refused before solving", () => {
  const file = saved("kept.sol", "older content");
  expect(zerogap(workshop, "--time-limit", "0", "--solution", file).err).toContain("not written");
  expect(readFileSync(file, "utf8")).toBe("older content");
  expect(zerogap(workshop, "--solution", join(folder, "absent/a.sol"))).toMatchObject({ exit: 2, out: "" });
});

test.each([
  ["optimal", "max\n x + y\nst\n 3 x + y <= 2\n x + 2 y <= 2\nend", { feasible: true, exact: { objective: 1.2 } }],
  ["infeasible", "min\n x\nst\n 3 x >= 2\n 7 x <= 1\nbounds\n x free\nend", { infeasible: true }],
  ["unbounded", "max\n x\nst\n 3 x - 7 y = 0\nend", { feasible: true, unbounded: true }],
])("the file of an %s LP carries what check --exact confirms", (claim, text, expected) => {
  const [model, file] = [saved("claim.lp", text), join(folder, "claim.sol.GZ")];
  zerogap(model, "--solution", file);
  expect(answer("check", model, file, "--exact")).toMatchObject({ exact: { claim, verdict: "confirmed" } });
  expect(answer("check", model, file, "--exact")).toMatchObject(expected);
  expect(zerogap("check", model, file, "--exact")).toMatchObject({
    exit: 0,
    out: expect.stringMatching(/Exactly +conf/),
  });
});

test("check --exact gives a violation that tolerances forgive, and ties the values to the basis", () => {
  const model = saved("tenths.lp", "max\n x\nst\n c: 0.1 x <= 0.3\nend");
  const file = saved("tenths.sol", "x 3");
  expect(zerogap("check", model, file).exit).toBe(0);
  const out = expect.stringContaining("row c is violated by 2.78e-17");
  expect(zerogap("check", model, file, "--exact")).toMatchObject({ exit: 3, out });
  const poor = saved("poor.sol", "# zerogap solution, format 1\nx 1\n#: column x basic\n#: row c upper\n# end");
  expect(answer("check", model, poor, "--exact").fault).toMatch("different objectives");
});

test("a badly scaled row is named on standard error and in the JSON", () => {
  const { out, err } = zerogap(saved("wide.lp", "min\n x\nst\n link: x - 1e10 y <= 0\nend"), "--json");
  expect(err).toMatch(/wide\.lp: warning: the model is badly scaled.* link \(1 to 1e\+10\)/);
  expect(JSON.parse(out).warnings).toMatchObject([{ kind: "scaling", rows: ["link"] }]);
});

test.skipIf(process.platform === "win32")("a file above the limit is refused without being read", () => {
  const file = saved("huge.mps", "");
  truncateSync(file, 2001 * 2 ** 20);
  expect(zerogap(file)).toMatchObject({ exit: 2, err: expect.stringContaining("limit of 2000 MiB") });
});

test.each(["out.mps", "out.lp.gz"])("converting to %s keeps the optimum", (name) => {
  expect(zerogap("convert", workshop, join(folder, name)).exit).toBe(0);
  expect(answer(join(folder, name)).objective).toBe(3982);
});

test("convert writes to standard output only in a stated format", () => {
  expect(zerogap("convert", workshop, "-", "--format", "mps").out).toContain("ENDATA");
  expect(zerogap("convert", workshop, "-")).toMatchObject({ exit: 2, err: expect.stringContaining("--format") });
});

test("explain shows the conflict and the least change", () => {
  const { out } = zerogap("explain", infeasible);
  expect(out).toMatch(/row +a: x \+ 2 y >= 9\n +row +b: x \+ y <= 4\n +bound +x >= 0\n/);
  expect(out).toContain("b: upper limit from 4 to 4.5");
  expect(answer("explain", infeasible)).toMatchObject({ irreducible: true, relaxation: { total: 0.5 } });
  expect(answer("explain", workshop)).toEqual({ status: "feasible" });
});

const json = JSON.stringify({
  optimize: "p",
  opType: "max",
  constraints: { c: { max: 7 } },
  variables: { x: { p: 3, c: 2 } },
});

test("JSON models are solved, and their faults are named", () => {
  expect(answer(saved("model.json", json))).toMatchObject({ objective: 10.5, values: { x: 3.5 } });
  expect(zerogap(saved("typo.json", json.replace('"p"', '"P"'))).err).toMatch(/typo.json: warning: .*did you mean "p"/);
  expect(zerogap(saved("cut.json", '{\n"a": 1\n"b"'))).toMatchObject({
    exit: 2,
    err: expect.stringContaining("cut.json:3: "),
  });
  expect(zerogap(saved("key.json", '{"rows": 1}'))).toMatchObject({ exit: 2, err: expect.stringContaining('"rows"') });
});

test.each([
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  (text) => Buffer.from(text, "latin1"),
  (text) => gzipSync(gzipSync(text)),
])("JSON is read however it was saved, case %#", (save) => {
  expect(answer(saved("saved.txt", save(json.replace('"x"', '"é"')))).values).toEqual({ é: 3.5 });
});

test.each([
  ['{\n"a": {"b": 1,5}}', ":2: a number has a decimal comma"],
  ['{\n"a": {\n"b', ":3: the JSON ends early"],
  ['{\n"a": 1,\n"b": yes\n}', ":3: this is not valid JSON"],
  ["", ":1: the file is empty"],
])("the fault in the JSON %j is located", (text, message) => {
  expect(zerogap(saved("bad.json", text))).toMatchObject({ exit: 2, err: expect.stringContaining(message) });
});

test("a model can come from standard input", () => {
  const solved = (input) =>
    JSON.parse(execFileSync(process.execPath, [launcher, "-", "--json"], { input, stdio: "pipe" }));
  expect([solved(readFileSync(workshop)).objective, solved(json).objective]).toEqual([3982, 10.5]);
});

const posixTest = test.skipIf(process.platform === "win32");

test("the exit status passes through the launcher", () => {
  expect(spawnSync(process.execPath, [launcher, "absent.lp"]).status).toBe(2);
});

posixTest.each(["/dev/stdout", "/dev/fd/1", "/dev/fd/3", "log"])("a solution to %s is added to the log", (name) => {
  const log = saved("log", "earlier\n");
  const descriptor = openSync(log, "a");
  const stdio = name === "/dev/fd/3" ? ["ignore", "ignore", "ignore", descriptor] : ["ignore", descriptor, "ignore"];
  execFileSync(process.execPath, [launcher, workshop, "--solution", name], { stdio, cwd: folder });
  closeSync(descriptor);
  expect(readFileSync(log, "utf8")).toMatch(/^earlier\n.*=obj= 3982.*# end\n$/s);
});

posixTest("SIGTERM ends the command at once while it has no model", async () => {
  const pipe = join(folder, "model.fifo");
  execFileSync("mkfifo", [pipe]);
  const child = spawn(process.execPath, [launcher, pipe]);
  // This waits for the command to open the other end.
  const writer = await open(pipe, "w");
  child.kill("SIGTERM");
  expect(await once(child, "close")).toEqual([null, "SIGTERM"]);
  await writer.close();
});

posixTest.each(["SIGINT", "SIGTERM"])("%s prints and writes the incumbent", async (signal) => {
  const random = new Random(1);
  const columns = Array.from({ length: 54 }, (_, j) => `x${j}`);
  const slacks = ["a", "b", "c", "d", "e", "f"];
  const rows = slacks.map(
    (slack) => `${columns.map((x) => `${random.integer(1, 99)} ${x}`).join(" + ")} + ${slack} = 1350`,
  );
  const model = saved(
    "split.lp",
    `min\n${slacks.join(" + ")}\nst\n${rows.join("\n")}\nbinary\n${columns.join(" ")}\nend\n`,
  );
  const file = join(folder, `${signal}.sol`);
  const child = spawn(process.execPath, [launcher, model, "--json", "--solution", file, "--time-limit", "60"]);
  let out = "";
  child.stdout.on("data", (text) => (out += text));
  child.stderr.on("data", (text) => String(text).includes("* ") && !child.killed && child.kill(signal));
  expect(await once(child, "close")).toEqual([0, null]);
  const { status, objective } = JSON.parse(out);
  expect(status).toBe("aborted");
  expect(answer("check", model, file)).toEqual({ feasible: true, objective: expect.closeTo(objective) });
});

test("the status line is drawn only on a terminal, within its width, and is erased", () => {
  const drawn = (columns) => {
    let text = "";
    const line = new StatusLine({ err: (more) => (text += more), columns });
    line.note({ kind: "nodes", nodes: 12, objective: 5, gap: 0.25, seconds: 1 });
    line.note({ kind: "working", seconds: 1.5 });
    line.erase();
    return text;
  };
  expect([drawn(undefined), drawn(35)]).toEqual(["", "\r\x1b[KSolving    1.5 s, 12 nodes, best 5\r\x1b[K"]);
});
