/**
 * Computes y'[A I] for the columns that may enter the basis, row by row, so that a sparse y costs only the rows that it
 * touches. Each row keeps those columns at its front. Basic and fixed columns sit behind them and cost nothing, which
 * matters deep in a search tree, where most columns are fixed.
 */
import type { IndexedVector, SparseMatrix } from "@zerogap/sparse";

/** Entries of a product no larger than this are rounding noise. */
const NEGLIGIBLE = 1e-14;
/** With more multiplications than this share of the columns, scanning the result beats listing it on the way. */
const DENSE_PRODUCT = 0.3;

export class RowPricing {
  /** The last product: `value[k]` belongs to variable `index[k]`, for k < count. It lists every nonzero logical. */
  readonly index: Int32Array;
  readonly value: Float64Array;
  count = 0;

  readonly rowStart: Int32Array;
  readonly rowIndex: Int32Array;
  readonly rowValue: Float64Array;
  private readonly pricedEnd: Int32Array;
  private readonly priced: Uint8Array;
  /** Where each entry of the matrix by columns is in the matrix by rows, and the inverse. */
  private readonly placeInRow: Int32Array;
  private readonly placeInColumn: Int32Array;
  private readonly sum: Float64Array;

  constructor(private readonly matrix: SparseMatrix) {
    const { rows, columns, start } = matrix;
    this.index = new Int32Array(rows + columns);
    this.value = new Float64Array(rows + columns);
    this.rowStart = new Int32Array(rows + 1);
    this.rowIndex = new Int32Array(start[columns]);
    this.rowValue = new Float64Array(start[columns]);
    this.pricedEnd = new Int32Array(rows);
    this.priced = new Uint8Array(columns).fill(1);
    this.placeInRow = new Int32Array(start[columns]);
    this.placeInColumn = new Int32Array(start[columns]);
    this.sum = new Float64Array(columns);
    this.fillRows();
  }

  private fillRows(): void {
    const { rows, columns, start, index, value } = this.matrix;
    const { rowStart, rowIndex, rowValue, pricedEnd, placeInRow, placeInColumn } = this;
    for (let k = 0; k < start[columns]; k++) rowStart[index[k] + 1]++;
    for (let i = 0; i < rows; i++) rowStart[i + 1] += pricedEnd[i] = rowStart[i];
    for (let j = 0; j < columns; j++) {
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        const place = pricedEnd[index[k]]++;
        rowIndex[place] = j;
        rowValue[place] = value[k];
        placeInRow[k] = place;
        placeInColumn[place] = k;
      }
    }
  }

  /** Includes variable `j` in later products, or leaves it out. */
  setPriced(j: number, priced: boolean): void {
    if (j < this.priced.length && (this.priced[j] === 1) !== priced) this.toggle(j, priced);
  }

  /** Prices exactly the columns whose `move` is nonzero. */
  follow(move: Int8Array): void {
    const priced = this.priced;
    for (let j = 0; j < priced.length; j++) if ((move[j] !== 0) !== (priced[j] === 1)) this.toggle(j, move[j] !== 0);
  }

  private toggle(j: number, priced: boolean): void {
    const { start, index, value } = this.matrix;
    const { rowIndex, rowValue, pricedEnd, placeInRow, placeInColumn } = this;
    this.priced[j] = priced ? 1 : 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const from = placeInRow[k];
      const to = priced ? pricedEnd[index[k]]++ : --pricedEnd[index[k]];
      const displaced = placeInColumn[to];
      rowIndex[from] = rowIndex[to];
      rowValue[from] = rowValue[to];
      placeInColumn[from] = displaced;
      placeInRow[displaced] = from;
      rowIndex[to] = j;
      rowValue[to] = value[k];
      placeInColumn[to] = k;
      placeInRow[k] = to;
    }
  }

  /** Returns the work done. */
  multiply(y: IndexedVector): number {
    const { rowStart, pricedEnd } = this;
    const columns = this.sum.length;
    let products = 0;
    for (let k = 0; k < y.count; k++) products += pricedEnd[y.index[k]] - rowStart[y.index[k]];
    if (products > DENSE_PRODUCT * columns) {
      this.scatter(y);
      this.collectAll();
    } else this.collectListed(this.scatterAndList(y));
    this.appendLogicals(y);
    return products + 3 * y.count + Math.min(columns, 3 * products);
  }

  private scatter({ index, value, count }: IndexedVector): void {
    const { rowStart, pricedEnd, rowIndex, rowValue, sum } = this;
    for (let at = 0; at < count; at++) {
      const i = index[at];
      const factor = value[i];
      for (let k = rowStart[i], end = pricedEnd[i]; k < end; k++) sum[rowIndex[k]] += factor * rowValue[k];
    }
  }

  private collectAll(): void {
    const { index, value, sum } = this;
    let count = 0;
    for (let j = 0; j < sum.length; j++) {
      // Written without a branch, since whether an entry is zero cannot be predicted.
      index[count] = j;
      value[count] = sum[j];
      count += +(Math.abs(sum[j]) > NEGLIGIBLE);
      sum[j] = 0;
    }
    this.count = count;
  }

  /** A column whose sum cancels on the way is listed twice; there are fewer products than columns, so the list fits. */
  private scatterAndList({ index, value, count }: IndexedVector): number {
    const { rowStart, pricedEnd, rowIndex, rowValue, sum, index: list } = this;
    let listed = 0;
    for (let at = 0; at < count; at++) {
      const i = index[at];
      const factor = value[i];
      for (let k = rowStart[i], end = pricedEnd[i]; k < end; k++) {
        const j = rowIndex[k];
        list[listed] = j;
        listed += +(sum[j] === 0);
        sum[j] += factor * rowValue[k];
      }
    }
    return listed;
  }

  private collectListed(listed: number): void {
    const { index, value, sum } = this;
    let count = 0;
    for (let k = 0; k < listed; k++) {
      const j = index[k];
      index[count] = j;
      value[count] = sum[j];
      count += +(Math.abs(sum[j]) > NEGLIGIBLE);
      sum[j] = 0;
    }
    this.count = count;
  }

  private appendLogicals(y: IndexedVector): void {
    const { index, value, count } = this;
    const columns = this.sum.length;
    for (let k = 0; k < y.count; k++) {
      index[count + k] = columns + y.index[k];
      value[count + k] = y.value[y.index[k]];
    }
    this.count = count + y.count;
  }
}
