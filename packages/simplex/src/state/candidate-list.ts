import type { Candidates } from "../kernels/candidates.kernel.js";
import type { Tableau } from "./tableau.js";

/** Room to score `size` positions or variables. */
export function createCandidates({ space }: Tableau, size: number): Candidates {
  return space.record("Candidates", {
    size,
    score: space.reals(size),
    listed: space.flags(size),
    list: space.integers(size + 1),
    targetLength: 20 + (Math.sqrt(size) | 0),
    length: 0,
    cutoff: 0,
    changes: 0,
    meanChanges: 0,
  });
}

/** The item with the largest score, or -1 if all are zero. */
export function takeBest(tableau: Tableau, candidates: Candidates): number {
  const maintained = tableau.techniques.sparsePricing;
  tableau.work += 3 * candidates.changes + (maintained ? candidates.length : 3 * candidates.size);
  return tableau.space.kernels.bestCandidate(candidates, tableau.everything, maintained);
}
