/**
 * Which learnt clauses to delete. Those of least glue stay for good, and those of low glue while they are in use. Of the
 * rest, the less active half goes, where a clause is the more active the later it last took part in a conflict.
 */
import { LASTING_GLUE } from "./kernels/first-uip.kernel.js";
import { type Clauses, DELETED, GLUE, LAST_USE } from "./kernels/watched-literals.kernel.js";

/** A clause with no more glue stays if it has been used within so many conflicts. */
const LOW_GLUE = 6;
const LOW_GLUE_PATIENCE = 4000;
/** Conflicts between two reductions: this times the root of their number, so that the store grows slowly. */
const REDUCTION_INTERVAL = 400;

export function conflictsUntilReduction(reductions: number): number {
  return Math.round(REDUCTION_INTERVAL * Math.sqrt(reductions + 1));
}

export function markForDeletion({ arena, used }: Clauses, conflicts: number): void {
  const candidates: number[] = [];
  for (let clause = 0; clause < used; clause += arena[clause]) {
    const glue = arena[clause + GLUE];
    const isInUse = glue <= LOW_GLUE && conflicts - arena[clause + LAST_USE] < LOW_GLUE_PATIENCE;
    if (glue > LASTING_GLUE && !isInUse) candidates.push(clause);
  }
  const uses = Int32Array.from(candidates, (clause) => arena[clause + LAST_USE]).sort();
  const median = uses[uses.length >> 1];
  for (const clause of candidates) if (arena[clause + LAST_USE] < median) arena[clause + GLUE] = DELETED;
}
