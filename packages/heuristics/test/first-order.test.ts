import { Budget, checkFeasibility, objectiveValue } from "@zerogap/model";
import { asMinimization, Random } from "@zerogap/model/internal";
import { Simplex } from "@zerogap/simplex";
import { randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Context } from "../src/context.js";
import { firstOrderPump } from "../src/first-order/first-order-pump.js";
import { Pdhg } from "../src/first-order/pdhg.js";
import { SmallSearch } from "./small-search.js";

test.each([
  ["all columns active", Infinity],
  ["columns at rest", 0.5],
])("PDHG approaches the simplex's optimum, with %s", (_, margin) => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const problem = asMinimization(randomProblem(seed, { rows: 10, columns: 15, boxed: true }));
      const simplex = new Simplex(problem);
      expect(simplex.solve()).toBe("optimal");
      const lp = new Pdhg(problem, new Budget());
      const terms = { cost: problem.cost, lower: problem.colLower, upper: problem.colUpper };
      for (let stage = 0; stage < 40; stage++) lp.iterate(terms, margin, 100);
      expect(checkFeasibility(problem, lp.values, 1e-2)).toBeUndefined();
      expect(objectiveValue(problem, lp.values)).toBeCloseTo(simplex.objective, 1);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("PDHG stops with its budget", () => {
  const problem = asMinimization(randomProblem(1, { rows: 10, columns: 15, boxed: true }));
  const budget = new Budget({ work: 1e4 });
  new Pdhg(problem, budget).iterate({ cost: problem.cost, lower: problem.colLower, upper: problem.colUpper }, 1, 1e6);
  expect(budget.work).toBeLessThan(2e4);
});

test("the pump offers only finite points, even if the LP is infeasible, unbounded or badly scaled", () => {
  let offers = 0;
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const random = new Random(seed);
      const plain = asMinimization(randomProblem(seed, { rows: 10, columns: 15, integerShare: 0.6, planted: false }));
      fc.pre(plain.integer.includes(1));
      const spread = (x: number): number => (random.next() < 0.2 ? x * 10 ** random.integer(-9, 12) : x);
      const matrix = { ...plain.matrix, value: plain.matrix.value.map(spread) };
      const rowUpper = plain.rowUpper.map((limit) => (seed % 2 === 0 ? Math.min(limit, Number.MAX_VALUE) : limit));
      const search = new SmallSearch({ ...plain, matrix, rowUpper, cost: plain.cost.map(spread) });
      const submit = (values: Float64Array): boolean => {
        offers++;
        expect(values.every(Number.isFinite)).toBe(true);
        return false;
      };
      const { domain, lp } = search;
      new Context({ domain, lp, submit, incumbent: undefined, pseudocost: () => 1 }, seed).attempt(
        "",
        1e7,
        firstOrderPump,
      );
    }),
    { seed: 1, numRuns: 200 },
  );
  expect(offers).toBeGreaterThan(20);
});
