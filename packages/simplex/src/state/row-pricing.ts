/**
 * Computes y'[A I] for the columns that may enter the basis, row by row, so that a sparse y costs only the rows that it
 * touches. Each row keeps those columns at its front. Basic and fixed columns sit behind them and cost nothing, which
 * matters deep in a search tree, where most columns are fixed.
 */
import type { IndexedVector, SparseMatrix } from "@zerogap/sparse";
import type { Region } from "../kernels/arena.js";

export class RowPricing {
  /** The last product: `value[k]` belongs to variable `index[k]`, for k < count. It lists every nonzero logical. */
  readonly index: Int32Array;
  readonly value: Float64Array;
  count = 0;

  readonly rowStart: Int32Array;
  readonly rowIndex: Int32Array;
  readonly rowValue: Float64Array;
  private readonly pricedEnd: Int32Array;
  private readonly priced: Int8Array;
  /** Where each entry of the matrix by columns is in the matrix by rows, and the inverse. */
  private readonly placeInRow: Int32Array;
  private readonly placeInColumn: Int32Array;
  private readonly sum: Float64Array;
  private readonly work: Float64Array;

  /** The columns to price are those whose `move` is nonzero. */
  constructor(
    private readonly matrix: SparseMatrix,
    private readonly move: Int8Array,
    private readonly space: Region,
  ) {
    const { rows, columns, start, index, value } = matrix;
    this.index = space.integers(rows + columns + 1);
    this.value = space.reals(rows + columns + 1);
    this.rowStart = space.integers(rows + 1);
    this.rowIndex = space.integers(start[columns]);
    this.rowValue = space.reals(start[columns]);
    this.pricedEnd = space.integers(rows);
    this.priced = space.flags(columns).fill(1);
    this.placeInRow = space.integers(start[columns]);
    this.placeInColumn = space.integers(start[columns]);
    this.sum = space.reals(columns);
    this.work = space.reals(1);
    const { rowStart, pricedEnd, rowIndex, rowValue, placeInRow, placeInColumn } = this;
    space.kernels.fillRows(
      start,
      index,
      value,
      rows,
      columns,
      rowStart,
      pricedEnd,
      rowIndex,
      rowValue,
      placeInRow,
      placeInColumn,
    );
  }

  /** Call when the `move` of variable `j` has changed. */
  follow(j: number): void {
    if (j < this.priced.length && (this.priced[j] === 1) !== (this.move[j] !== 0)) this.followRange(j, j + 1);
  }

  followAll(): void {
    this.followRange(0, this.priced.length);
  }

  private followRange(from: number, to: number): void {
    const { start, index, value } = this.matrix;
    const { move, priced, pricedEnd, rowIndex, rowValue, placeInRow, placeInColumn } = this;
    const moved = this.space.kernels.followMoves(
      start,
      index,
      value,
      move,
      priced,
      from,
      to,
      pricedEnd,
      rowIndex,
      rowValue,
      placeInRow,
      placeInColumn,
    );
    this.work[0] += to - from + 4 * moved;
  }

  multiply(y: IndexedVector): void {
    const { rowStart, pricedEnd, rowIndex, rowValue, sum, index, value, work } = this;
    this.count = this.space.kernels.priceRows(
      rowStart,
      pricedEnd,
      rowIndex,
      rowValue,
      sum.length,
      y.value,
      y.index,
      y.count,
      sum,
      index,
      value,
      work,
    );
  }

  /** The work done since this was last called. */
  takeWork(): number {
    const work = this.work[0];
    this.work[0] = 0;
    return work;
  }
}
