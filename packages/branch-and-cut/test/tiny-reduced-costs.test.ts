import { readModel } from "@zerogap/formats";
import { createProblem } from "@zerogap/model";
import { expect, test } from "vitest";
import { branchAndCut } from "../src/index.js";

test("a cost that scaling takes below the dual tolerance still counts", () => {
  const problem = createProblem({
    sense: "maximize",
    cost: [1029157, 387940, 1027462, 184653, 783171, 26],
    rows: [{ coefficients: [889993, 181600, 0, 90797, 558501, 0] }, { coefficients: [0, 0, 0, 0, 1, 1e8] }],
    colUpper: [1, 1, 1, 4, 1, 1],
    integer: [true, false, false, false, false, false],
  });
  const { objective } = branchAndCut(problem, { gap: 0, techniques: { presolve: false, heuristics: false } });
  expect(objective).toBe(3966368);
});

test("so does a dual that a large coefficient takes below it", () => {
  const rows = [{ coefficients: [1e9] }];
  const problem = createProblem({ cost: [8], rows, colLower: [-Infinity], colUpper: [1], integer: [true] });
  const options = { techniques: { presolve: false }, simplex: { scaling: false } };
  expect(branchAndCut(problem, options).status).toBe("unbounded");
});

test("and one on an endless column, however large the objective is", () => {
  const problem = createProblem({
    sense: "maximize",
    cost: [9, 0, -5, 0],
    rows: [{ coefficients: [1, 0, 0, -1e8], upper: 40.21 }, { coefficients: [0, 0, 1e8, 0] }],
    colLower: [-4, 0, -Infinity, -Infinity],
    colUpper: [Infinity, 1, 1, 1],
    integer: [false, true, false, false],
  });
  const options = { techniques: { presolve: false }, simplex: { scaling: false } };
  expect(branchAndCut(problem, options).status).toBe("unbounded");
});

test("and one that presolve has moved from an endless column onto a row", () => {
  const { problem } = readModel(`max
    8 a + 9 c - 5 on - 5 endless
    st
    - a + 8 b + c - 5 d >= 30.21
    c - 100000000 e <= 40.21
    on = 0 -> - b + 6 d >= 20
    on = 0 -> - 6 c + 100000000 endless >= -1e30
    bounds
    -inf <= b <= 1
    c >= -4
    d <= 1
    -inf <= endless <= 1
    -inf <= e <= 1
    binary
    on
    end`);
  expect(branchAndCut(problem, { simplex: { scaling: false } }).status).toBe("unbounded");
});

test("a reduced cost that even a tight dual tolerance hides is never taken for proof", () => {
  const problem = createProblem({
    cost: [0, -2.7, -1000000041, -1000000013, -1000000038],
    rows: [{ coefficients: [-1, 9e7, 0, 0, 0], lower: -1e30 }],
    colLower: [0, -9, 0, 0, 0],
    colUpper: [Infinity, Infinity, 1, 1, 1],
    integer: [false, false, true, false, false],
  });
  expect(branchAndCut(problem, { quickStart: true, simplex: { scaling: false } }).status).toBe("unbounded");
});
