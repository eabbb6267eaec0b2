/** Cuts raise the bound and slow every node. These decide whether the root's are worth keeping. */
import type { Cut } from "@zerogap/cuts";
import { EPSILON } from "@zerogap/model/internal";
import type { Search } from "../search.js";

/** A row costs the LP about as much as this many nonzeros. */
const ROW_WEIGHT = 5;
/** Cuts that become rows for good must have closed this share of the gap for each doubling of the LP. */
const CLOSED_PER_DOUBLING = 0.25;

/** How often the cuts have doubled the size of the LP. */
function doublings({ lp: { tableau }, domain }: Search): number {
  const { rows, columns, start } = domain.problem.matrix;
  return Math.log2((tableau.matrix.start[columns] + ROW_WEIGHT * tableau.rows) / (start[columns] + ROW_WEIGHT * rows));
}

/**
 * Cuts are worth as many levels of the tree as their gain is multiples of a branching's, and each level doubles the nodes.
 * Call at the root, with the column chosen there.
 */
export function cutsAreIdle(search: Search, column: number): boolean {
  const { lp, pseudocosts, uncut } = search;
  if (!uncut || lp.cuts.length === lp.permanent.size) return false;
  const branchingGain = Math.sqrt(pseudocosts.unitGain(2 * column) * pseudocosts.unitGain(2 * column + 1)) / 2;
  return lp.objective - uncut.objective <= branchingGain * doublings(search) + EPSILON * Math.abs(lp.objective);
}

/** For a restart: the tight cuts, or none. Presolve takes them as rows, so they can never be dropped again. */
export function cutsToCarryOver(search: Search): Cut[] {
  const { lp, uncut, domain } = search;
  const closed =
    uncut && domain.cutoff < Infinity ? (search.rootBound - uncut.objective) / (domain.cutoff - uncut.objective) : 1;
  if (closed < CLOSED_PER_DOUBLING * Math.min(2, doublings(search))) return [];
  return lp.cuts.filter((cut, k) => !lp.isSlack(k) && !lp.permanent.has(cut));
}
