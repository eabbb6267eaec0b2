/** Cuts raise the bound and slow every node. These decide whether the root's are worth keeping. */
import type { Cut } from "@zerogap/cuts";
import { EPSILON } from "@zerogap/model/internal";
import type { StoredBasis } from "../lp/stored-basis.js";
import type { Run } from "../run.js";

/** The root LP before any cuts. */
export interface UncutLp {
  readonly objective: number;
  readonly basis: StoredBasis;
}

export interface RootBounds {
  readonly uncut: UncutLp | undefined;
  /** Of the latest root LP. */
  readonly objective: number;
}

/** A row costs the LP about as much as this many nonzeros. */
const ROW_WEIGHT = 5;
/** Cuts that become rows for good must have closed this share of the gap for each doubling of the LP. */
const CLOSED_PER_DOUBLING = 0.25;

/** How often the cuts have doubled the size of the LP. */
function doublings({ lp, domain }: Pick<Run, "lp" | "domain">): number {
  const { rows, columns, start } = domain.problem.matrix;
  return Math.log2((lp.nonzeros + ROW_WEIGHT * lp.rows) / (start[columns] + ROW_WEIGHT * rows));
}

/**
 * Cuts are worth as many levels of the tree as their gain is multiples of a branching's, and each level doubles the nodes.
 * Call at the root, with the column chosen there.
 */
export function cutsAreIneffective(
  run: Pick<Run, "lp" | "domain" | "learnt">,
  uncut: UncutLp,
  column: number,
): boolean {
  const { lp } = run;
  const { pseudocosts } = run.learnt;
  if (lp.cuts.length === lp.permanent.size) return false;
  const branchingGain = Math.sqrt(pseudocosts.unitGain(2 * column) * pseudocosts.unitGain(2 * column + 1)) / 2;
  return lp.objective - uncut.objective <= branchingGain * doublings(run) + EPSILON * Math.abs(lp.objective);
}

/** For a restart: the tight cuts, or none. Presolve takes them as rows, so they can never be dropped again. */
export function cutsToCarryOver(run: Pick<Run, "lp" | "domain">, { uncut, objective }: RootBounds): Cut[] {
  const { lp, domain } = run;
  const closed =
    uncut && domain.cutoff < Infinity ? (objective - uncut.objective) / (domain.cutoff - uncut.objective) : 1;
  if (closed < CLOSED_PER_DOUBLING * Math.min(2, doublings(run))) return [];
  return lp.cuts.filter((cut, k) => !lp.isSlack(k) && !lp.permanent.has(cut));
}
