/** The matrix by rows, where row i holds its priced columns at `rowStart[i] <= k < pricedEnd[i]`. See `RowPricing`. */
import type { int } from "@zerogap/sparse/internal";

/** Entries of a product no larger than this are rounding noise. */
const NEGLIGIBLE_PRODUCT: number = 1e-14;

export function fillRows(
  start: Int32Array,
  index: Int32Array,
  value: Float64Array,
  rows: int,
  columns: int,
  rowStart: Int32Array,
  pricedEnd: Int32Array,
  rowIndex: Int32Array,
  rowValue: Float64Array,
  placeInRow: Int32Array,
  placeInColumn: Int32Array,
): void {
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

/** Of the columns `list[0..count)`, prices exactly those whose `move` is nonzero. Returns the entries moved. */
export function followMoves(
  start: Int32Array,
  index: Int32Array,
  value: Float64Array,
  move: Int8Array,
  priced: Int8Array,
  list: Int32Array,
  count: int,
  pricedEnd: Int32Array,
  rowIndex: Int32Array,
  rowValue: Float64Array,
  placeInRow: Int32Array,
  placeInColumn: Int32Array,
): int {
  let moved: int = 0;
  for (let at: int = 0; at < count; at++) {
    const j = list[at];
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
  return moved;
}

/** Packs y'[A I] into `list` and `product`, and returns its length. `sum` is all zero before and after. */
export function priceRows(
  rowStart: Int32Array,
  pricedEnd: Int32Array,
  rowIndex: Int32Array,
  rowValue: Float64Array,
  columns: int,
  y: Float64Array,
  yList: Int32Array,
  yCount: int,
  sum: Float64Array,
  list: Int32Array,
  product: Float64Array,
  work: Float64Array,
): int {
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
  work[0] += products + 5 * yCount + (scanning ? listed : 3 * listed);
  return count;
}

/** Sorts a list of distinct numbers below 32 `words`. `bits` is all zero before and after. */
export function sortByBits(list: Int32Array, count: int, bits: Int32Array, words: int): void {
  for (let k: int = 0; k < count; k++) bits[list[k] >> 5] |= 1 << (list[k] & 31);
  let k: int = 0;
  for (let word: int = 0; word < words; word++) {
    for (let left = bits[word]; left !== 0; left &= left - 1) list[k++] = (word << 5) + 31 - Math.clz32(left & -left);
    bits[word] = 0;
  }
}
