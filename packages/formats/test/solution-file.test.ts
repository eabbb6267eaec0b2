import { createProblem } from "@zerogap/model";
import { Random, validateEvidence } from "@zerogap/model/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ParseError, readSolution, writeSolution } from "../src/index.js";
import { SAMPLE_MPS } from "./models.js";
import { FUZZ_RUNS, mutate } from "./mutation.js";
import { SAVINGS } from "./savings.js";

const named = (colNames) => ({ ...createProblem({ cost: colNames.map(() => 1) }), colNames });
const problem = {
  ...createProblem({ cost: [1, 1], rows: [{ coefficients: [1, 1] }, { coefficients: [1, 2] }] }),
  colNames: ["x", "y"],
  rowNames: ["größe", "a row"],
};
const basis = { columns: Uint8Array.of(0, 3), rows: Uint8Array.of(2, 0) };

const OPTIMUM = `# zerogap solution, format 1
=obj= 1.5
x 1.5
y 0
#: column x basic
#: column y free
#: row größe upper
#: row "a row" basic
# end
`;
const PROOF = '# zerogap solution, format 1\n=infeas=\n#: proof "a row" -0.1\n# end\n';
const RAY = "# zerogap solution, format 1\n=obj= 2\nx 2\ny 0\n#: ray y 1e-7\n# end\n";

test.each([
  [OPTIMUM, { values: Float64Array.of(1.5, 0), basis }],
  [PROOF, { proof: Float64Array.of(0, -0.1) }],
  [RAY, { values: Float64Array.of(2, 0), ray: Float64Array.of(0, 1e-7) }],
])("format 1 stays as it is, case %#", (text, evidence) => {
  expect(writeSolution(problem, evidence)).toBe(text);
  expect(readSolution(problem, text)).toMatchObject(evidence);
});

test.each(Object.keys(SAVINGS))("a file reads the same with %s", (saving) => {
  expect(readSolution(problem, SAVINGS[saving](OPTIMUM))).toEqual(readSolution(problem, OPTIMUM));
});

test("keywords are in any letter case, and evidence of an unknown kind is skipped", () => {
  const changed = OPTIMUM.replace(/zerogap|obj|column|upper|end/g, (word) => word.toUpperCase());
  expect(readSolution(problem, changed.replace("y 0", "y 0\n#: dual z 3"))).toEqual(readSolution(problem, OPTIMUM));
});

test("a name that is used twice is refused when writing", () => {
  expect(() => writeSolution(named(["x", "x"]), { values: [1, 2] })).toThrow('"x" is used twice');
});

test("a damaged file gives evidence that fits, or a located error", () => {
  const random = new Random(1);
  for (let run = 0; run < FUZZ_RUNS; run++) {
    const text = mutate([OPTIMUM, PROOF, RAY][run % 3], random);
    try {
      const file = readSolution(problem, text);
      validateEvidence(problem, { ...file, values: file.values.map((value) => value || 0) });
    } catch (error) {
      const isLocated = error instanceof ParseError && error.line >= 1 && error.line <= text.split(/[\r\n]/).length;
      expect(isLocated, `${String(error)} in\n${text}`).toBe(true);
    }
  }
});

test("any names and values come back exactly", () => {
  const name = fc.oneof(fc.string({ unit: "grapheme" }), fc.constantFrom("=obj=", "# end", 'a "b"', "a\nb", "a\0"));
  const entry = fc.tuple(name, fc.double({ min: -1e100, max: 1e100, noNaN: true }));
  fc.assert(
    fc.property(fc.uniqueArray(entry, { selector: ([key]) => key }), (entries) => {
      const model = named(entries.map(([key]) => key));
      const values = entries.map(([, value]) => value + 0);
      expect([...readSolution(model, writeSolution(model, { values })).values]).toEqual(values);
    }),
  );
});

test("a file without our header may list only some columns", () => {
  const expected = { objective: 2.5, values: Float64Array.of(NaN, 2.5) };
  expect(readSolution(problem, "# by hand\r\n=obj= 2.5\r\ny\t25e-1\r\n")).toEqual(expected);
});

test("a file that is cut off anywhere is refused", () => {
  const text = writeSolution(problem, { values: [12, 34], basis }).trimEnd();
  for (let end = 0; end < text.length; end++)
    expect(() => readSolution(problem, text.slice(0, end))).toThrow(ParseError);
});

test.each([
  ["# zerogap solution, format 2\nx 1\n# end", 1, "update it"],
  ["x 1\nz 1", 2, 'no variable "z"'],
  ["x 1\n\nx 2", 3, "has a value already"],
  ["x 1,5", 1, "decimal comma"],
  ["x 0x10", 1, "expected a number"],
  ["x", 1, "a name, a space and a value"],
  ['{"status": "optimal"}', 1, "looks like JSON"],
  [SAMPLE_MPS, 1, "looks like a model"],
  [`\n${OPTIMUM.replace("# end", "")}`, 9, "cut off"],
  [OPTIMUM.replace("upper", "top"), 7, "one of basic, lower, upper, free"],
  [PROOF.replace("a row", "x"), 3, 'no row "x"'],
  [`x ${"1".repeat(600_000)}`, 1, "longer than"],
])("bad file %# is refused at its line", (text, line, message) => {
  const error = expect.objectContaining({ line, message: expect.stringContaining(message) });
  expect(() => readSolution(problem, text)).toThrow(error);
});
