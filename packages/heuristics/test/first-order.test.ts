import { Budget, checkFeasibility, objectiveValue } from "@zerogap/model";
import { asMinimization } from "@zerogap/model/internal";
import { Simplex } from "@zerogap/simplex";
import { randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Pdhg } from "../src/first-order/pdhg.js";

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
