import { createProblem } from "@zerogap/model";
import { expect, test } from "vitest";
import { presolve } from "../src/index.js";
import { objectiveStep } from "../src/internal.js";
import { perReduction } from "../src/options.js";
import { differenceProblem } from "./equation-problems.js";
import { verifyMip } from "./verification.js";

const reductions = perReduction((name) => name === "impliedIntegers" || name === "differenceSystems");

test("columns that are flagged are integral in the best completion of every integer assignment", () => {
  let flagged = 0;
  for (let seed = 0; seed < 600; seed++) {
    const result = verifyMip(differenceProblem(seed), seed % 2 === 0 ? { reductions } : {});
    if (result.status === "reduced" && result.impliedInteger.includes(1)) flagged++;
  }
  expect(flagged).toBeGreaterThan(150);
});

test.each([1, 0.5, 15])("a makespan of times that are multiples of %d has that step", (unit) => {
  // Two jobs on one machine: the order, two starts and the makespan.
  const rows = [
    { coefficients: [20 * unit, 1, -1, 0], upper: 17 * unit },
    { coefficients: [-20 * unit, -1, 1, 0], upper: -4 * unit },
    { coefficients: [0, 1, 0, -1], upper: -3 * unit },
    { coefficients: [0, 0, 1, -1], upper: -4 * unit },
  ];
  const colUpper = [1, Infinity, Infinity, Infinity];
  const problem = createProblem({ cost: [0, 0, 0, 1], rows, colUpper, integer: [true, false, false, false] });
  const step = (dualReductions: boolean): number => {
    const result = presolve(problem, { reductions, dualReductions });
    return result.status === "reduced" ? objectiveStep(result.problem, result.impliedInteger) : NaN;
  };
  expect([step(true), step(false)]).toEqual([unit, 0]);
});
