/**
 * A node whose LP solution is whole within tolerance, but is no solution, or a worse one, once rounded: a large
 * coefficient has turned a tiny fraction into something that matters. Such a node is never simply dropped, and neither
 * is one whose LP could not be solved.
 */
import type { Problem } from "@zerogap/model";
import type { SimplexStatus } from "@zerogap/simplex";
import { createIncrementalLp } from "@zerogap/simplex/internal";
import type { Run } from "../run.js";
import { withAssignment } from "../solutions/assignment.js";
import type { Strictness } from "../solutions/point-check.js";
import { withRows } from "../with-rows.js";
import { withoutFixedTerms } from "./fixed-terms.js";

/** The factor on the LP's tolerance for a last attempt, when scaling or postsolve magnifies its errors. */
const LAST_RESORT = 1e-3;

/** For each variable. An LP that needs more is cycling among its rounding errors. */
const MOST_PIVOTS = 20;

type Parts = Pick<Run, "domain" | "integers" | "indicators" | "lazyRows" | "solutions" | "local">;

export interface Split {
  readonly column: number;
  /** Halfway between two whole values within the column's bounds. */
  readonly value: number;
}

/** A way to branch on one of `integers` that is not fixed, preferring the one furthest from whole; undefined if all are fixed. */
export function findSplit(
  { domain }: Pick<Run, "domain">,
  values: Float64Array,
  integers: Int32Array,
): Split | undefined {
  let split: Split | undefined;
  let furthest = -1;
  for (const j of integers) {
    const distance = Math.abs(values[j] - Math.round(values[j])) || 0;
    if (domain.isFixed(j) || distance <= furthest) continue;
    const value = Math.min(Math.max(Math.floor(values[j] || 0), domain.lower[j]), domain.upper[j] - 1) + 0.5;
    // From 2^52 on, no double lies between two integers.
    if (Number.isInteger(value)) continue;
    split = { column: j, value };
    furthest = distance;
  }
  return split;
}

/**
 * Fixes the integers at the rounded `values` and solves for the rest from a slack basis, in which a fixed column has its
 * exact value. Returns whether that assignment is settled: infeasible, no better than the incumbent, or the incumbent.
 */
export function solveAssignment(run: Parts, values: Float64Array): boolean {
  const { domain, integers, indicators, lazyRows } = run;
  // An indicator whose binary presolve has removed lives on in the global bounds alone.
  const bounds = indicators && { colLower: domain.globalLower, colUpper: domain.globalUpper };
  const rounded = (j: number): number =>
    Math.min(Math.max(Math.round(values[j]) || 0, domain.lower[j]), domain.upper[j]);
  const bounded = withAssignment({ ...domain.problem, ...bounds }, rounded, indicators?.list ?? []);
  if (!bounded) return true;
  const problem = withoutFixedTerms(withRows(bounded, lazyRows?.added ?? []), integers);
  return solveFixed(run, problem, 1, "strict") || solveFixed(run, problem, LAST_RESORT, "lenient");
}

/** Climbs the ladder of retries until the LP's best point is known to be no better than the incumbent. */
function solveFixed(run: Parts, problem: Problem, tightening: number, strictness: Strictness): boolean {
  const { solutions, local } = run;
  const { budget } = run.domain;
  const lp = createIncrementalLp(problem, {}, tightening);
  const limits = { budget, iterationLimit: MOST_PIVOTS * (lp.rows + problem.matrix.columns), cutoff: Infinity };
  const point = new Float64Array(problem.matrix.columns);
  let isSettled = false;
  for (let status: SimplexStatus | undefined = lp.solve("auto", limits, true); status; status = lp.retry(limits)) {
    isSettled = status === "infeasible";
    if (isSettled && lp.isClearlyInfeasible()) break;
    if (status !== "optimal") continue;
    lp.readValues(point);
    isSettled = local.offer(point, "relaxation", strictness) !== "infeasible";
    const safe = lp.safeBound();
    const isTied = solutions.isTied(lp.objective, safe) && solutions.isNear(safe.value, safe.error);
    if (!isSettled || safe.value > solutions.cutoff || isTied) break;
    // If the ladder ends here, only rounding errors may be left unproven.
    isSettled = safe.loss <= solutions.tolerance;
  }
  lp.release();
  return isSettled;
}
