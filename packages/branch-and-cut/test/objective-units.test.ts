import { Budget, checkFeasibility, createProblem, objectiveValue } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import fc from "fast-check";
import { knapsacks } from "@zerogap/testing";
import { expect, test } from "vitest";
import { branchAndCut } from "../src/index.js";
import { bestByAssignment } from "./oracles.js";

test("neither the unit of cost nor a constant changes the optimum, and the bound stays true", () => {
  const units = fc.record({ factor: fc.constantFrom(1e-12, 1e-9, 1, 1e9), offset: fc.constantFrom(0, 1e12, -1e12) });
  fc.assert(
    fc.property(fc.nat(), units, fc.boolean(), (seed, { factor, offset }, quickStart) => {
      const problem = knapsacks(seed, 2, 7);
      const twin = { ...problem, offset, cost: problem.cost.map((cost) => factor * cost) };
      const { status, values, objective, bound } = branchAndCut(twin, { gap: 0, quickStart });
      expect(status).toBe("optimal");
      expect(objectiveValue(problem, values)).toBe(bestByAssignment(problem)[0]);
      expect([objective, bound]).toEqual([objectiveValue(twin, values), objective]);
    }),
    { numRuns: 30 },
  );
});

test("a constant does not widen the relative gap", () => {
  const problem = knapsacks(3, 4, 28);
  const plain = branchAndCut(problem, { gap: 0.001 });
  const shifted = branchAndCut({ ...problem, offset: 1e9 }, { gap: 0.001 });
  expect([shifted.objective - 1e9, shifted.nodes]).toEqual([plain.objective, plain.nodes]);
});

test("absoluteGap ends the search sooner, with a true bound within it", () => {
  const problem = knapsacks(3, 4, 28);
  const exact = branchAndCut(problem, { gap: 0 });
  const { status, objective, bound, nodes } = branchAndCut(problem, { gap: 0, absoluteGap: 60 });
  expect(status).toBe("optimal");
  expect(nodes).toBeLessThan(exact.nodes);
  expect(bound).toBeGreaterThanOrEqual(exact.objective);
  expect(bound - objective).toBeLessThanOrEqual(60);
  expect(() => branchAndCut(problem, { absoluteGap: -1 })).toThrow("absoluteGap");
});

test("a far bound that does not bind changes nothing", () => {
  const far = fc.constantFrom(1e12, 1e15, Number.MAX_SAFE_INTEGER, 1e18, 9e18);
  fc.assert(
    fc.property(fc.nat(), far, fc.boolean(), (seed, bound, presolve) => {
      const random = new Random(seed);
      const three = (make) => [0, 1, 2].map(make);
      const box = three((j) => ({ coefficients: three((k) => Number(k <= j)), lower: -6, upper: 6 }));
      const rows = [...box, { coefficients: three(() => random.integer(-9, 9)), upper: random.integer(0, 9) }];
      const description = { cost: three(() => random.integer(-9, 9)), rows, integer: [true, true, false] };
      const within = (limit) =>
        createProblem({ ...description, colLower: three(() => -limit), colUpper: three(() => limit) });
      const { status, objective, values } = branchAndCut(within(bound), { techniques: { presolve } });
      expect(status).toBe("optimal");
      expect(objective).toBeCloseTo(branchAndCut(within(12)).objective, 6);
      expect(checkFeasibility(within(12), values)).toBeUndefined();
    }),
    { numRuns: 30 },
  );
});

test.each([1e15, Number.MAX_SAFE_INTEGER, 9e18])("a far bound of %d that binds is enforced", (bound) => {
  const problem = createProblem({ cost: [-1], colUpper: [bound], integer: [true] });
  for (const presolve of [true, false]) {
    expect(branchAndCut(problem, { techniques: { presolve } })).toMatchObject({ status: "optimal", objective: -bound });
  }
});

test("a problem is not called unbounded when the budget ends before a ray is found", () => {
  const rows = [
    { coefficients: [1, -1, 0], upper: 1 },
    { coefficients: [0, 1, -1], upper: 1 },
  ];
  const problem = createProblem({ cost: [-1, 0, 0], rows, integer: [true, true, true] });
  const budget = new Budget();
  expect(branchAndCut(problem, { start: [0, 0, 0], budget }).status).toBe("unbounded");
  expect(branchAndCut(problem, { start: [0, 0, 0], budget: new Budget({ work: 1 }) }).status).toBe("workLimit");
});
