import type { Candidates } from "../kernels/candidates.kernel.js";
import type { Tableau } from "./tableau.js";

/** Room to score `size` positions or variables. */
export function createCandidates({ space, techniques }: Tableau, size: number): Candidates {
  return space.record("Candidates", {
    size,
    score: space.reals(size),
    listed: space.flags(size),
    list: space.integers(size + 1),
    targetLength: 20 + (Math.sqrt(size) | 0),
    isMaintained: Number(techniques.sparsePricing),
    length: 0,
    cutoff: 0,
    changes: 0,
    meanChanges: 0,
  });
}
