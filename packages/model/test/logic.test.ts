import { expect, test } from "vitest";
import { checkFeasibility, createProblem } from "../src/index.js";
import { needsSearch, validateProblem } from "../src/internal.js";

const base = {
  cost: [0, 0, 0],
  rows: [{ coefficients: [1, 1, 0], upper: 4 }],
  colUpper: [9, 9, 1],
  integer: [false, false, true],
};
const semi = { colLower: [2, 0, 0], semiContinuous: [true, false, false] };
const set = (type, columns = [0, 1, 2]) => ({ sets: [{ type, columns }] });
const indicator = (value, column = 2, row = 0) => ({ indicators: [{ row, column, value }] });

test.each([
  [semi, [0, 0, 0], undefined],
  [semi, [2, 0, 0], undefined],
  [semi, [1, 0, 0], "bound"],
  [set(1), [0, 3, 0], undefined],
  [set(1), [1, 3, 0], "set"],
  [set(2), [1, 3, 0], undefined],
  [set(2), [1, 0, 1], "set"],
  [indicator(1), [5, 0, 0], undefined],
  [indicator(1), [5, 0, 1], "row"],
  [indicator(0), [5, 0, 0], "row"],
])("with %j, the fault of %j is %s", (logic, values, kind) => {
  expect(checkFeasibility(createProblem({ ...base, ...logic }), values)?.kind).toBe(kind);
});

test.each([
  [{ semiContinuous: [true] }, "semiContinuous has 1 entries"],
  [set(3), "has type 3"],
  [set(1, [0, 3]), "no such column"],
  [set(1, [0, 0]), "a column twice"],
  [indicator(2), "has value 2"],
  [indicator(1, 0), "must be integer"],
  [indicator(1, 2, 1), "no such row"],
])("%j is malformed", (logic, message) => {
  expect(() => createProblem({ ...base, ...logic })).toThrow(message);
});

test("only logical constraints that are present need the search, and are refused elsewhere", () => {
  const empty = createProblem({ cost: [1], semiContinuous: [false], sets: [], indicators: [] });
  const present = createProblem({ cost: [1], semiContinuous: [true] });
  expect([empty, present].map(needsSearch)).toEqual([false, true]);
  expect(() => validateProblem(empty)).not.toThrow();
  expect(() => validateProblem(present)).toThrow("semi-continuous columns");
});
