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
