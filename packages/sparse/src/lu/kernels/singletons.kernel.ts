/**
 * The order of the pivots that change no other entry. Column `slot` of the basis is column `basic[slot]` of [A I]. A
 * row or slot is active while its position is -1. Functions that choose pivots append them to `rowAt` and `slotAt`,
 * after the `count` there are, and return the new count.
 */
import type { int } from "../../kernel-types.js";

/** A pivot below this share of its column's largest entry is rounding noise: the column depends on earlier ones. */
const SINGULAR_PIVOT: number = 1e-11;

export function takeUnitColumns(
  basic: Int32Array,
  rows: int,
  columns: int,
  rowAt: Int32Array,
  slotAt: Int32Array,
  positionOfRow: Int32Array,
  positionOfSlot: Int32Array,
): int {
  let count: int = 0;
  for (let i: int = 0; i < rows; i++) positionOfRow[i] = -1;
  for (let slot: int = 0; slot < rows; slot++) {
    const i = basic[slot] - columns;
    positionOfSlot[slot] = -1;
    if (i < 0 || positionOfRow[i] >= 0) continue;
    rowAt[count] = i;
    slotAt[count] = slot;
    positionOfRow[i] = count;
    positionOfSlot[slot] = count++;
  }
  return count;
}

/** Counts the active entries of each row and column. Returns the number of all entries outside unit columns. */
export function countActiveEntries(
  start: Int32Array,
  index: Int32Array,
  value: Float64Array,
  basic: Int32Array,
  rows: int,
  columns: int,
  positionOfRow: Int32Array,
  rowCount: Int32Array,
  columnCount: Int32Array,
  noiseLevel: Float64Array,
): int {
  let entries: int = 0;
  for (let i: int = 0; i < rows; i++) rowCount[i] = 0;
  for (let slot: int = 0; slot < rows; slot++) {
    const j = basic[slot];
    columnCount[slot] = 0;
    if (j >= columns) continue;
    let count: int = 0;
    let largest: number = 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      if (positionOfRow[index[k]] >= 0) continue;
      count++;
      rowCount[index[k]] += 1;
      if (Math.abs(value[k]) > largest) largest = Math.abs(value[k]);
    }
    columnCount[slot] = count;
    noiseLevel[slot] = SINGULAR_PIVOT * largest;
    entries += start[j + 1] - start[j];
  }
  return entries;
}

/** Lists the slots that have an entry in each active row. */
export function listActiveRows(
  start: Int32Array,
  index: Int32Array,
  basic: Int32Array,
  rows: int,
  positionOfRow: Int32Array,
  rowCount: Int32Array,
  columnCount: Int32Array,
  rowStart: Int32Array,
  rowSlots: Int32Array,
): void {
  let total: int = 0;
  for (let i: int = 0; i < rows; i++) {
    total += rowCount[i];
    rowStart[i] = total;
  }
  rowStart[rows] = total;
  for (let slot: int = 0; slot < rows; slot++) {
    if (columnCount[slot] === 0) continue;
    for (let k = start[basic[slot]], end = start[basic[slot] + 1]; k < end; k++) {
      const i = index[k];
      if (positionOfRow[i] >= 0) continue;
      rowStart[i] -= 1;
      rowSlots[rowStart[i]] = slot;
    }
  }
}

export function takeColumnSingletons(
  start: Int32Array,
  index: Int32Array,
  value: Float64Array,
  basic: Int32Array,
  rows: int,
  columnCount: Int32Array,
  noiseLevel: Float64Array,
  rowStart: Int32Array,
  rowSlots: Int32Array,
  pending: Int32Array,
  rowAt: Int32Array,
  slotAt: Int32Array,
  positionOfRow: Int32Array,
  positionOfSlot: Int32Array,
  count: int,
): int {
  let waiting: int = 0;
  for (let slot: int = 0; slot < rows; slot++) if (columnCount[slot] === 1) pending[waiting++] = slot;
  for (let next: int = 0; next < waiting; next++) {
    const slot = pending[next];
    if (columnCount[slot] !== 1) continue;
    let at = start[basic[slot]];
    while (positionOfRow[index[at]] >= 0) at++;
    if (Math.abs(value[at]) <= noiseLevel[slot]) continue;
    const i = index[at];
    rowAt[count] = i;
    slotAt[count] = slot;
    positionOfRow[i] = count;
    positionOfSlot[slot] = count++;
    for (let k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
      columnCount[rowSlots[k]] -= 1;
      if (columnCount[rowSlots[k]] === 1) pending[waiting++] = rowSlots[k];
    }
  }
  return count;
}

export function takeRowSingletons(
  start: Int32Array,
  index: Int32Array,
  value: Float64Array,
  basic: Int32Array,
  rows: int,
  rowCount: Int32Array,
  noiseLevel: Float64Array,
  rowStart: Int32Array,
  rowSlots: Int32Array,
  pending: Int32Array,
  rowAt: Int32Array,
  slotAt: Int32Array,
  positionOfRow: Int32Array,
  positionOfSlot: Int32Array,
  count: int,
): int {
  let waiting: int = 0;
  for (let i: int = 0; i < rows; i++) if (rowCount[i] === 1 && positionOfRow[i] < 0) pending[waiting++] = i;
  for (let next: int = 0; next < waiting; next++) {
    const i = pending[next];
    if (rowCount[i] !== 1) continue;
    let inRow = rowStart[i];
    while (positionOfSlot[rowSlots[inRow]] >= 0) inRow++;
    const slot = rowSlots[inRow];
    let at = start[basic[slot]];
    while (index[at] !== i) at++;
    if (Math.abs(value[at]) <= noiseLevel[slot]) continue;
    rowAt[count] = i;
    slotAt[count] = slot;
    positionOfRow[i] = count;
    positionOfSlot[slot] = count++;
    for (let k = start[basic[slot]], end = start[basic[slot] + 1]; k < end; k++) {
      if (positionOfRow[index[k]] >= 0) continue;
      rowCount[index[k]] -= 1;
      if (rowCount[index[k]] === 1) pending[waiting++] = index[k];
    }
  }
  return count;
}

/**
 * Writes the columns of U (with `upper`, which also finds the pivots) or of L for the first `count` positions. Those
 * before `from` are empty. Returns the room used.
 */
export function gatherTriangle(
  start: Int32Array,
  index: Int32Array,
  value: Float64Array,
  basic: Int32Array,
  slotAt: Int32Array,
  positionOfRow: Int32Array,
  inversePivot: Float64Array,
  from: int,
  count: int,
  upper: boolean,
  toStart: Int32Array,
  toEnd: Int32Array,
  toLimit: Int32Array,
  toIndex: Int32Array,
  toValue: Float64Array,
): int {
  let tail: int = 0;
  for (let p: int = 0; p < count; p++) {
    toStart[p] = tail;
    if (upper) inversePivot[p] = 1;
    const factor = inversePivot[p];
    const j = basic[slotAt[p]];
    for (let k = p < from ? 0 : start[j], end = p < from ? 0 : start[j + 1]; k < end; k++) {
      const position = positionOfRow[index[k]];
      if (position === p) inversePivot[p] = 1 / value[k];
      else if (upper === (position >= 0 && position < p)) {
        toIndex[tail] = index[k];
        toValue[tail++] = factor * value[k];
      }
    }
    toEnd[p] = tail;
    toLimit[p] = tail;
  }
  return tail;
}
