/**
 * Relaxed supernodes (Ashcraft and Grimes): runs of columns, each the parent of the one before, that are stored as one
 * dense block with the rows of the last. A few explicit zeros buy blocks wide enough for the dense kernels.
 */
import { type Graph, inversePermutation } from "../ordering/graph.js";
import type { EliminationTree } from "./elimination-tree.js";

/** The share of zeros that a supernode of this width may hold. Narrow ones gain most from widening. */
function toleratedZeros(width: number): number {
  if (width <= 4) return 0.4;
  if (width <= 16) return 0.25;
  return width <= 48 ? 0.1 : 0.03;
}

/** The first column of each supernode, and then the number of columns. */
export function findSupernodes({ parent, count }: EliminationTree): Int32Array {
  const size = parent.length;
  const first = new Int32Array(size + 1);
  let supernodes = 0;
  let nonzeros = 0;
  for (let j = 0; j < size;) {
    // Columns j..end-1 have the same rows. They join the supernode before them together, or not at all.
    let end = j + 1;
    let added = count[j];
    while (end < size && parent[end - 1] === end && count[end - 1] === count[end] + 1) added += count[end++];
    const width = supernodes > 0 ? end - first[supernodes - 1] : 0;
    const stored = (width * (width - 1)) / 2 + width * count[end - 1];
    if (j > 0 && parent[j - 1] === j && stored - nonzeros - added <= toleratedZeros(width) * stored) nonzeros += added;
    else {
      first[supernodes++] = j;
      nonzeros = added;
    }
    j = end;
  }
  first[supernodes] = size;
  return first.slice(0, supernodes + 1);
}

/** The rows of supernode s, ascending and with its own columns first, are `rows[start[s]..start[s + 1])`. */
export interface SupernodeRows {
  readonly start: Int32Array;
  readonly rows: Int32Array;
}

/** Row i belongs to the supernodes on the paths from its entries up to i. Taking the rows in order sorts the lists. */
export function supernodeRows(graph: Graph, tree: EliminationTree, first: Int32Array): SupernodeRows {
  const { order, parent, count } = tree;
  const supernodes = first.length - 1;
  const position = inversePermutation(order);
  const owner = columnOwners(first);
  const start = new Int32Array(supernodes + 1);
  for (let s = 0; s < supernodes; s++) start[s + 1] = start[s] + first[s + 1] - first[s] + count[first[s + 1] - 1] - 1;
  const rows = new Int32Array(start[supernodes]);
  const next = start.slice();
  const lastRow = new Int32Array(supernodes).fill(-1);
  for (let i = 0; i < graph.size; i++) {
    lastRow[owner[i]] = i;
    rows[next[owner[i]]++] = i;
    for (let k = graph.start[order[i]], end = graph.start[order[i] + 1]; k < end; k++) {
      const j = position[graph.neighbor[k]];
      if (j > i) continue;
      for (let s = owner[j]; lastRow[s] !== i; s = owner[parent[first[s + 1] - 1]]) {
        lastRow[s] = i;
        rows[next[s]++] = i;
      }
    }
  }
  return { start, rows };
}

/** For each column, the block that holds it, given the first column of each block. */
export function columnOwners(first: Int32Array): Int32Array {
  const owner = new Int32Array(first[first.length - 1]);
  for (let block = 0, j = 0; j < owner.length; j++) {
    if (j === first[block + 1]) block++;
    owner[j] = block;
  }
  return owner;
}
