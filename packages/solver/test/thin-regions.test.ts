import { checkFeasibility, createProblem } from "@zerogap/model";
import { expect, test } from "vitest";
import { solve } from "../src/index.js";

test("an LP whose rows meet at a very flat angle has an answer", () => {
  const problem = createProblem({
    cost: [0, 0],
    rows: [
      { coefficients: [6, 5], upper: 95.3 },
      { coefficients: [0, 8], upper: 8.48 },
      { coefficients: [5.9999994, 5], lower: 95.299991 },
    ],
    colLower: [4, 0],
    colUpper: [72, 2],
  });
  const { status, values = [] } = solve(problem);
  expect([status, checkFeasibility(problem, values)]).toEqual(["optimal", undefined]);
});

test("so has a MIP whose best point meets a big-M row only up to rounding", () => {
  const problem = createProblem({
    cost: [0, -14],
    rows: [{ coefficients: [0.024, -1e9], lower: -999999999.976 }],
    colUpper: [1, 1],
    integer: [false, true],
  });
  expect(solve(problem, { settings: { scaling: false } })).toMatchObject({ status: "optimal", objective: -14 });
});

test("the last place of a coefficient is no proof of infeasibility", () => {
  const problem = createProblem({
    cost: [7, 0, 0, 0, 0],
    rows: [
      { coefficients: [1, -6, 2, 2, 1], upper: 0 },
      { coefficients: [1.000001, -6, 2, 2, 1], lower: 0.000001 },
    ],
    colUpper: [1, 1, 1, 1, 2],
  });
  const { status, values = [] } = solve(problem);
  expect([status, checkFeasibility(problem, values)]).toEqual(["optimal", undefined]);
});

test.each([1e6, 1e8, 1e9])("a bound of %d does not blur what a row implies", (far) => {
  const rows = [{ coefficients: [0, 3], lower: 2.37, upper: 2.37 }];
  const problem = createProblem({
    cost: [1, 1],
    rows,
    colLower: [0, -far],
    colUpper: [1, far],
    integer: [true, false],
  });
  expect(solve(problem)).toMatchObject({ status: "optimal", objective: expect.closeTo(0.79, 9) });
});

test("a bound that propagation derives allows for its row's rounding", () => {
  const problem = createProblem({
    cost: [0, 0, 1],
    rows: [
      { coefficients: [0, 9_800_000, -1], lower: -13_720_059.4 },
      { coefficients: [-900_000, -1.1, 0], lower: -899_998.46, upper: -899_998.46 },
      { coefficients: [0, 0, 2], lower: 118.8 },
    ],
    colLower: [0, -2, 1],
    colUpper: [1, -1, 79],
    integer: [true, false, false],
  });
  expect(solve(problem)).toMatchObject({ status: "optimal", objective: expect.closeTo(59.4, 6) });
});

test("presolve does not divide what is left of a large side by a tiny pivot", () => {
  const problem = createProblem({
    cost: [0, -6, -6.8, 9, 0],
    rows: [
      { coefficients: [0, 0, -1, 0, 1], lower: 0 },
      { coefficients: [0, -0.00069, 0, 0, -200_000], lower: -0.009108, upper: -0.009108 },
      { coefficients: [90_000, 0, 0, -0.00007, -10], lower: 89_998.0004466, upper: 90_000.0004466 },
    ],
    colLower: [0, -1, 0, -8.12, 0],
    colUpper: [1, 43, 1, -6.38, 2],
    integer: [true, false, false, false, false],
  });
  const result = solve(problem, { settings: { quickStart: false } });
  expect(result).toMatchObject({ status: "optimal", objective: expect.closeTo(-136.62, 5) });
});

test("the rounding in a derived bound costs no integer column a whole value", () => {
  const problem = createProblem({
    cost: [0, 0, 2],
    rows: [
      { coefficients: [100, 0, -1], upper: 5444 },
      { coefficients: [0.5, 77_000_000, 0], lower: 77_000_027.18 },
    ],
    colLower: [-2, 0, -8],
    colUpper: [82, 1, Infinity],
    integer: [false, false, true],
  });
  expect(solve(problem, { settings: { quickStart: false } })).toMatchObject({ status: "optimal", objective: -16 });
});
