import type { int } from "../../kernel-types.js";
import { hasRoom, listFilled, open, renumberAndTranspose, type Segments } from "./segments.kernel.js";

/** Entries that updates can add to a row of U before it has to move. */
const SPARE_ROOM: int = 6;

/**
 * P B Q = L U. The p-th pivot, in row `rowAt[p]` and column `basisPositionAt[p]` of B, has position p. While the factors are
 * being computed their entries are indexed by row; afterwards by position, and stored by rows as well. L has a unit
 * diagonal, and neither diagonal is stored in the segments.
 */
export interface Factors {
  size: int;
  /** Positions in use. Each update retires one, and adds one at the end. */
  count: int;
  /** The first positions hold unit columns. */
  units: int;
  /** Off-diagonal entries of L and U when they were computed. */
  entries: int;
  readonly lowerColumns: Segments;
  readonly lowerRows: Segments;
  readonly upperColumns: Segments;
  readonly upperRows: Segments;
  inversePivot: Float64Array;
  rowAt: Int32Array;
  basisPositionAt: Int32Array;
  /** -1 while the row has no pivot. */
  positionOfRow: Int32Array;
  /** -1 while the column has no pivot. */
  pivotPositionOf: Int32Array;
  /** The columns and the rows of L that have entries, in rising order. Most have none. */
  filledColumns: Int32Array;
  filledColumnCount: int;
  filledRows: Int32Array;
  filledRowCount: int;
}

/** Gives a row and a column the next position, and returns it. */
export function place(factors: Factors, row: int, column: int): int {
  const p = factors.count;
  factors.count = p + 1;
  factors.rowAt[p] = row;
  factors.basisPositionAt[p] = column;
  factors.positionOfRow[row] = p;
  factors.pivotPositionOf[column] = p;
  return p;
}

/** Records a pivot and opens its columns of L and U, which the caller fills. Returns its position. */
export function addPivot(factors: Factors, row: int, column: int, lowerLength: int, upperLength: int): int {
  const p = place(factors, row, column);
  factors.inversePivot[p] = 1;
  open(factors.lowerColumns, p, lowerLength);
  open(factors.upperColumns, p, upperLength);
  return p;
}

/** Once every row has its pivot: numbers the entries by position, and stores them by rows. False for want of room. */
export function finishFactors(factors: Factors): boolean {
  const { size, lowerColumns, lowerRows, upperColumns, upperRows, positionOfRow } = factors;
  lowerRows.tail = 0;
  upperRows.tail = 0;
  if (!hasRoom(lowerRows, lowerColumns.tail)) return false;
  if (!hasRoom(upperRows, upperColumns.tail + SPARE_ROOM * size)) return false;
  renumberAndTranspose(lowerColumns, size, positionOfRow, lowerRows, 0);
  renumberAndTranspose(upperColumns, size, positionOfRow, upperRows, SPARE_ROOM);
  factors.filledColumnCount = listFilled(lowerColumns, size, factors.filledColumns);
  factors.filledRowCount = listFilled(lowerRows, size, factors.filledRows);
  factors.entries = lowerColumns.tail + upperColumns.tail;
  return true;
}
