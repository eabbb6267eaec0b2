import type { Basis, Problem } from "@zerogap/model";
import { type Ranging, Simplex } from "@zerogap/simplex";
import { releaseMemory } from "@zerogap/simplex/internal";

/** The ranging of an LP at an optimal basis. It is done on the original problem, since presolve does not preserve it. */
export function rangingAt(problem: Problem, basis: Basis): Ranging | undefined {
  const simplex = new Simplex(problem);
  simplex.setBasis(basis);
  simplex.solve();
  const ranging = simplex.ranging();
  releaseMemory(simplex);
  return ranging;
}
