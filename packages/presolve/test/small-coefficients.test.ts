import { checkFeasibility, createProblem } from "@zerogap/model";
import { expect, test } from "vitest";
import { presolve } from "../src/index.js";

test("a row is not forcing if its slack lets a column with a small coefficient move", () => {
  const problem = createProblem({
    sense: "maximize",
    cost: [3.2, 0],
    rows: [{ coefficients: [-0.0000019, 1e8], lower: 99999999.99999905 }],
    colUpper: [2, 1],
    integer: [false, true],
  });
  const result = presolve(problem, { dualReductions: false });
  if (result.status !== "reduced") throw new Error(result.status);
  const point = result.postsolve.reduce([0.4, 1]);
  expect(checkFeasibility(result.problem, point)).toBeUndefined();
  expect(result.postsolve.values(point)[0]).toBeCloseTo(0.4, 9);
});

test("a bound is not implied if the hair by which it is missed matters to the row", () => {
  const problem = createProblem({
    cost: [0, 1],
    rows: [{ coefficients: [3e6, -0.0002], lower: -0.000304, upper: -0.000304 }],
    colUpper: [26, 3],
  });
  const result = presolve(problem);
  if (result.status !== "reduced") throw new Error(result.status);
  // Left to itself, the second column would fall to 0, which puts the first at -1e-10.
  const [first] = result.postsolve.values(result.problem.colLower);
  expect(first).toBeGreaterThan(-1e-14);
});

test("what rounding leaves of a tightened big M fixes no column", () => {
  const problem = createProblem({
    cost: [3, 6, -2],
    rows: [{ coefficients: [-5.8, -1, 1e5], upper: 99998.65 }],
    colLower: [0, 1.25, 0],
    colUpper: [1, 1.35, 1],
    integer: [true, false, true],
  });
  const result = presolve(problem);
  if (result.status !== "reduced") throw new Error(result.status);
  expect(Array.from(result.postsolve.values(result.problem.colUpper))).toEqual([0, expect.closeTo(1.35, 9), 1]);
});
