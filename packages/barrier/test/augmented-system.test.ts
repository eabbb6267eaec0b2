import fc from "fast-check";
import { expect, test } from "vitest";
import { Budget } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { multiply, multiplyTransposed } from "@zerogap/sparse";
import { analyzeCholesky } from "@zerogap/sparse/cholesky";
import { randomProblem } from "@zerogap/testing";
import { AugmentedSystem } from "../src/newton/augmented-system.js";
import { reducedPattern } from "../src/newton/normal-equations.js";
import { indicesWhere, standardForm } from "../src/standard-form.js";

test("every reduction solves the same system", () => {
  const sides = fc.constantFrom("columns" as const, "rows" as const);
  fc.assert(
    fc.property(fc.nat(), sides, fc.constantFrom(0, 0.3, 1), (seed, eliminates, keptShare) => {
      const random = new Random(seed);
      const form = standardForm(randomProblem(seed, { rows: 100, columns: 60 }));
      const [matrix, byRows] = eliminates === "columns" ? [form.matrix, form.byRows] : [form.byRows, form.matrix];
      const reduction = { matrix, byRows, kept: indicesWhere(matrix.columns, () => random.next() < keptShare) };
      const pattern = reducedPattern(reduction, () => false);
      const analysis = pattern && analyzeCholesky(pattern);
      const plan = analysis && { eliminates, reduction, analysis, assemblyWork: 2e6 };
      const system = plan && AugmentedSystem.allocate(form, plan, new Budget());
      if (!system) throw new Error("nothing interrupts, and the factor is small");

      system.diagonal.set(form.cost.map(() => 10 ** random.integer(-3, 3)));
      const rightHandSide = system.form.space.copyReals(form.cost.map(() => random.next()));
      const solution = system.form.newVector();
      expect(system.factorize(1)).toBe(true);
      system.solve(rightHandSide, solution, { primal: 1e-9, dual: 1e-9 });

      const n = form.matrix.columns;
      const products = [...multiplyTransposed(form.matrix, solution.subarray(n)), ...multiply(form.matrix, solution)];
      products.forEach((product, v) => {
        expect(product + (v < n ? -1 : 1) * system.diagonal[v] * solution[v]).toBeCloseTo(rightHandSide[v], 7);
      });
    }),
  );
});
