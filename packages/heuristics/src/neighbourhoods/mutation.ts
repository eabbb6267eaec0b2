/**
 * Mutation: frees a random part of the incumbent. The part is grown through shared rows from a random column, since
 * scattered free columns are pinned down by their fixed neighbours.
 */
import type { Context } from "../context.js";
import type { Neighbourhood } from "./neighbourhood-search.js";
import { drawOrigin } from "./origin.js";

export const mutation: Neighbourhood = {
  propose(context, target, confidence, calls) {
    const { integers, search, root, random } = context;
    target.set(search.incumbent ?? root.values);
    const distance = distancesFrom(context, drawOrigin(context, calls));
    // No confidence is positive, so the first call frees the largest share allowed.
    for (const j of integers) confidence[j] = -1 / (distance[j] + random.next());
  },
};

/** Shortest paths in breadth-first order, where a long row counts as a long step. Unreached columns are far away. */
function distancesFrom({ problem: { matrix }, rows, budget, nonzeros }: Context, origin: number): Float64Array {
  const distance = new Float64Array(matrix.columns).fill(nonzeros + 2);
  const rowSeen = new Uint8Array(matrix.rows);
  const reached = [origin];
  distance[origin] = 1;
  for (const j of reached) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const i = matrix.index[k];
      if (rowSeen[i] === 1) continue;
      rowSeen[i] = 1;
      const further = distance[j] + Math.log2(rows.start[i + 1] - rows.start[i]);
      for (let m = rows.start[i]; m < rows.start[i + 1]; m++) {
        const other = rows.index[m];
        if (distance[other] === nonzeros + 2) reached.push(other);
        distance[other] = Math.min(distance[other], further);
      }
    }
  }
  budget.spend(2 * nonzeros);
  return distance;
}
