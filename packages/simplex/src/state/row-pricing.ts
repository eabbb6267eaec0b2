/**
 * Computes y'[A I] for the columns that may enter the basis, row by row, so that a sparse y costs only the rows that it
 * touches. Each row keeps those columns at its front. Basic and fixed columns sit behind them and cost nothing, which
 * matters deep in a search tree, where most columns are fixed.
 */
import type { IndexedVector, SparseMatrix } from "@zerogap/sparse";
import type { Space } from "../kernels/space.js";
import type { MatrixByRows } from "../kernels/row-pricing.kernel.js";

export class RowPricing {
  /** The last product: `value[k]` belongs to variable `index[k]`, for k < count. It lists every nonzero logical. */
  readonly index: Int32Array;
  readonly value: Float64Array;
  count = 0;

  readonly rowStart: Int32Array;
  readonly rowIndex: Int32Array;
  readonly rowValue: Float64Array;
  readonly byRows: MatrixByRows;
  /** The columns whose `move` has changed. If they overflow the list, all are looked at. */
  private readonly stale: Int32Array;
  private staleCount = 0;

  /** The columns to price are those whose `move` is nonzero. `everything` lists all columns. */
  constructor(
    { rows, columns, start, index, value }: SparseMatrix,
    move: Int8Array,
    private readonly everything: Int32Array,
    private readonly space: Space,
  ) {
    const entries = start[columns];
    this.stale = space.integers(columns);
    this.byRows = space.record("MatrixByRows", {
      rows,
      columns,
      start,
      index,
      value,
      rowStart: (this.rowStart = space.integers(rows + 1)),
      pricedEnd: space.integers(rows),
      rowIndex: (this.rowIndex = space.integers(entries)),
      rowValue: (this.rowValue = space.reals(entries)),
      placeInRow: space.integers(entries),
      placeInColumn: space.integers(entries),
      priced: space.flags(columns).fill(1),
      move,
      sum: space.reals(columns),
      bits: space.integers((rows >> 5) + 1),
      list: (this.index = space.integers(rows + columns + 1)),
      product: (this.value = space.reals(rows + columns + 1)),
      work: 0,
    });
    space.kernels.fillRows(this.byRows);
  }

  /** Call when the `move` of variable `j` has changed. The rows are brought up to date when they are next used. */
  follow(j: number): void {
    if (j >= this.stale.length) return;
    if (this.staleCount < this.stale.length) this.stale[this.staleCount] = j;
    this.staleCount++;
  }

  followAll(): void {
    this.staleCount = this.stale.length + 1;
  }

  multiply({ value, index, count }: IndexedVector): void {
    const { byRows, stale, staleCount, space } = this;
    if (staleCount > stale.length) space.kernels.followMoves(byRows, this.everything, stale.length);
    else if (staleCount > 0) space.kernels.followMoves(byRows, stale, staleCount);
    this.staleCount = 0;
    this.count = space.kernels.priceRows(byRows, value, index, count);
  }

  /** The work done since this was last called. */
  takeWork(): number {
    const { work } = this.byRows;
    this.byRows.work = 0;
    return work;
  }
}
