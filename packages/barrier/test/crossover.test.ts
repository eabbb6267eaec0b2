import fc from "fast-check";
import { expect, test } from "vitest";
import { solveBarrier } from "@zerogap/barrier";
import { BasisStatus, Budget, createProblem } from "@zerogap/model";
import { Simplex } from "@zerogap/simplex";
import { randomProblem } from "@zerogap/testing";
import { optimalDuals } from "../src/crossover/basic-solution.js";
import { WorkingBasis } from "../src/crossover/working-basis.js";
import { standardForm } from "../src/standard-form.js";

test("the simplex finds the basis complete and optimal as it is", () => {
  fc.assert(
    fc.property(fc.nat(), fc.boolean(), (seed, boxed) => {
      const problem = randomProblem(seed, { rows: 40, columns: 60, boxed });
      const result = solveBarrier(problem);
      fc.pre(result.status === "optimal");
      const { basis } = result.solution;
      if (!basis) throw new Error("crossover is on by default");
      const basic = [...basis.columns, ...basis.rows].filter((status) => status === BasisStatus.basic);
      expect(basic.length).toBe(problem.matrix.rows);
      const simplex = new Simplex(problem);
      simplex.setBasis(basis);
      expect([simplex.solve(), simplex.iterations]).toEqual(["optimal", 0]);
      expect(simplex.objective).toBeCloseTo(result.objective, 8);
    }),
  );
});

test.each([
  ["optimal", [1, 2], 5, true],
  ["not dual feasible", [2, 1], 5, false],
  ["not primal feasible", [1, 2], 0.5, false],
])("a basis that is %s is judged so", (_, cost, upper, accepted) => {
  const rows = [{ coefficients: [1, 1], lower: 1, upper: 1 }];
  const form = standardForm(createProblem({ cost, rows, colUpper: [upper, upper] }));
  const basis = new WorkingBasis(form, Int32Array.of(0), new Budget());
  expect(optimalDuals(form, basis, form.lower.slice()) !== undefined).toBe(accepted);
});
