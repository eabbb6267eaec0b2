/**
 * The triangular part of a factorisation: unit columns, then columns with one entry in the rows not yet pivoted, then
 * rows with one entry in the columns not yet pivoted. None of these pivots changes another entry, and in a simplex basis
 * they are usually nearly all. What remains is the nucleus.
 */
import type { int } from "../../kernel-types.js";
import { type Factors, place } from "./factors.kernel.js";
import type { Segments } from "./segments.kernel.js";

/** A pivot below this share of its column's largest entry is rounding noise: the column depends on earlier ones. */
const SINGULAR_PIVOT: number = 1e-11;

/** The basis, whose k-th column is column `basic[k]` of [A I]. A row or column is active while it has no pivot. */
export interface ActiveMatrix {
  /** A, by columns. */
  columns: int;
  start: Int32Array;
  index: Int32Array;
  value: Float64Array;
  basic: Int32Array;
  /** The active entries of each column, and of each row. */
  columnCount: Int32Array;
  rowCount: Int32Array;
  /** The size below which an entry of each column is no pivot. */
  noiseLevel: Float64Array;
  /** The columns that have an entry in each row. */
  rowStart: Int32Array;
  rowBasisPositions: Int32Array;
  pending: Int32Array;
}

/** Starts a factorisation. Returns the number of entries in the other columns, for which the next step needs room. */
export function takeUnitColumns(factors: Factors, active: ActiveMatrix): int {
  const { size, positionOfRow, pivotPositionOf } = factors;
  const { basic, columns, start } = active;
  let entries: int = 0;
  factors.count = 0;
  for (let i: int = 0; i < size; i++) positionOfRow[i] = -1;
  for (let column: int = 0; column < size; column++) {
    const j = basic[column];
    pivotPositionOf[column] = -1;
    if (j < columns) entries += start[j + 1] - start[j];
    else if (positionOfRow[j - columns] < 0) place(factors, j - columns, column);
  }
  factors.units = factors.count;
  return entries;
}

export function takeSingletons(factors: Factors, active: ActiveMatrix): void {
  countActiveEntries(factors, active);
  listActiveRows(factors, active);
  takeColumnSingletons(factors, active);
  const firstLower = factors.count;
  takeRowSingletons(factors, active);
  gatherTriangle(factors, active, factors.upperColumns, factors.units, true);
  gatherTriangle(factors, active, factors.lowerColumns, firstLower, false);
}

function countActiveEntries(factors: Factors, active: ActiveMatrix): void {
  const { size, positionOfRow } = factors;
  const { columns, start, index, value, basic, rowCount, columnCount, noiseLevel } = active;
  for (let i: int = 0; i < size; i++) rowCount[i] = 0;
  for (let column: int = 0; column < size; column++) {
    const j = basic[column];
    columnCount[column] = 0;
    if (j >= columns) continue;
    let count: int = 0;
    let largest: number = 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const isActive = Number(positionOfRow[index[k]] < 0);
      const magnitude = Math.abs(value[k]) * isActive;
      count += isActive;
      rowCount[index[k]] += isActive;
      if (magnitude > largest) largest = magnitude;
    }
    columnCount[column] = count;
    noiseLevel[column] = SINGULAR_PIVOT * largest;
  }
}

function listActiveRows(factors: Factors, active: ActiveMatrix): void {
  const { size, positionOfRow } = factors;
  const { start, index, basic, rowCount, columnCount, rowStart, rowBasisPositions } = active;
  let total: int = 0;
  for (let i: int = 0; i < size; i++) {
    total += rowCount[i];
    rowStart[i] = total;
  }
  rowStart[size] = total;
  for (let column: int = 0; column < size; column++) {
    if (columnCount[column] === 0) continue;
    for (let k = start[basic[column]], end = start[basic[column] + 1]; k < end; k++) {
      const i = index[k];
      if (positionOfRow[i] >= 0) continue;
      rowStart[i] -= 1;
      rowBasisPositions[rowStart[i]] = column;
    }
  }
}

function takeColumnSingletons(factors: Factors, active: ActiveMatrix): void {
  const { size, positionOfRow } = factors;
  const { start, index, value, basic, columnCount, noiseLevel, rowStart, rowBasisPositions, pending } = active;
  let waiting: int = 0;
  for (let column: int = 0; column < size; column++) if (columnCount[column] === 1) pending[waiting++] = column;
  for (let next: int = 0; next < waiting; next++) {
    const column = pending[next];
    if (columnCount[column] !== 1) continue;
    let at = start[basic[column]];
    while (positionOfRow[index[at]] >= 0) at++;
    if (Math.abs(value[at]) <= noiseLevel[column]) continue;
    const i = index[at];
    place(factors, i, column);
    for (let k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
      columnCount[rowBasisPositions[k]] -= 1;
      if (columnCount[rowBasisPositions[k]] === 1) pending[waiting++] = rowBasisPositions[k];
    }
  }
}

function takeRowSingletons(factors: Factors, active: ActiveMatrix): void {
  const { size, positionOfRow, pivotPositionOf } = factors;
  const { start, index, value, basic, rowCount, noiseLevel, rowStart, rowBasisPositions, pending } = active;
  let waiting: int = 0;
  for (let i: int = 0; i < size; i++) if (rowCount[i] === 1 && positionOfRow[i] < 0) pending[waiting++] = i;
  for (let next: int = 0; next < waiting; next++) {
    const i = pending[next];
    if (rowCount[i] !== 1) continue;
    let inRow = rowStart[i];
    while (pivotPositionOf[rowBasisPositions[inRow]] >= 0) inRow++;
    const column = rowBasisPositions[inRow];
    let at = start[basic[column]];
    while (index[at] !== i) at++;
    if (Math.abs(value[at]) <= noiseLevel[column]) continue;
    place(factors, i, column);
    for (let k = start[basic[column]], end = start[basic[column] + 1]; k < end; k++) {
      if (positionOfRow[index[k]] >= 0) continue;
      rowCount[index[k]] -= 1;
      if (rowCount[index[k]] === 1) pending[waiting++] = index[k];
    }
  }
}

/** Writes the columns of U (with `upper`, which also finds the pivots) or of L. Those before `from` are empty. */
function gatherTriangle(factors: Factors, active: ActiveMatrix, to: Segments, from: int, upper: boolean): void {
  const { count, basisPositionAt, positionOfRow, inversePivot } = factors;
  const { start, index, value, basic } = active;
  const { start: toStart, end: toEnd, limit: toLimit, index: toIndex, value: toValue } = to;
  let tail: int = 0;
  for (let p: int = 0; p < count; p++) {
    toStart[p] = tail;
    if (upper) inversePivot[p] = 1;
    if (p >= from) {
      const factor = inversePivot[p];
      const j = basic[basisPositionAt[p]];
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        const position = positionOfRow[index[k]];
        if (position === p) inversePivot[p] = 1 / value[k];
        else if (upper === (position >= 0 && position < p)) {
          toIndex[tail] = index[k];
          toValue[tail++] = factor * value[k];
        }
      }
    }
    toEnd[p] = tail;
    toLimit[p] = tail;
  }
  to.tail = tail;
}
