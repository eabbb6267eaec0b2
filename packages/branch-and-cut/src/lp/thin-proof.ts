/**
 * Where rows are nearly parallel, presolve's rounding can make an LP infeasible by a hair, though the problem has points
 * there. A proof that holds only within the rows' tolerances prunes nothing: its rows give way by that much, and the LP is
 * solved again. It stays a relaxation, so they need never be put back.
 */
import type { Problem } from "@zerogap/model";
import { PRIMAL_TOLERANCE } from "@zerogap/model/internal";
import { type Engine, unscaled } from "@zerogap/simplex/internal";

const THIN_MARGIN = 0.5;

/** Call after "infeasible". Returns whether a row of `problem` has given way, which each does only once. */
export function yieldToThinProof({ proof, tableau }: Engine, { rowLower, rowUpper }: Problem): boolean {
  if (!(proof.margin < THIN_MARGIN)) return false;
  const { index, count } = proof.multipliers;
  const { lower, upper, scale } = tableau.lp;
  let hasGiven = false;
  for (const i of index.subarray(0, count).filter((row) => row < rowLower.length)) {
    const j = tableau.columns + i;
    const room = PRIMAL_TOLERANCE * Math.min(1, scale[j]);
    const [oldLower, oldUpper] = [lower[j], upper[j]];
    unscaled.setRowBounds(tableau, i, rowLower[i] - room, rowUpper[i] + room);
    hasGiven ||= lower[j] < oldLower || upper[j] > oldUpper;
  }
  return hasGiven;
}
