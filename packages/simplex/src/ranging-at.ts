import { type Basis, BasisStatus, type Problem } from "@zerogap/model";
import { BasisFactorization } from "@zerogap/sparse/internal";
import { heapSpace } from "./kernels/space.js";
import { LOWER, UPPER } from "./lp/far-bounds.js";
import { scaleProblem } from "./lp/scaled-lp.js";
import { computeRanging, type Ranging } from "./ranging.js";
import { loadSnapshot, repairBasicCount, statusesOfBasis } from "./state/basis.js";
import { Tableau } from "./state/tableau.js";

const TECHNIQUES = { scaling: true, hypersparse: true, longStep: true, sparsePricing: true, sifting: true };

/** The ranging of an LP at an optimal basis. It needs neither simplex method, so a page that solves in a worker stays small. */
export function rangingAt(problem: Problem, basis: Basis): Ranging {
  const space = heapSpace();
  const lp = scaleProblem(problem, true, space);
  const statuses = repairBasicCount(statusesOfBasis(basis), problem.matrix.rows);
  statuses.forEach(
    (status, j) =>
      (lp.enforced[j] = status === BasisStatus.atLower ? LOWER : status === BasisStatus.atUpper ? UPPER : 0),
  );
  const tableau = new Tableau(lp, new BasisFactorization(space), space, TECHNIQUES);
  loadSnapshot(tableau, { statuses, weights: undefined });
  tableau.factorize();
  tableau.ensureDual();
  tableau.ensurePrimal();
  return computeRanging(tableau);
}
