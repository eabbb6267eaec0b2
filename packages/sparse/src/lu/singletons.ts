/**
 * The triangular part of a factorisation: unit columns, then columns with one entry in the rows not yet pivoted, then
 * rows with one entry in the columns not yet pivoted. None of these pivots changes another entry, and in a simplex basis
 * they are usually nearly all. What remains is the nucleus.
 */
import { growIntegers, growReals } from "../grow.js";
import type { SparseMatrix } from "../sparse-matrix.js";
import type { Factors } from "./factors.js";
import type { LuWorkspace } from "./lu-workspace.js";
import type { Segments } from "./segments.js";

export class Singletons {
  /** Entries of each column in the rows not yet pivoted. */
  columnCount: Int32Array = new Int32Array(0);
  /** Entries of each row in the columns not yet pivoted. */
  rowCount: Int32Array = new Int32Array(0);
  /** The size below which an entry of each column is no pivot. */
  noiseLevel: Float64Array = new Float64Array(0);
  private rowStart: Int32Array = new Int32Array(0);
  private rowSlots: Int32Array = new Int32Array(0);
  private pending: Int32Array = new Int32Array(0);

  constructor(
    private readonly factors: Factors,
    private readonly space: LuWorkspace,
  ) {}

  /** Returns the work done. */
  eliminate(matrix: SparseMatrix, basic: Int32Array): number {
    const { factors, space } = this;
    const { rows, columns, start, index, value } = matrix;
    const { rowAt, slotAt, positionOfRow, positionOfSlot } = factors;
    this.reserve(rows);
    const { rowCount, columnCount, noiseLevel, rowStart, pending } = this;
    const units = space.kernels.takeUnitColumns(basic, rows, columns, rowAt, slotAt, positionOfRow, positionOfSlot);
    const entries = space.kernels.countActiveEntries(
      start,
      index,
      value,
      basic,
      rows,
      columns,
      positionOfRow,
      rowCount,
      columnCount,
      noiseLevel,
    );
    const rowSlots = (this.rowSlots = growIntegers(this.rowSlots, entries, space));
    space.kernels.listActiveRows(start, index, basic, rows, positionOfRow, rowCount, columnCount, rowStart, rowSlots);
    const firstLower = space.kernels.takeColumnSingletons(
      start,
      index,
      value,
      basic,
      rows,
      columnCount,
      noiseLevel,
      rowStart,
      rowSlots,
      pending,
      rowAt,
      slotAt,
      positionOfRow,
      positionOfSlot,
      units,
    );
    factors.count = space.kernels.takeRowSingletons(
      start,
      index,
      value,
      basic,
      rows,
      rowCount,
      noiseLevel,
      rowStart,
      rowSlots,
      pending,
      rowAt,
      slotAt,
      positionOfRow,
      positionOfSlot,
      firstLower,
    );
    this.gather(matrix, basic, factors.upperColumns, units, entries);
    this.gather(matrix, basic, factors.lowerColumns, firstLower, entries);
    return 10 * rows + 5 * entries;
  }

  private reserve(size: number): void {
    const { space } = this;
    this.columnCount = growIntegers(this.columnCount, size, space);
    this.rowCount = growIntegers(this.rowCount, size, space);
    this.noiseLevel = growReals(this.noiseLevel, size, space);
    this.rowStart = growIntegers(this.rowStart, size + 1, space);
    this.pending = growIntegers(this.pending, size, space);
  }

  private gather(
    { start, index, value }: SparseMatrix,
    basic: Int32Array,
    to: Segments,
    from: number,
    entries: number,
  ): void {
    const { slotAt, positionOfRow, inversePivot, count, upperColumns } = this.factors;
    to.reserveEntries(entries);
    to.tail = this.space.kernels.gatherTriangle(
      start,
      index,
      value,
      basic,
      slotAt,
      positionOfRow,
      inversePivot,
      from,
      count,
      to === upperColumns,
      to.start,
      to.end,
      to.limit,
      to.index,
      to.value,
    );
  }
}
