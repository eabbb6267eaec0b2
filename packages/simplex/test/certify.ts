import { checkFeasibility, checkInfeasibility, checkOptimality, checkRay, objectiveValue } from "@zerogap/model";
import { multiplyTransposed } from "@zerogap/sparse";
import { expect } from "vitest";

/** Expects a definite status, and the certificate that proves it on `problem`. */
export function expectCertified(problem, simplex, status) {
  expect(["optimal", "infeasible", "unbounded"]).toContain(status);
  if (status === "infeasible") return expect(checkInfeasibility(problem, simplex.farkasProof())).toBeUndefined();
  expect(checkFeasibility(problem, simplex.values())).toBeUndefined();
  if (status === "unbounded") return expect(checkRay(problem, simplex.ray())).toBeUndefined();
  expect(checkOptimality(problem, simplex.values(), simplex.duals())).toBeUndefined();
  expect(simplex.objective).toBeCloseTo(objectiveValue(problem, simplex.values()), 6);
  const priced = multiplyTransposed(problem.matrix, simplex.duals());
  const errors = simplex
    .reducedCosts()
    .map((reduced, j) => Math.abs(reduced + priced[j] - problem.cost[j]) / (1 + Math.abs(priced[j])));
  expect(Math.max(0, ...errors)).toBeLessThan(1e-6);
}
