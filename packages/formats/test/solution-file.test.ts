import { createProblem } from "@zerogap/model";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ParseError, readSolution, writeSolution } from "../src/index.js";

const named = (colNames) => ({ ...createProblem({ cost: colNames.map(() => 1) }), colNames });
const problem = named(["x", "y"]);

test("any names and values come back exactly", () => {
  const name = fc.oneof(fc.string({ unit: "grapheme" }), fc.constantFrom("=obj=", "# end", 'a "b"', "a\nb", "a\0"));
  const entry = fc.tuple(name, fc.double({ min: -1e100, max: 1e100, noNaN: true }));
  fc.assert(
    fc.property(fc.uniqueArray(entry, { selector: ([key]) => key }), (entries) => {
      const model = named(entries.map(([key]) => key));
      const values = entries.map(([, value]) => value + 0);
      expect([...readSolution(model, writeSolution(model, values)).values]).toEqual(values);
    }),
  );
});

test("a file without our header may list only some columns", () => {
  const expected = { objective: 2.5, values: Float64Array.of(NaN, 2.5) };
  expect(readSolution(problem, "# by hand\r\n=obj= 2.5\r\ny\t25e-1\r\n")).toEqual(expected);
});

test("a file that is cut off anywhere is refused", () => {
  const text = writeSolution(problem, [12, 34]).trimEnd();
  for (let end = 0; end < text.length; end++)
    expect(() => readSolution(problem, text.slice(0, end))).toThrow(ParseError);
});

test.each([
  ["# zerogap solution, format 2\nx 1\n# end", 1, "update it"],
  ["x 1\nz 1", 2, 'no variable "z"'],
  ["x 1\n\nx 2", 3, "has a value already"],
  ["x 1,5", 1, "decimal comma"],
  ["x 0x10", 1, "expected a number"],
  ["x", 1, "a name and a value"],
])("%j is refused at line %i", (text, line, message) => {
  const error = expect.objectContaining({ line, message: expect.stringContaining(message) });
  expect(() => readSolution(problem, text)).toThrow(error);
});
