/**
 * Computes y'[A I] for the columns that may enter the basis, row by row, so that a sparse y costs only the rows that it
 * touches. Each row keeps those columns at its front. Basic and fixed columns sit behind them and cost nothing, which
 * matters deep in a search tree, where most columns are fixed.
 */
import type { IndexedVector, SparseMatrix } from "@zerogap/sparse";
import type { Region } from "../kernels/arena.js";

/** Where the sums outgrow the cache, a long y is priced in the order of the rows, whose columns then lie closer together. */
const CACHED_COLUMNS = 30_000;
const FEWEST_SORTED = 200;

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
  /** The columns whose `move` has changed. If they overflow the list, all are looked at. */
  private readonly stale: Int32Array;
  private staleCount = 0;
  private readonly sum: Float64Array;
  private readonly bits: Int32Array;
  private readonly work: Float64Array;

  /** The columns to price are those whose `move` is nonzero. `everything` lists all columns. */
  constructor(
    private readonly matrix: SparseMatrix,
    private readonly move: Int8Array,
    private readonly everything: Int32Array,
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
    this.stale = space.integers(columns);
    this.sum = space.reals(columns);
    this.bits = space.integers((rows >> 5) + 1);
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

  /** Call when the `move` of variable `j` has changed. The rows are brought up to date when they are next used. */
  follow(j: number): void {
    if (j >= this.priced.length) return;
    if (this.staleCount < this.stale.length) this.stale[this.staleCount] = j;
    this.staleCount++;
  }

  followAll(): void {
    this.staleCount = this.stale.length + 1;
  }

  private refresh(): void {
    const { start, index, value, columns } = this.matrix;
    const { move, priced, pricedEnd, rowIndex, rowValue, placeInRow, placeInColumn, stale, staleCount } = this;
    const list = staleCount > stale.length ? this.everything : stale;
    const count = staleCount > stale.length ? columns : staleCount;
    const moved = this.space.kernels.followMoves(
      start,
      index,
      value,
      move,
      priced,
      list,
      count,
      pricedEnd,
      rowIndex,
      rowValue,
      placeInRow,
      placeInColumn,
    );
    this.work[0] += count + 4 * moved;
    this.staleCount = 0;
  }

  multiply(y: IndexedVector): void {
    if (this.staleCount > 0) this.refresh();
    const { rowStart, pricedEnd, rowIndex, rowValue, sum, index, value, work } = this;
    if (y.count >= FEWEST_SORTED && sum.length > CACHED_COLUMNS) {
      this.space.kernels.sortByBits(y.index, y.count, this.bits, this.bits.length);
    }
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
