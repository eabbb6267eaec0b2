import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ParseError } from "@zerogap/formats";
import { ModelError } from "@zerogap/solver";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { loadJson } from "../src/load-json.js";
import { zerogap } from "./terminal.js";

const folder = mkdtempSync(join(tmpdir(), "zerogap-"));
afterAll(() => rmSync(folder, { recursive: true }));

const TEXT = "max\n x\nst\n c: 2 x <= 3\nend\n";
const model = join(folder, "model.lp");
writeFileSync(model, TEXT);

test("solve and help work as commands", () => {
  expect(zerogap("solve", model)).toMatchObject({ exit: 0, out: expect.stringMatching(/Objective +1.5/) });
  expect(zerogap("help")).toEqual(zerogap("--help"));
  expect(zerogap("help", "check")).toEqual(zerogap("check", "--help"));
});

test.each([
  [["chek", model, "a.sol"], '"chek" is not a command'],
  [[model, "--solution", `${folder}/./model.lp`], "this is the model"],
  [[model, "a.sol"], "give --solution a.sol"],
  [[model, "--solution-format", "plain"], "needs --solution"],
  [[model, "--solution", ""], "Give a file's name"],
  [[model, "--solution", "-", "--json"], "standard output"],
  [["check", "-", "-"], "standard input"],
  [["-", "--start", "-"], "standard input"],
])("bad usage %# exits with 2, and leaves the model alone", (args, message) => {
  expect(zerogap(...args)).toMatchObject({ exit: 2, out: "", err: expect.stringContaining(message) });
  expect(readFileSync(model, "utf8")).toBe(TEXT);
});

test("a solution on standard output is all that is there", () => {
  const { out, err } = zerogap(model, "--solution", "-");
  expect([out, err]).toEqual([
    expect.stringMatching(/^# zerogap.*# end\n$/s),
    expect.stringMatching(/Status +optimal/),
  ]);
});

test("an infeasible model's log names its method once, and points to explain", () => {
  const file = join(folder, "none.lp");
  writeFileSync(file, "min\n x\nst\n a: x + 2 y >= 9\n b: x + y <= 4\nend\n");
  const { out } = zerogap(file);
  expect([out.match(/Method/g)?.length, out]).toEqual([1, expect.stringContaining("zerogap explain")]);
});

const JSON_MODEL =
  '{"optimize":"p","opType":"max","constraints":{"__proto__":{"max":7}},"ints":{"__proto__":1},' +
  '"variables":{"__proto__":{"p":3,"__proto__":2}},"options":{"timeout":9000}}';

test("__proto__ is just a name in JSON", () => {
  const problem = loadJson(Buffer.from(JSON_MODEL)).model.toProblem();
  expect(problem).toMatchObject({ colNames: ["__proto__"], rowNames: ["__proto__"], integer: Uint8Array.of(1) });
  expect([...problem.matrix.value]).toEqual([2]);
});

test("damaged JSON gives a model or an error for the user", () => {
  const parts = JSON_MODEL.split(/(\{[^{}]*\}|"\w+"|\d+)/);
  const piece = fc.oneof(
    fc.json({ maxDepth: 2 }),
    fc.constantFrom(...parts, "1e999", '{"toString":0}', '[{"toString":0}]'),
  );
  const property = fc.property(fc.nat(parts.length - 1), piece, (place, text) => {
    try {
      loadJson(Buffer.from(parts.with(place, text).join(""))).model.toProblem();
    } catch (error) {
      if (!(error instanceof ModelError || error instanceof ParseError)) throw error;
    }
  });
  fc.assert(property, { numRuns: 2000 });
});
