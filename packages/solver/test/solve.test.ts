import { checkFeasibility, checkInfeasibility, checkOptimality, checkRay } from "@zerogap/model";
import { randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createProblem, OptionError, solve } from "../src/index.js";
import { describeSettings, METHODS } from "../src/internal.js";

// With the quick start, problems this small would seldom reach the other switches.
const someSettings = fc
  .tuple(fc.subarray([...describeSettings()], { maxLength: 12 }), fc.nat(4))
  .map(([chosen, die]) => ({
    ...Object.fromEntries(chosen.map(({ name, values }) => [name, values[1]])),
    quickStart: die === 0,
  }));

test.each(METHODS)("with the method %s, every LP ends with a certificate on the original", (method) => {
  const seen = new Set();
  fc.assert(
    fc.property(fc.nat(), fc.boolean(), someSettings, (seed, planted, settings) => {
      const problem = randomProblem(seed, { rows: 25, columns: 25, planted });
      const result = solve(problem, { method, settings });
      seen.add(result.status);
      if (result.status === "infeasible") return void expect(checkInfeasibility(problem, result.proof)).toBeUndefined();
      expect(checkFeasibility(problem, result.values)).toBeUndefined();
      const fault = result.ray ? checkRay(problem, result.ray) : checkOptimality(problem, result.values, result.duals);
      expect(fault).toBeUndefined();
    }),
    { numRuns: 250 },
  );
  expect([...seen].sort()).toEqual(["infeasible", "optimal", "unbounded"]);
});

test("no method or setting changes a MIP's status or optimum", () => {
  fc.assert(
    fc.property(
      fc.nat(),
      fc.boolean(),
      fc.constantFrom(...METHODS),
      someSettings,
      (seed, planted, method, settings) => {
        const problem = randomProblem(seed, { rows: 18, columns: 18, planted, integerShare: 0.7 });
        const [usual, other] = [solve(problem, { gap: 0 }), solve(problem, { gap: 0, method, settings })];
        expect(other.status).toBe(usual.status);
        if (usual.status === "optimal") expect(other.objective).toBeCloseTo(usual.objective, 5);
      },
    ),
    { numRuns: 300 },
  );
});

const production = createProblem({
  sense: "maximize",
  cost: [3, 5],
  rows: [
    { coefficients: [0, 2], upper: 12 },
    { coefficients: [3, 2], upper: 18 },
  ],
});

test("a dual is the change of the objective per unit of right-hand side", () => {
  const { objective, values, duals } = solve(production);
  expect([objective, ...values, ...duals]).toEqual([36, 2, 6, 1.5, 1]);
});

test("a time limit claims nothing", () => {
  expect(solve(production, { timeLimit: 0 })).toMatchObject({ status: "timeLimit", bound: Infinity, gap: Infinity });
});

test.each([
  [{ timelimit: 1 }, 'no option "timelimit"'],
  [{ gap: -1 }, "gap must be"],
  [{ timeLimit: NaN }, "timeLimit must be"],
  [{ method: "fast" }, "one of auto, dual, primal, barrier"],
  [{ settings: { cut: false } }, 'no setting "cut"'],
  [{ settings: { probing: true } }, "probing must be one of"],
])("the options %j are refused", (options, message) => {
  expect(() => solve(production, options)).toThrow(OptionError);
  expect(() => solve(production, options)).toThrow(message);
});

test("a small problem is presolved only if the quick start is off or fails", () => {
  const kindsOf = (problem, settings) => {
    const kinds = [];
    expect(solve(problem, { settings, onProgress: ({ kind }) => kinds.push(kind) }).status).toBe("optimal");
    return kinds;
  };
  const knapsack = (items, integer) => {
    const weights = Array.from({ length: items }, (_, j) => 2 * (100 + ((37 * j) % 91)));
    const rows = [{ coefficients: weights, upper: 100 * items + 1 }];
    const ones = weights.map(() => 1);
    return createProblem({ sense: "maximize", cost: weights, rows, colUpper: ones, integer: ones.map(() => integer) });
  };
  expect(kindsOf(knapsack(5, false))).not.toContain("lpPresolved");
  expect(kindsOf(knapsack(5, false), { quickStart: false })).toContain("lpPresolved");
  expect(kindsOf(knapsack(5, true))).not.toContain("presolved");
  expect(kindsOf(knapsack(5, true), { quickStart: false })).toContain("presolved");
  const rows = [{ coefficients: Array(31).fill(2), lower: 31, upper: 31 }];
  const parity = createProblem({
    cost: Array(31).fill(1),
    rows,
    colUpper: Array(31).fill(1),
    integer: Array(31).fill(true),
  });
  expect(solve(parity).status).toBe("infeasible");
});
