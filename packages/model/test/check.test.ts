import { describe, expect, test } from "vitest";
import { checkFeasibility, checkInfeasibility, checkOptimality, checkRay, createProblem } from "../src/index.js";

const production = createProblem({
  sense: "maximize",
  cost: [3, 5],
  rows: [
    { coefficients: [0, 2], upper: 12 },
    { coefficients: [3, 2], upper: 18 },
  ],
});

describe("checkFeasibility", () => {
  test("accepts a feasible point", () => expect(checkFeasibility(production, [2, 6])).toBeUndefined());

  test.each([
    [[-1, 0], "bound"],
    [[NaN, 0], "bound"],
    [[Infinity, 0], "bound"],
    [[2.001, 6], "row"],
  ])("rejects %j", (point, kind) => expect(checkFeasibility(production, point)?.kind).toBe(kind));

  test("rejects a fractional integer", () => {
    expect(checkFeasibility(createProblem({ cost: [1], integer: [true] }), [0.5])?.kind).toBe("integrality");
  });
});

describe("checkOptimality", () => {
  test("accepts the optimum", () => expect(checkOptimality(production, [2, 6], [1.5, 1])).toBeUndefined());
  test("rejects a worse point", () => expect(checkOptimality(production, [0, 6], [1.5, 1])?.kind).toBe("dualityGap"));
  test.each([[[-1.5, 1]], [[0, 0]], [[NaN, 1]]])("rejects the duals %j", (duals) => {
    expect(checkOptimality(production, [2, 6], duals)?.kind).toBe("dualSign");
  });
});

describe("checkInfeasibility", () => {
  const rows = [
    { coefficients: [1, 1], lower: 3 },
    { coefficients: [1, 1], upper: 2 },
  ];
  const problem = createProblem({ cost: [0, 0], rows });
  test("accepts a proof", () => expect(checkInfeasibility(problem, [1, -1])).toBeUndefined());
  test.each([[[0, 0]], [[1, 0]], [[-1, 1]], [[1, -2]]])("rejects %j", (multipliers) => {
    expect(checkInfeasibility(problem, multipliers)?.kind).toBe("certificate");
  });
});

describe("checkRay", () => {
  const problem = createProblem({ cost: [-1, 0], rows: [{ coefficients: [1, -1], upper: 2 }] });
  test("accepts a ray", () => expect(checkRay(problem, [1, 1])).toBeUndefined());
  test.each([[[1, 0]], [[0, 1]], [[-1, 0]]])("rejects %j", (ray) => {
    expect(checkRay(problem, ray)?.kind).toBe("certificate");
  });
});

test.each([
  [{ cost: [NaN] }, "cost[0] is NaN"],
  [{ cost: [1], colLower: [Infinity] }, "colLower[0] is Infinity"],
  [{ cost: [1], rows: [{ coefficients: [1, 2] }] }, "row 0 has 2 entries"],
  [{ cost: [1], sense: "max" }, 'use "minimize" or "maximize"'],
])("createProblem names what is wrong with %j", (description, message) => {
  expect(() => createProblem(description)).toThrow(message);
});

test("a tiny reduced cost disproves an optimum if its column has far to go", () => {
  const problem = createProblem({
    cost: [0, 0.004],
    colUpper: [Infinity, 1],
    rows: [{ coefficients: [3, 3e7], lower: 3e7 }],
  });
  expect(checkOptimality(problem, [0, 1], [0.004 / 3e7])?.kind).toBe("dualityGap");
  expect(checkOptimality(problem, [1e7, 0], [0])).toBeUndefined();
});

test("a ray must not creep into a nearly parallel row", () => {
  const problem = createProblem({ cost: [-1, 0], rows: [{ coefficients: [1, -7.999999996], upper: 1 }] });
  expect(checkRay(problem, [8, 1])?.kind).toBe("certificate");
  expect(checkRay(problem, [7.999999996, 1])).toBeUndefined();
});
