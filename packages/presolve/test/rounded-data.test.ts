import { checkFeasibility, createProblem } from "@zerogap/model";
import { expect, test } from "vitest";
import { presolve } from "../src/index.js";

test("what elimination leaves of a rounded third fixes no column", () => {
  const problem = createProblem({
    cost: [1, 1, 1, 1],
    rows: [
      { coefficients: [-0.333333333, 1, 0, 0], lower: 0, upper: 0 },
      { coefficients: [-1, 3, 0, 0], lower: 0, upper: 0 },
      { coefficients: [1, 0, 1, 1], lower: 1 },
    ],
    colUpper: [1, 1, 1, 1],
    integer: [true, false, true, true],
  });
  const point = [1, 1 / 3, 0, 0];
  expect(checkFeasibility(problem, point)).toBeUndefined();
  const result = presolve(problem, { dualReductions: false });
  if (result.status !== "reduced") throw new Error(result.status);
  expect(result.postsolve.values(result.postsolve.reduce(point))[0]).toBe(1);
});
