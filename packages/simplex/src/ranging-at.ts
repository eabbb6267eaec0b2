import type { Basis, Problem } from "@zerogap/model";
import { BasisFactorization } from "@zerogap/sparse/internal";
import { heapSpace } from "./kernels/space.js";
import { scaleProblem } from "./lp/scaled-lp.js";
import { computeRanging, type Ranging } from "./ranging.js";
import { loadSnapshot, mendCount, statusesOfBasis } from "./state/basis.js";
import { Tableau } from "./state/tableau.js";

const TECHNIQUES = { scaling: true, hypersparse: true, longStep: true, sparsePricing: true, sifting: true };

/** The ranging of an LP at an optimal basis. It needs neither simplex method, so a page that solves in a worker stays small. */
export function rangingAt(problem: Problem, basis: Basis): Ranging {
  const space = heapSpace();
  const tableau = new Tableau(scaleProblem(problem, true), new BasisFactorization(space), space, TECHNIQUES);
  loadSnapshot(tableau, { statuses: mendCount(statusesOfBasis(basis), tableau.rows), weights: undefined });
  tableau.factorize();
  tableau.ensureDual();
  tableau.ensurePrimal();
  return computeRanging(tableau);
}
