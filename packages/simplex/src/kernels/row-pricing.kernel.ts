/**
 * Computes y'[A I] for the columns that may enter the basis, row by row, so that a sparse y costs only the rows that it
 * touches. Each row keeps those columns at its front. Basic and fixed columns sit behind them and cost nothing, which
 * matters deep in a search tree, where most columns are fixed.
 */
import type { int, ListedVector } from "@zerogap/sparse/internal";

/** Entries of a product no larger than this are rounding noise. */
const NEGLIGIBLE_PRODUCT: number = 1e-14;
/** Where the sums outgrow the cache, a long y is priced in the order of the rows, whose columns then lie closer together. */
const CACHED_COLUMNS: int = 30_000;
const FEWEST_SORTED: int = 200;

export interface MatrixByRows {
  readonly rows: int;
  readonly columns: int;
  /** The matrix by columns. */
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
  /** Row i holds its priced columns at `rowStart[i] <= k < pricedEnd[i]`, and then the others. */
  readonly rowStart: Int32Array;
  readonly pricedEnd: Int32Array;
  readonly rowIndex: Int32Array;
  readonly rowValue: Float64Array;
  /** Where each entry of the matrix by columns is in the matrix by rows, and the inverse. */
  readonly placeInRow: Int32Array;
  readonly placeInColumn: Int32Array;
  readonly priced: Int8Array;
  /** The columns to price are those whose `move` is nonzero. */
  readonly move: Int8Array;
  /** The columns whose `move` has changed since the last product. If they overflow the list, all are looked at. */
  readonly moved: Int32Array;
  movedCount: int;
  /** A sum for each column and a bit for each row, all zero between products. */
  readonly sum: Float64Array;
  readonly bits: Int32Array;
  /** The last product: `product[k]` belongs to variable `list[k]`, for k < count. It lists every nonzero logical. */
  readonly list: Int32Array;
  readonly product: Float64Array;
  count: int;
  work: number;
}

export function fillRows(matrix: MatrixByRows): void {
  const { rows, columns, start, index, value, rowStart, pricedEnd, rowIndex, rowValue, placeInRow, placeInColumn } =
    matrix;
  for (let k: int = 0; k < start[columns]; k++) rowStart[index[k] + 1] += 1;
  for (let i: int = 0; i < rows; i++) {
    pricedEnd[i] = rowStart[i];
    rowStart[i + 1] += rowStart[i];
  }
  for (let j: int = 0; j < columns; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const place = pricedEnd[index[k]];
      pricedEnd[index[k]] = place + 1;
      rowIndex[place] = j;
      rowValue[place] = value[k];
      placeInRow[k] = place;
      placeInColumn[place] = k;
    }
  }
}

/** Call when the `move` of variable `j` has changed. The rows are brought up to date when they are next used. */
export function noteMove(matrix: MatrixByRows, j: int): void {
  if (j >= matrix.columns || matrix.movedCount > matrix.columns) return;
  matrix.moved[matrix.movedCount++] = j;
}

export function noteAllMoves(matrix: MatrixByRows): void {
  matrix.movedCount = matrix.columns + 1;
}

function followMoves(matrix: MatrixByRows): void {
  const { start, index, value, move, priced, pricedEnd, rowIndex, rowValue, placeInRow, placeInColumn } = matrix;
  const isAll = matrix.movedCount > matrix.columns;
  const count = isAll ? matrix.columns : matrix.movedCount;
  const list = matrix.moved;
  let moved: int = 0;
  matrix.movedCount = 0;
  for (let at: int = 0; at < count; at++) {
    const j = isAll ? at : list[at];
    const wanted = Number(move[j] !== 0);
    if (wanted === priced[j]) continue;
    priced[j] = wanted;
    moved += start[j + 1] - start[j];
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const place = placeInRow[k];
      const border = pricedEnd[index[k]] + wanted - 1;
      const displaced = placeInColumn[border];
      pricedEnd[index[k]] = border + wanted;
      rowIndex[place] = rowIndex[border];
      rowValue[place] = rowValue[border];
      placeInColumn[place] = displaced;
      placeInRow[displaced] = place;
      rowIndex[border] = j;
      rowValue[border] = value[k];
      placeInColumn[border] = k;
      placeInRow[k] = border;
    }
  }
  matrix.work += count + 4 * moved;
}

/** Packs multipliers'[A I] into `list` and `product`. */
export function priceRows(matrix: MatrixByRows, multipliers: ListedVector): void {
  const { value: y, index: yList, count: yCount } = multipliers;
  if (matrix.movedCount > 0) followMoves(matrix);
  const { columns, rowStart, pricedEnd, rowIndex, rowValue, sum, list, product } = matrix;
  if (yCount >= FEWEST_SORTED && columns > CACHED_COLUMNS)
    sortByBits(yList, yCount, matrix.bits, (matrix.rows >> 5) + 1);
  let products: int = 0;
  for (let at: int = 0; at < yCount; at++) products += pricedEnd[yList[at]] - rowStart[yList[at]];
  // With many products, scanning all columns beats listing them on the way. A sum that cancels may be listed twice.
  const scanning = products > columns >> 1;
  let listed: int = scanning ? columns : 0;
  for (let at: int = 0; at < yCount; at++) {
    const i = yList[at];
    const factor = y[i];
    const end = pricedEnd[i];
    if (scanning) {
      for (let k = rowStart[i]; k < end; k++) sum[rowIndex[k]] += factor * rowValue[k];
      continue;
    }
    for (let k = rowStart[i]; k < end; k++) {
      const j = rowIndex[k];
      list[listed] = j;
      listed += Number(sum[j] === 0);
      sum[j] += factor * rowValue[k];
    }
  }
  let count: int = 0;
  for (let k: int = 0; k < listed; k++) {
    // Written without a branch, since whether an entry is zero cannot be predicted.
    const j = scanning ? k : list[k];
    list[count] = j;
    product[count] = sum[j];
    count += Number(Math.abs(sum[j]) > NEGLIGIBLE_PRODUCT);
    sum[j] = 0;
  }
  for (let at: int = 0; at < yCount; at++) {
    list[count] = columns + yList[at];
    product[count++] = y[yList[at]];
  }
  matrix.work += products + 5 * yCount + (scanning ? listed : 3 * listed);
  matrix.count = count;
}

/** Sorts a list of distinct numbers below 32 `words`. `bits` is all zero before and after. */
function sortByBits(list: Int32Array, count: int, bits: Int32Array, words: int): void {
  for (let k: int = 0; k < count; k++) bits[list[k] >> 5] |= 1 << (list[k] & 31);
  let k: int = 0;
  for (let word: int = 0; word < words; word++) {
    for (let left = bits[word]; left !== 0; left &= left - 1) list[k++] = (word << 5) + 31 - Math.clz32(left & -left);
    bits[word] = 0;
  }
}
