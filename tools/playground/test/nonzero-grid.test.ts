import { createProblem } from "@zerogap/solver";
import { expect, test } from "vitest";
import { nonzeroGrid } from "../src/nonzero-grid.js";

const problem = createProblem({
  cost: [0, 0, 0, 0],
  rows: [{ coefficients: [1, 2, 0, 0] }, { coefficients: [0, 3, 0, 4] }],
  integer: [false, false, false, true],
});

test("a small matrix has a cell for each entry", () => {
  const { width, height, counts } = nonzeroGrid(problem, 100, 100);
  expect([width, height, [...counts]]).toEqual([4, 2, [1, 0, 1, 1, 0, 0, 0, 1]]);
});

test("a larger one shares cells", () => {
  const { counts, integer } = nonzeroGrid(problem, 2, 1);
  expect([...counts]).toEqual([3, 1]);
  expect([...integer]).toEqual([0, 1]);
});
