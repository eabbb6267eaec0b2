import { checkFeasibility, createProblem } from "@zerogap/model";
import { expect, test } from "vitest";
import { presolve } from "../src/index.js";
import { REDUCTIONS } from "../src/options.js";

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

test("a binary is not fixed where its big M misses making a row redundant by one part in 1e9", () => {
  const problem = createProblem({
    cost: [-187335, -138681, -50000],
    rows: [{ coefficients: [1, 1, 1e9], upper: 1e9 + 1 }],
    colUpper: [1, 1, 1],
    integer: [false, false, true],
  });
  const result = presolve(problem, { reductions: { coefficientTightening: false } });
  if (result.status !== "reduced") throw new Error(result.status);
  expect(Array.from(result.postsolve.values(result.postsolve.reduce([1, 1, 0])))).toEqual([1, 1, 0]);
});

test("a whole value is kept if it misses a row with a small coefficient only within tolerance", () => {
  // The side is what remains of 1000000000.002 - 1e9 in doubles.
  const problem = createProblem({
    cost: [-1],
    rows: [{ coefficients: [0.002], upper: 0.00199997425 }],
    integer: [true],
  });
  const result = presolve(problem);
  expect(result.status === "reduced" && result.postsolve.values([])[0]).toBe(1);
});

test("a side too large for its decimals is not tightened into a row that loses a point", () => {
  const problem = createProblem({
    cost: [0, 22],
    rows: [{ coefficients: [0.6, 1e8], lower: 999999999999.88 }],
    colLower: [-0.3, 10000],
    colUpper: [-0.2, 10001],
    integer: [false, true],
  });
  const result = presolve(problem, { dualReductions: false });
  if (result.status !== "reduced") throw new Error(result.status);
  expect(checkFeasibility(result.problem, result.postsolve.reduce([-0.2, 10000]))).toBeUndefined();
});

test("the difference of nearly parallel rows gives a bound that allows for its rounding", () => {
  const problem = createProblem({
    cost: [0, -4, 0],
    rows: [
      { coefficients: [7, -1, 9], lower: -45, upper: -45 },
      { coefficients: [7, -1.000000001, 9], lower: -45.000000061 },
    ],
    colLower: [-8, 0, 0],
    colUpper: [1, 77, 1],
    integer: [true, false, true],
  });
  const result = presolve(problem);
  if (result.status !== "reduced") throw new Error(result.status);
  expect(Array.from(result.postsolve.values(result.postsolve.reduce([1, 61, 1])))).toEqual([1, 61, 1]);
});

test("an equation is not added to a row that it nearly, but not quite, cancels", () => {
  const sparsified = (nearlyOne: number): number | false => {
    const rows = [
      { coefficients: [-9, 1, 8, 1], upper: 71 },
      { coefficients: [-9, nearlyOne, 8, nearlyOne], lower: 70.5, upper: 70.5 },
    ];
    const problem = createProblem({ cost: [1, 1, 1, 1], rows, colUpper: [2, 9, 11, 9] });
    const reductions = Object.fromEntries(REDUCTIONS.map((name) => [name, name === "sparsify"]));
    const result = presolve(problem, { reductions });
    return result.status === "reduced" && result.statistics.reductions.sparsify;
  };
  expect([0.9, 0.99999999].map(sparsified)).toEqual([1, 0]);
});

test("a tightened big M does not keep the rounding error of its side", () => {
  const problem = createProblem({
    cost: [-5, -9, -10],
    rows: [{ coefficients: [0.001, 0.0012, 1e8], upper: 100000000.006 }],
    colUpper: [6, 1, 1],
    integer: [true, true, true],
  });
  const result = presolve(problem, { dualReductions: false });
  if (result.status !== "reduced") throw new Error(result.status);
  expect(checkFeasibility(result.problem, result.postsolve.reduce([6, 0, 1]), 1e-12)).toBeUndefined();
});

test("a whole value that misses its row by the full tolerance is not kept", () => {
  const rows = [{ coefficients: [0.02], lower: 0.020001 }];
  const problem = createProblem({ cost: [1], rows, colUpper: [5], integer: [true] });
  const result = presolve(problem);
  expect(result.status === "reduced" && result.postsolve.values([])[0]).toBe(2);
});

test("the rounding error of a large side is not rounded up to a whole unit", () => {
  const problem = createProblem({
    cost: [0, 0, 0],
    rows: [{ coefficients: [700000, -0.00015, 0.59], upper: 700000.59 }],
    colUpper: [1, 1, 1],
    integer: [true, true, true],
  });
  const result = presolve(problem, { dualReductions: false, reductions: { boundStrengthening: false } });
  if (result.status !== "reduced") throw new Error(result.status);
  expect(checkFeasibility(result.problem, result.postsolve.reduce([1, 0, 1]))).toBeUndefined();
});

test("a whole number that misses a row by an inherited rounding error is kept", () => {
  const problem = createProblem({
    cost: [1, 0],
    rows: [{ coefficients: [1e-9, 1], lower: 17.6 }],
    colLower: [0, 17.6 - 2e-12],
    colUpper: [1, 17.6 - 2e-12],
    integer: [true, false],
  });
  const result = presolve(problem);
  if (result.status !== "reduced") throw new Error(result.status);
  expect(result.postsolve.values(result.problem.colLower)[0]).toBe(0);
});

test.each([137, 138, 139, 140, 141, 142])(
  "the remainder of a row is relaxed by the error of the %d that cancelled",
  (n) => {
    const problem = createProblem({
      cost: [1, -1, 0],
      rows: [{ coefficients: [-1e-9, 3.1e-9, 1], upper: Number(`${n}.0000001373`) }],
      colLower: [0, 44, n],
      colUpper: [2.2, 45, n],
      integer: [false, true, false],
    });
    const reductions = Object.fromEntries(REDUCTIONS.map((name) => [name, name === "fixedColumns"]));
    const result = presolve(problem, { reductions });
    if (result.status !== "reduced") throw new Error(result.status);
    expect(result.problem.matrix.columns).toBe(2);
    expect(result.problem.rowUpper[0]).toBeGreaterThanOrEqual(-1e-9 * 2.2 + 3.1e-9 * 45);
  },
);

test("a column is not bounded at a point that is blurred by a large side's rounding", () => {
  const problem = createProblem({
    cost: [0, 0, -1],
    rows: [
      { coefficients: [-0.000018, 73_000, 0], upper: 1_094_999.999964 },
      { coefficients: [-1, 0, -5.1], lower: -53 },
    ],
    colLower: [0, 15, 0],
    colUpper: [7, 15, 19],
    integer: [false, true, true],
  });
  const reductions = { singletonRows: false, substitution: false, probing: false, slackColumns: false };
  const result = presolve(problem, { reductions });
  if (result.status !== "reduced") throw new Error(result.status);
  expect(result.postsolve.values(result.problem.colUpper)[2]).toBe(10);
});

test("a row is not forcing while its last bit of room matters to another row", () => {
  const problem = createProblem({
    cost: [0, 0, 0, 0],
    rows: [
      { coefficients: [100, 0, 0, 0], lower: 210 },
      { coefficients: [-7_000_000, 3, 0, 0], lower: -14_699_994.09 },
      { coefficients: [0, 1, -0.00077, 0], upper: 1.96846 },
      { coefficients: [0, 0, 7800, 0], upper: 15_600 },
    ],
    colUpper: [2.1000000000001564, 1.9700003652564106, 2.000474358974359, 1],
    integer: [false, false, false, true],
  });
  expect(checkFeasibility(problem, [2.1, 1.97, 2, 0])).toBeUndefined();
  const reductions = { singletonRows: false, substitution: false };
  expect(presolve(problem, { reductions }).status).toBe("reduced");
});
