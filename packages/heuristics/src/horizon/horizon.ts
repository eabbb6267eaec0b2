/**
 * Finds the time axis of a model from its matrix alone. In a breadth-first search from a pseudo-peripheral column, as in
 * the Cuthill-McKee ordering, the levels are the periods. Totals over the whole horizon would put all columns in a few
 * levels, so the longest rows are left out for as long as the rest holds together.
 */
import type { Context } from "../context.js";

export interface Horizon {
  /** The columns, level by level. Components follow each other. */
  readonly order: Int32Array;
  /** Where each level starts in `order`, and where the last ends. */
  readonly start: readonly number[];
  /** The levels and the columns of the largest component. */
  readonly depth: number;
  readonly size: number;
}

/** The largest component must keep this share of its columns when rows are left out. */
const KEPT_SHARE = 0.8;

export function findHorizon(context: Context): Horizon {
  const { start, columns: rows } = context.rows;
  const all = new Int32Array(context.problem.matrix.columns).map((_, j) => j);
  const longestUpTo = (limit: number): number => {
    let longest = 0;
    for (let i = 0; i < rows; i++) {
      if (start[i + 1] - start[i] <= limit) longest = Math.max(longest, start[i + 1] - start[i]);
    }
    return longest;
  };
  // The last column that a search reaches in a component is at its periphery, and starts the next search.
  const levelsUpTo = (limit: number): Horizon => levels(context, levels(context, all, limit).order.reverse(), limit);
  let best = levelsUpTo(Infinity);
  const leastSize = KEPT_SHARE * best.size;
  for (let limit = longestUpTo(Infinity) / 2; limit >= 2; limit = longestUpTo(limit) / 2) {
    const horizon = levelsUpTo(limit);
    if (horizon.size < leastSize) break;
    if (horizon.depth > best.depth) best = horizon;
  }
  return best;
}

/** Breadth-first search through the rows of at most `limit` entries, from each origin that is not yet reached. */
function levels({ problem: { matrix }, rows, budget, nonzeros }: Context, origins: Int32Array, limit: number): Horizon {
  const order = new Int32Array(matrix.columns);
  const isReached = new Uint8Array(matrix.columns);
  const isRowSeen = new Uint8Array(matrix.rows);
  const start = [0];
  let count = 0;
  let depth = 0;
  let size = 0;
  const reach = (j: number): void => {
    if (isReached[j] === 0) order[count++] = j;
    isReached[j] = 1;
  };
  for (const origin of origins) {
    const firstColumn = count;
    const firstLevel = start.length;
    reach(origin);
    for (let next = firstColumn; next < count;) {
      start.push(count);
      for (const end = count; next < end; next++) {
        for (let k = matrix.start[order[next]]; k < matrix.start[order[next] + 1]; k++) {
          const i = matrix.index[k];
          if (isRowSeen[i] === 1 || rows.start[i + 1] - rows.start[i] > limit) continue;
          isRowSeen[i] = 1;
          for (let m = rows.start[i]; m < rows.start[i + 1]; m++) reach(rows.index[m]);
        }
      }
    }
    if (count - firstColumn <= size) continue;
    size = count - firstColumn;
    depth = start.length - firstLevel;
  }
  budget.spend(3 * nonzeros);
  return { order, start, depth, size };
}
