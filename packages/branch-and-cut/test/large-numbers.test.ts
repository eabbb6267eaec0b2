import { readModel } from "@zerogap/formats";
import { checkFeasibility, createProblem } from "@zerogap/model";
import { expect, test } from "vitest";
import { branchAndCut } from "../src/index.js";

test("a big M does not widen the tolerance of its row", () => {
  const { problem } = readModel(`min
    4 x + 2 y
    st
    x - y + 99900000 z <= 99899993
    y - x - 99900000 z <= -2
    bounds
    y <= 37
    binary
    z
    end`);
  expect(checkFeasibility(problem, [0, 0, 1])).toMatchObject({ kind: "row", amount: 7 });
  const result = branchAndCut(problem, { techniques: { heuristics: false }, reductions: { dualFixing: false } });
  expect(result.objective).toBeCloseTo(8, 9);
  expect(branchAndCut(problem, { start: [0, 0, 1] }).objective).toBeCloseTo(8, 5);
});

test("nor that of a lazy row", () => {
  const problem = createProblem({ cost: [1, -10], colUpper: [32, 1], integer: [false, true] });
  const lazy = () => [{ index: [0, 1], value: [-1, 1e8], lower: -Infinity, upper: 1e8 - 7 }];
  expect(branchAndCut(problem, { lazy }).objective).toBeCloseTo(-3, 5);
});
