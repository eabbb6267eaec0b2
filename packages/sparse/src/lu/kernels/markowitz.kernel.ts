/**
 * Gaussian elimination on the nucleus. Among the entries that are at least `threshold` times the largest in their
 * column, the pivot is one with a small Markowitz count (r - 1)(c - 1), which bounds the fill-in.
 */
import type { int } from "../../kernel-types.js";
import { addToBucket, type CountBuckets, emptyBuckets, removeFromBucket } from "./count-buckets.kernel.js";
import { addPivot, type Factors } from "./factors.kernel.js";
import {
  append,
  hasRoom,
  lengthOf,
  open,
  put,
  relocate,
  remove,
  roomToRelocate,
  type Segments,
} from "./segments.kernel.js";
import type { ActiveMatrix } from "./singletons.kernel.js";

/** Rows and columns examined once a pivot is known. Searching further saves less fill-in than it costs. */
const SEARCH_LIMIT: int = 4;
/** A difference this small, relative to what was subtracted, is an exact cancellation. */
const CANCELLATION: number = 1e-14;
/** Stands in for a multiplier that underflows, since zero means "not in the pivot column". */
const LEAST_MULTIPLIER: number = 5e-324;

export interface Nucleus {
  threshold: number;
  /** A column holds its `finished` entries first, which are in pivoted rows and belong to U. Rows hold only a pattern. */
  readonly columns: Segments;
  readonly rows: Segments;
  finished: Int32Array;
  readonly columnsByCount: CountBuckets;
  readonly rowsByCount: CountBuckets;
  /** By column: the largest active entry, and the size below which an entry is no pivot. */
  largest: Float64Array;
  noiseLevel: Float64Array;
  /** By row: its multiplier in the pivot column, and the `stamp` of the last column update that met it. */
  multiplier: Float64Array;
  updatedBy: Int32Array;
  stamp: int;
  /** The best pivot found. */
  pivotRow: int;
  pivotBasisPosition: int;
  merit: number;
  work: number;
}

/** Needs room for twice the entries and twice the size, in both `columns` and `rows`. */
export function loadNucleus(nucleus: Nucleus, factors: Factors, active: ActiveMatrix): void {
  const { size, positionOfRow, pivotPositionOf } = factors;
  nucleus.stamp = 0;
  nucleus.columns.tail = 0;
  nucleus.rows.tail = 0;
  emptyBuckets(nucleus.columnsByCount, size - factors.count);
  emptyBuckets(nucleus.rowsByCount, size - factors.count);
  for (let i: int = 0; i < size; i++) {
    if (positionOfRow[i] >= 0) continue;
    nucleus.updatedBy[i] = 0;
    open(nucleus.rows, i, 2 * active.rowCount[i] + 2);
    addToBucket(nucleus.rowsByCount, i, active.rowCount[i]);
  }
  for (let column: int = 0; column < size; column++) {
    if (pivotPositionOf[column] < 0 && active.basic[column] < active.columns)
      loadColumn(nucleus, positionOfRow, active, column);
  }
}

function loadColumn(nucleus: Nucleus, positionOfRow: Int32Array, active: ActiveMatrix, column: int): void {
  const { columns, rows } = nucleus;
  const { index, value } = active;
  const first = active.start[active.basic[column]];
  const end = active.start[active.basic[column] + 1];
  const count = active.columnCount[column];
  open(columns, column, end - first + count + 2);
  for (let k = first; k < end; k++) if (positionOfRow[index[k]] >= 0) put(columns, column, index[k], value[k]);
  nucleus.finished[column] = end - first - count;
  let largest: number = 0;
  for (let k = first; k < end; k++) {
    if (positionOfRow[index[k]] >= 0) continue;
    put(columns, column, index[k], value[k]);
    put(rows, index[k], column, 0);
    if (Math.abs(value[k]) > largest) largest = Math.abs(value[k]);
  }
  nucleus.largest[column] = largest;
  addToBucket(nucleus.columnsByCount, column, count);
  nucleus.work += 4 * (end - first);
}

/** Pivots until no acceptable entry is left. False if it has paused, for want of room or at `workLimit`. */
export function eliminateNucleus(nucleus: Nucleus, factors: Factors, workLimit: number): boolean {
  while (factors.count < factors.size && findPivot(nucleus, factors.size - factors.count)) {
    if (nucleus.work > workLimit || !hasRoomToPivot(nucleus, factors)) return false;
    pivot(nucleus, factors, nucleus.pivotRow, nucleus.pivotBasisPosition);
  }
  return true;
}

function findPivot(nucleus: Nucleus, left: int): boolean {
  const { columnsByCount, rowsByCount } = nucleus;
  let searched: int = 0;
  nucleus.merit = Infinity;
  for (let count: int = 1; count <= left; count++) {
    // Every entry not yet seen lies in a row and a column of at least `count` entries.
    const others: number = count - 1;
    const floor = others * others;
    for (let column = columnsByCount.first[count]; column >= 0; column = columnsByCount.next[column]) {
      searchColumn(nucleus, column, count);
      if (nucleus.merit < Infinity && (nucleus.merit <= floor || ++searched >= SEARCH_LIMIT)) return true;
    }
    for (let i = rowsByCount.first[count]; i >= 0; i = rowsByCount.next[i]) {
      searchRow(nucleus, i, count);
      if (nucleus.merit < Infinity && (nucleus.merit < floor + count || ++searched >= SEARCH_LIMIT)) return true;
    }
  }
  return nucleus.merit < Infinity;
}

function searchColumn(nucleus: Nucleus, column: int, count: int): void {
  const { index, value, end } = nucleus.columns;
  if (nucleus.largest[column] <= nucleus.noiseLevel[column]) return;
  const acceptable = nucleus.threshold * nucleus.largest[column];
  const others: number = count - 1;
  let best: number = 0;
  for (let k = end[column] - count; k < end[column]; k++) {
    const size = Math.abs(value[k]);
    if (size < acceptable) continue;
    const merit = others * (lengthOf(nucleus.rows, index[k]) - 1);
    if (merit < nucleus.merit || (merit === nucleus.merit && best > 0 && size > best)) {
      best = size;
      propose(nucleus, index[k], column, merit);
    }
  }
  nucleus.work += count;
}

function searchRow(nucleus: Nucleus, i: int, count: int): void {
  const { rows, finished, largest } = nucleus;
  const { start, end, index, value } = nucleus.columns;
  const others: number = count - 1;
  for (let inRow = rows.start[i], last = rows.end[i]; inRow < last; inRow++) {
    const column = rows.index[inRow];
    let k = start[column] + finished[column];
    const merit = others * (end[column] - k - 1);
    if (merit >= nucleus.merit || largest[column] <= nucleus.noiseLevel[column]) continue;
    nucleus.work += end[column] - k;
    while (index[k] !== i) k++;
    if (Math.abs(value[k]) >= nucleus.threshold * largest[column]) propose(nucleus, i, column, merit);
  }
}

function propose(nucleus: Nucleus, i: int, column: int, merit: number): void {
  nucleus.pivotRow = i;
  nucleus.pivotBasisPosition = column;
  nucleus.merit = merit;
}

/** Each column of the pivot row may move once. Each row of the pivot column may move often, doubling as it does. */
function hasRoomToPivot(nucleus: Nucleus, factors: Factors): boolean {
  const { columns, rows, pivotRow, pivotBasisPosition } = nucleus;
  const finished = nucleus.finished[pivotBasisPosition];
  const height = lengthOf(columns, pivotBasisPosition) - finished;
  const width = lengthOf(rows, pivotRow);
  let columnRoom: int = 0;
  for (let k = rows.start[pivotRow], end = rows.end[pivotRow]; k < end; k++) {
    const column = rows.index[k];
    if (columns.end[column] + height > columns.limit[column]) columnRoom += roomToRelocate(columns, column, height);
  }
  let rowRoom: int = 0;
  for (let k = columns.end[pivotBasisPosition] - height, end = columns.end[pivotBasisPosition]; k < end; k++) {
    const i = columns.index[k];
    if (rows.end[i] + width > rows.limit[i]) rowRoom += 4 * (lengthOf(rows, i) + width + 2);
  }
  return (
    hasRoom(columns, columnRoom) &&
    hasRoom(rows, rowRoom) &&
    hasRoom(factors.lowerColumns, height) &&
    hasRoom(factors.upperColumns, finished)
  );
}

function pivot(nucleus: Nucleus, factors: Factors, row: int, column: int): void {
  const { rows, multiplier } = nucleus;
  const { start, end, index } = factors.lowerColumns;
  const p = takePivotColumn(nucleus, factors, row, column);
  for (let inRow = rows.end[row] - 1, first = rows.start[row]; inRow >= first; inRow--) {
    updateColumn(nucleus, factors.lowerColumns, rows.index[inRow], row, p);
  }
  for (let k = start[p]; k < end[p]; k++) {
    multiplier[index[k]] = 0;
    addToBucket(nucleus.rowsByCount, index[k], lengthOf(rows, index[k]));
  }
}

/** Moves the pivot column into L and U, and scatters its multipliers. */
function takePivotColumn(nucleus: Nucleus, factors: Factors, row: int, column: int): int {
  const { start, end, index, value } = nucleus.columns;
  const first = start[column] + nucleus.finished[column];
  const last = end[column];
  const p = addPivot(factors, row, column, last - first - 1, nucleus.finished[column]);
  for (let k = start[column]; k < first; k++) put(factors.upperColumns, p, index[k], value[k]);
  let at = first;
  while (index[at] !== row) at++;
  const inverse = 1 / value[at];
  factors.inversePivot[p] = inverse;
  removeFromBucket(nucleus.columnsByCount, column);
  for (let k = first; k < last; k++) {
    const i = index[k];
    remove(nucleus.rows, i, column);
    removeFromBucket(nucleus.rowsByCount, i);
    if (k === at) continue;
    const ratio = value[k] * inverse;
    nucleus.multiplier[i] = ratio === 0 ? LEAST_MULTIPLIER : ratio;
    put(factors.lowerColumns, p, i, nucleus.multiplier[i]);
  }
  nucleus.work += 20 + 8 * (last - first);
  return p;
}

/** column -= (its entry in the pivot row) * (column p of L). */
function updateColumn(nucleus: Nucleus, lower: Segments, column: int, row: int, p: int): void {
  const { columns, multiplier, updatedBy, finished } = nucleus;
  const { index, value } = columns;
  const first = columns.start[column] + finished[column];
  finished[column] += 1;
  let at = first;
  while (index[at] !== row) at++;
  const factor = value[at];
  index[at] = index[first];
  value[at] = value[first];
  index[first] = row;
  value[first] = factor;

  const stamp = ++nucleus.stamp;
  let missing = lengthOf(lower, p);
  let end = columns.end[column];
  let largest: number = 0;
  nucleus.work += 10 + 2 * (end - first) + missing;
  for (let k = end - 1; k > first; k--) {
    // An entry outside the pivot column goes through the same steps with no change, which spares a branch.
    const i = index[k];
    const change = factor * multiplier[i];
    const entry = value[k] - change;
    missing -= Number(multiplier[i] !== 0);
    updatedBy[i] = stamp;
    value[k] = entry;
    if (Math.abs(entry) < CANCELLATION * Math.abs(change)) {
      remove(nucleus.rows, i, column);
      index[k] = index[--end];
      value[k] = value[end];
    } else if (Math.abs(entry) > largest) largest = Math.abs(entry);
  }
  columns.end[column] = end;
  nucleus.largest[column] = largest;
  if (missing > 0) fillIn(nucleus, lower, column, p, factor, missing);
  removeFromBucket(nucleus.columnsByCount, column);
  addToBucket(nucleus.columnsByCount, column, lengthOf(columns, column) - finished[column]);
}

function fillIn(nucleus: Nucleus, lower: Segments, column: int, p: int, factor: number, missing: int): void {
  const { columns, rows, updatedBy, stamp, largest } = nucleus;
  const { index, value } = lower;
  if (columns.end[column] + missing > columns.limit[column]) relocate(columns, column, missing);
  for (let k = lower.start[p], end = lower.end[p]; k < end; k++) {
    const i = index[k];
    if (updatedBy[i] === stamp) continue;
    const entry = -factor * value[k];
    put(columns, column, i, entry);
    append(rows, i, column, 0);
    if (Math.abs(entry) > largest[column]) largest[column] = Math.abs(entry);
  }
  nucleus.work += 4 * missing;
}
