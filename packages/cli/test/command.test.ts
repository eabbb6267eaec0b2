import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { hasShared, sharedPath } from "@zerogap/testing";
import { afterAll, expect, test } from "vitest";
import { zerogap } from "./terminal.js";

const beside = (path) => fileURLToPath(new URL(path, import.meta.url));
const workshop = beside("../../../examples/workshop.lp");
const folder = mkdtempSync(join(tmpdir(), "zerogap-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const widest = (text) => Math.max(...text.split("\n").map((line) => line.length));

test("the log has the model, a node table, the status and the nonzero values", () => {
  const { exit, out, err } = zerogap(workshop);
  expect([exit, err]).toEqual([0, ""]);
  expect(out).toContain("maximize, 8 rows, 8 columns, 22 nonzeros; 8 integer (4 binary)");
  expect(widest(out)).toBeLessThanOrEqual(80);
  expect(out).toMatch(/Nodes +Left +Incumbent +Bound +Gap +Time/);
  expect(out).toMatch(/Status +optimal\nObjective +3982\n/);
  expect(out).toMatch(/^chairs +\d+$/m);
  expect(out).not.toMatch(/^\w+ +0$/m);
});

test("with --json, standard output is one object, with duals for an LP", () => {
  const model = "max\n 3 __proto__ + 5 y\nst\n a: 2 y <= 12\n b: 3 __proto__ + 2 y <= 18\nend\n";
  const { exit, out } = zerogap(saved("model.lp.gz", gzipSync(model)), "--json", "--threads", "1");
  const answer = JSON.parse(out);
  expect(exit).toBe(0);
  expect(answer).toMatchObject({
    status: "optimal",
    objective: 36,
    bound: 36,
    gap: 0,
    nodes: 0,
    duals: { a: 1.5, b: 1 },
  });
  expect(Object.entries(answer.values)).toEqual([
    ["__proto__", 2],
    ["y", 6],
  ]);
  expect(Object.keys(answer.reducedCosts)).toEqual(["__proto__", "y"]);
});

test("a limit is a status, not a failure", () => {
  const { exit, out } = zerogap(workshop, "--json", "--time-limit", "0");
  expect([exit, JSON.parse(out).status]).toEqual([0, "timeLimit"]);
});

const answers = readFileSync(beside("answers/expected.tsv"), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"));

test.each(answers)("%s is %s, with and without presolve", (name, status, objective) => {
  for (const setting of ["presolve=on", "presolve=off"]) {
    const answer = JSON.parse(zerogap(beside(`answers/${name}`), "--json", "--gap", "0", "--set", setting).out);
    expect(answer.status).toBe(status);
    if (status === "optimal") expect(answer.objective).toBeCloseTo(Number(objective), 5);
  }
});

test("bad input is located, and exits with 2", () => {
  const file = saved("bad.lp", "min\n x\nst\n c: x + y 3\nend\n");
  const { exit, out, err } = zerogap(file, "--json");
  expect([exit, out]).toEqual([2, ""]);
  expect(err.startsWith(`${file}:4: `)).toBe(true);
});

test.each([
  [[], "missing required argument"],
  [["absent.lp"], "absent.lp: there is no such file"],
  [[workshop, "--gap", "wide"], "Give a number"],
  [[workshop, "--gap", "Infinity"], "finite"],
  [[workshop, "--threads", "0"], "1 or more"],
  [[workshop, "--method", "fast"], "auto, dual, primal, barrier"],
  [[workshop, "--set", "presolv=off"], 'no setting "presolv"'],
  [[workshop, "--set", "rins=off"], 'did you mean "heuristics.rins"?'],
  [[workshop, "--set", "presolve"], "presolve=on or presolve=off"],
])("bad usage %# exits with 2", (args, message) => {
  expect(zerogap(...args)).toMatchObject({ exit: 2, out: "", err: expect.stringContaining(message) });
});

test("the help fits two screens, and the settings with their defaults have their own", () => {
  const [help, settings] = [zerogap("--help"), zerogap("help", "settings")];
  expect(settings).toMatchObject({ exit: 0, out: expect.stringMatching(/probing=1.*cuts\.gomory=on/s) });
  expect(help.out).toContain("zerogap help settings");
  expect(help.out.split("\n").length).toBeLessThanOrEqual(48);
  expect(widest(help.out + settings.out)).toBeLessThanOrEqual(80);
});

test("--quiet leaves out the log, and keeps the result", () => {
  expect(zerogap(workshop, "--quiet")).toMatchObject({
    out: expect.stringMatching(/^Status +optimal.*chairs/s),
    err: "",
  });
  expect(zerogap(workshop, "-q", "--json")).toMatchObject({ out: expect.stringContaining("3982"), err: "" });
  expect(zerogap(workshop, "-q", "--solution", "-")).toMatchObject({ out: expect.stringContaining("=obj="), err: "" });
});

test.skipIf(!hasShared).each([
  ["netlib/afiro", -464.75314285714285],
  ["netlib/degen2", -1435.178],
  ["miplib3/p0033", 3089],
  ["miplib3/egout", 568.1007],
])("the published optimum of %s is found", (name, optimum) => {
  expect(JSON.parse(zerogap(sharedPath(`corpus/${name}.mps.gz`), "--json").out).objective).toBeCloseTo(optimum, 5);
});
