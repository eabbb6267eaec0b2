/**
 * Up-looking LU with pivots on the diagonal, in the pattern of A + A'. Step p solves with the factors so far for column p
 * of U and row p of L. Both have the pattern of row p's subtree of the elimination tree, so one loop computes the two.
 * Where a column of L has the pattern of its parent, which is so in all the dense parts, the two are applied together.
 */
import { inversePermutation } from "../ordering/graph.js";
import { type SparseMatrix, transpose } from "../sparse-matrix.js";
import { addPivot } from "./kernels/factors.kernel.js";
import { hasRoom, put, type Segments } from "./kernels/segments.kernel.js";
import type { Storage } from "./storage.js";

/** As in threshold pivoting with 0.1. */
const LARGEST_MULTIPLIER = 10;
/** A column with less than this share of its size left may be dependent, which Markowitz's method is left to judge. */
const DOUBTFUL_PIVOT = 1e-9;

/** Returns the work done, or 0 if a pivot is too small. */
export function upLookingLu(matrix: SparseMatrix, order: Int32Array, storage: Storage): number {
  const size = order.length;
  const { factors } = storage.solver;
  const { lowerColumns: lower, upperColumns: upper, inversePivot } = factors;
  const byRow = transpose(matrix);
  const position = inversePermutation(order);
  const [parent, metBy, reach, count] = [0, 0, 0, 0].map(() => new Int32Array(size));
  const [column, row] = [0, 0].map(() => new Float64Array(size));

  /** Loads line p of `lines` up to the diagonal, and lists the paths from it to p, in front of `reach[first]`. */
  function load({ start, index, value }: SparseMatrix, p: number, into: Float64Array, first: number): number {
    metBy[p] = p;
    for (let k = start[order[p]]; k < start[order[p] + 1]; k++) {
      let q = position[index[k]];
      let length = 0;
      if (q <= p) into[q] = value[k];
      for (; q < p && metBy[q] !== p; q = parent[q] ||= p) metBy[(reach[length++] = q)] = p;
      while (length > 0) reach[--first] = reach[--length];
    }
    return first;
  }
  const loadBoth = (p: number): number => load(byRow, p, row, load(matrix, p, column, size));

  let entries = 0;
  for (let p = 0; p < size; p++) for (let k = loadBoth(p); k < size; k++, entries++) count[reach[k]]++;
  lower.tail = upper.tail = 0;
  while (!hasRoom(lower, entries) || !hasRoom(upper, entries)) storage.growAsWanted();
  column.fill(0);
  row.fill(0);
  /** The rows of U, each at the places of that column of L. */
  const mirror = new Float64Array(entries);
  let work = size;
  for (let p = 0; p < size; p++) {
    const first = loadBoth(p);
    let pivot = column[p];
    let columnSize = 0;
    addPivot(factors, order[p], order[p], count[p], size - first);
    for (let k = first, isApplied = false; k < size; k++) {
      const q = reach[k];
      const multiplier = row[q] * inversePivot[q];
      const isPair: boolean = !isApplied && reach[k + 1] === parent[q] && count[q] === count[parent[q]] + 1;
      if (!isApplied) work += apply(lower, mirror, inversePivot, q, isPair ? parent[q] : q, column, row);
      isApplied = isPair;
      if (!(Math.abs(multiplier) <= LARGEST_MULTIPLIER)) return 0;
      pivot -= multiplier * column[q];
      columnSize += Math.abs(column[q]);
      mirror[lower.end[q]] = column[q];
      put(lower, q, p, multiplier);
      put(upper, p, order[q], column[q]);
      column[q] = row[q] = 0;
    }
    if (!(Math.abs(pivot) > DOUBTFUL_PIVOT * columnSize)) return 0;
    inversePivot[p] = 1 / pivot;
    column[p] = row[p] = 0;
  }
  for (let k = 0; k < entries; k++) lower.index[k] = order[lower.index[k]];
  return work;
}

/** Subtracts from the new column and row what pivot q takes, and with it its parent r, unless r is q. */
function apply(
  { start, end, index, value }: Segments,
  mirror: Float64Array,
  inversePivot: Float64Array,
  q: number,
  r: number,
  column: Float64Array,
  row: Float64Array,
): number {
  const u = column[q];
  const l = row[q] * inversePivot[q];
  let k = start[q];
  let nextU = 0;
  let nextL = 0;
  if (r !== q) {
    nextU = column[r] -= u * value[k];
    nextL = (row[r] -= l * mirror[k++]) * inversePivot[r];
  }
  for (let next = start[r], last = end[q]; k < last; k++, next++) {
    const i = index[k];
    column[i] -= u * value[k] + nextU * value[next];
    row[i] -= l * mirror[k] + nextL * mirror[next];
  }
  return 4 * (end[q] - start[q]);
}
