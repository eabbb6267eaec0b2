import { growIntegers, growReals } from "../grow.js";
import { Segments } from "./segments.js";

/** A pivot below this share of its column's largest entry is rounding noise: the column depends on earlier ones. */
export const SINGULAR_PIVOT = 1e-11;

/**
 * P B Q = L U. The p-th pivot, in row `rowAt[p]` and column `slotAt[p]` of B, has position p. While the factors are
 * being computed their entries are indexed by row; afterwards by position, and stored by rows as well. L has a unit
 * diagonal, and neither diagonal is stored in the segments.
 */
export class Factors {
  /** Positions in use. Each update retires one, and adds one at the end. */
  count = 0;
  readonly lowerColumns = new Segments();
  readonly lowerRows = new Segments();
  readonly upperColumns = new Segments();
  readonly upperRows = new Segments();
  inversePivot: Float64Array = new Float64Array(0);
  rowAt: Int32Array = new Int32Array(0);
  slotAt: Int32Array = new Int32Array(0);
  /** -1 while the row has no pivot. */
  positionOfRow: Int32Array = new Int32Array(0);
  /** -1 while the column has no pivot. */
  positionOfSlot: Int32Array = new Int32Array(0);
  /** Off-diagonal entries of L and U when they were computed. */
  entries = 0;

  reset(size: number): void {
    this.count = 0;
    this.reservePositions(size);
    this.rowAt = growIntegers(this.rowAt, size);
    this.positionOfRow = growIntegers(this.positionOfRow, size).fill(-1, 0, size);
    this.positionOfSlot = growIntegers(this.positionOfSlot, size).fill(-1, 0, size);
    this.lowerColumns.reset(size);
    this.upperColumns.reset(size);
  }

  reservePositions(count: number): void {
    this.inversePivot = growReals(this.inversePivot, count);
    this.slotAt = growIntegers(this.slotAt, count);
    this.upperColumns.reserveSegments(count);
    this.upperRows.reserveSegments(count);
  }

  /** Records a pivot and opens its columns of L and U, which the caller fills. Returns its position. */
  addPivot(row: number, slot: number, lowerLength: number, upperLength: number): number {
    const p = this.count++;
    this.rowAt[p] = row;
    this.slotAt[p] = slot;
    this.positionOfRow[row] = p;
    this.positionOfSlot[slot] = p;
    this.inversePivot[p] = 1;
    this.lowerColumns.open(p, lowerLength);
    this.upperColumns.open(p, upperLength);
    return p;
  }

  finish(): void {
    const { count, positionOfRow } = this;
    this.entries = this.lowerColumns.renumber(0, count, positionOfRow);
    this.entries += this.upperColumns.renumber(0, count, positionOfRow);
    this.lowerRows.transposeFrom(this.lowerColumns, count, 0);
    this.upperRows.transposeFrom(this.upperColumns, count, 2);
  }
}
