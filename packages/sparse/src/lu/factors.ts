import { growIntegers, growReals } from "../grow.js";
import type { LuWorkspace } from "./lu-workspace.js";
import { Segments } from "./segments.js";

/** Entries that updates can add to a row of U before it has to move. */
const SPARE_ROOM = 6;

/**
 * P B Q = L U. The p-th pivot, in row `rowAt[p]` and column `slotAt[p]` of B, has position p. While the factors are
 * being computed their entries are indexed by row; afterwards by position, and stored by rows as well. L has a unit
 * diagonal, and neither diagonal is stored in the segments.
 */
export class Factors {
  /** Positions in use. Each update retires one, and adds one at the end. */
  count = 0;
  readonly lowerColumns: Segments;
  readonly lowerRows: Segments;
  readonly upperColumns: Segments;
  readonly upperRows: Segments;
  inversePivot: Float64Array = new Float64Array(0);
  rowAt: Int32Array = new Int32Array(0);
  slotAt: Int32Array = new Int32Array(0);
  /** -1 while the row has no pivot. */
  positionOfRow: Int32Array = new Int32Array(0);
  /** -1 while the column has no pivot. */
  positionOfSlot: Int32Array = new Int32Array(0);
  /** Off-diagonal entries of L and U when they were computed. */
  entries = 0;

  constructor(private readonly space: LuWorkspace) {
    this.lowerColumns = new Segments(space);
    this.lowerRows = new Segments(space);
    this.upperColumns = new Segments(space);
    this.upperRows = new Segments(space);
  }

  reset(size: number): void {
    this.count = 0;
    this.reservePositions(size);
    this.rowAt = growIntegers(this.rowAt, size, this.space);
    this.positionOfRow = growIntegers(this.positionOfRow, size, this.space);
    this.positionOfSlot = growIntegers(this.positionOfSlot, size, this.space);
    this.lowerColumns.reset(size);
    this.upperColumns.reset(size);
  }

  reservePositions(count: number): void {
    this.inversePivot = growReals(this.inversePivot, count, this.space);
    this.slotAt = growIntegers(this.slotAt, count, this.space);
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
    this.entries = this.lowerColumns.renumberAndTranspose(count, positionOfRow, this.lowerRows, 0);
    this.entries += this.upperColumns.renumberAndTranspose(count, positionOfRow, this.upperRows, SPARE_ROOM);
  }
}
