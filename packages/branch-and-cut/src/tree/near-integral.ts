/**
 * A node whose LP solution is whole within tolerance, but is no solution, or a worse one, once rounded: a large
 * coefficient has turned a tiny fraction into something that matters. Such a node is never simply dropped, and neither
 * is one whose LP could not be solved.
 */
import { Simplex } from "@zerogap/simplex";
import { engineOf, tightenTolerances } from "@zerogap/simplex/internal";
import { withImpliedBounds } from "../logic/implications.js";
import { YieldingRows } from "../lp/yielding-rows.js";
import type { Search } from "../search.js";
import { withRows } from "../with-rows.js";

/** The factor on the LP's tolerance for a last attempt, when postsolve magnifies its errors. */
const LAST_RESORT = 1e-3;
/** The factor if the simplex gives up, as in a feasible region thinner than its rounding errors. */
const LOOSENING = 100;

export interface Split {
  readonly column: number;
  /** Halfway between two whole values within the column's bounds. */
  readonly value: number;
}

/** A way to branch on one of `integers` that is not fixed, preferring the one furthest from whole; undefined if all are fixed. */
export function findSplit({ domain }: Search, values: Float64Array, integers: Int32Array): Split | undefined {
  let column = -1;
  let furthest = -1;
  for (const j of integers) {
    const distance = Math.abs(values[j] - Math.round(values[j])) || 0;
    if (domain.isFixed(j) || distance <= furthest) continue;
    column = j;
    furthest = distance;
  }
  if (column < 0) return undefined;
  const value = Math.floor(values[column] || 0) + 0.5;
  return { column, value: Math.min(Math.max(value, domain.lower[column] + 0.5), domain.upper[column] - 0.5) };
}

/**
 * Fixes the integers at the rounded `values` and solves for the rest from a slack basis, in which a fixed column has its
 * exact value. Returns whether that assignment is settled: infeasible, no better than the incumbent, or the incumbent.
 */
export function solveAssignment(search: Search, values: Float64Array): boolean {
  const { domain, session, integers, implications, lazyRows } = search;
  // An implication whose binary presolve has removed lives on in the global bounds alone.
  const colLower = (implications ? domain.globalLower : domain.problem.colLower).slice();
  const colUpper = (implications ? domain.globalUpper : domain.problem.colUpper).slice();
  for (const j of integers) {
    colLower[j] = colUpper[j] = Math.min(Math.max(Math.round(values[j]) || 0, domain.lower[j]), domain.upper[j]);
  }
  const bounded = withImpliedBounds({ ...domain.problem, colLower, colUpper }, implications?.list ?? []);
  const problem = withRows(bounded, lazyRows?.added ?? []);
  const simplex = new Simplex(problem);
  const yieldingRows = new YieldingRows(engineOf(simplex), problem);
  for (let attempt = 0; attempt < 2; attempt++) {
    let status = simplex.solve({ budget: session.budget });
    if (status === "numericalFailure") {
      tightenTolerances(simplex, LOOSENING);
      status = simplex.solve({ budget: session.budget });
    }
    while (status === "optimal" && yieldingRows.yieldToHugeDuals()) status = simplex.solve({ budget: session.budget });
    if (status !== "optimal") return status === "infeasible";
    if (search.offer(simplex.values(), "relaxation") !== "infeasible") return true;
    tightenTolerances(simplex, LAST_RESORT);
  }
  return false;
}
