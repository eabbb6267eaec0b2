import { BasisStatus, checkFeasibility, checkOptimality, createProblem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { Simplex } from "@zerogap/simplex";
import { randomProblem } from "@zerogap/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../src/index.js";
import { dualOf, isWorthDualising } from "../src/lp/dualisation.js";

test("the complement of the dual's optimal basis is optimal, and the dual has none unless the problem has", () => {
  fc.assert(
    fc.property(fc.nat(), fc.boolean(), (seed, planted) => {
      const problem = randomProblem(seed, { rows: 25, columns: 10, planted });
      const dual = dualOf(problem);
      const [direct, ofDual, warm] = [problem, dual.problem, problem].map((own) => new Simplex(own));
      expect(ofDual.solve() === "optimal").toBe(direct.solve() === "optimal");
      if (direct.status !== "optimal") return;
      const basis = dual.complement(ofDual.basis());
      expect([...basis.columns, ...basis.rows].filter((own) => own === BasisStatus.basic)).toHaveLength(warm.rows);
      warm.setBasis(basis);
      expect([warm.solve(), warm.iterations]).toEqual(["optimal", 0]);
      expect(warm.objective).toBeCloseTo(direct.objective, 7);
    }),
    { seed: 1, numRuns: 500 },
  );
});

/** Random half-spaces around the origin, whose normals all have `first` as their first entry if that is given. */
function halfSpaces(lower: number, first?: number) {
  const random = new Random(1);
  const vector = (): number[] => Array.from({ length: 8 }, () => random.next() - 0.5);
  const rows = Array.from({ length: 2500 }, () => ({
    coefficients: [first ?? random.next() - 0.5, ...vector()],
    lower,
  }));
  const cost = [-1, ...vector()];
  return createProblem({ cost, rows, colLower: cost.map(() => -Infinity) });
}

test("a tall LP gets an optimum with duals that prove it", () => {
  const problem = halfSpaces(-1);
  expect(isWorthDualising(problem)).toBe(true);
  const result = solve(problem);
  if (result.status !== "optimal" || !result.duals) throw new Error(result.status);
  expect(
    checkFeasibility(problem, result.values) ?? checkOptimality(problem, result.values, result.duals),
  ).toBeUndefined();
  expect(result.objective).toBeCloseTo(solve(problem, { method: "dual" }).objective as number, 8);
});

test("switched off, it leaves a tall LP to the dual simplex", () => {
  const problem = halfSpaces(-1);
  const [dualised, off, direct] = [{}, { settings: { dualisation: false } }, { method: "dual" }].map(
    (options) => solve(problem, options).iterations,
  );
  expect(off).toBe(direct);
  expect(dualised).not.toBe(direct);
});

test("a tall LP without an optimum still gets its verdict", () => {
  expect([halfSpaces(1), halfSpaces(-1, 1)].map((problem) => solve(problem).status)).toEqual([
    "infeasible",
    "unbounded",
  ]);
});
