// The steps of a factorisation, as src/dense/kernels.ts describes them. Nearly all the arithmetic is in one 4 by 4
// tile of eight f64x2 sums: four rows of a panel, read in place, times a packed strip of four rows of L D.

import { firstColumn, heightOf, integerAt, pivots, place, rowsOf, scratch, steps, valuesOf, widthOf } from "./layout";

export { bind } from "./layout";

// The scratch area, for panels up to 128 wide, as offsets in bytes.
/** For each packed row, the offset in bytes of its column within a row of the target. */
const OFFSETS = 0;
/** Stands in for the target rows that a tile lacks at the foot of a panel. */
const SINK = 512;
const RECIPROCALS = 1536;
const STRIPS = 2560;

/** An update with at most this many products in a row is over before packing would pay. */
const FEW_PRODUCTS = 2;

export function eliminate(from: i32, to: i32): void {
  let located = -1;
  for (let step = steps + 16 * from; step < steps + 16 * to; step += 16) {
    const source = integerAt(step, 0);
    const target = integerAt(step, 1);
    if (source === target) factor(target);
    else {
      if (located !== target) locateRows(target);
      located = target;
      update(source, target, integerAt(step, 2), integerAt(step, 3));
    }
  }
}

function locateRows(panel: i32): void {
  const rows = rowsOf(panel);
  const stride = 8 * widthOf(panel);
  let row = valuesOf(panel);
  for (let r = 0, height = heightOf(panel); r < height; r++) {
    store<i32>(place + 4 * integerAt(rows, r), row);
    row += stride;
  }
}

function targetRow(rows: i32, r: i32, height: i32): i32 {
  return r < height ? integerAt(place, integerAt(rows, r)) : scratch + SINK;
}

function update(source: i32, target: i32, firstRow: i32, count: i32): void {
  const width = widthOf(source);
  const stride = 8 * width;
  const height = heightOf(source) - firstRow;
  const rows = rowsOf(source) + 4 * firstRow;
  const block = valuesOf(source) + stride * firstRow;
  const diagonal = pivots + 8 * firstColumn(source);
  const origin = firstColumn(target);
  if (count * width <= FEW_PRODUCTS) {
    for (let c = 0; c < count; c++) {
      const offset = 8 * (integerAt(rows, c) - origin);
      for (let r = c; r < height; r++) {
        const entry = integerAt(place, integerAt(rows, r)) + offset;
        store<f64>(entry, load<f64>(entry) - scaledDot(block + stride * r, block + stride * c, diagonal, 0, stride));
      }
    }
    return;
  }
  for (let c = 0; c < count; c += 4) pack(block, width, rows, origin, diagonal, c, count, width);
  for (let r = 0; r < height; r += 4) {
    const row0 = targetRow(rows, r, height);
    const row1 = targetRow(rows, r + 1, height);
    const row2 = targetRow(rows, r + 2, height);
    const row3 = targetRow(rows, r + 3, height);
    subtractTiles(block + stride * r, stride, stride, 0, min(count, r + 4), row0, row1, row2, row3);
  }
}

/** The sum of a[k] b[k] diagonal[k] over the byte offsets `from` up to `to`. */
function scaledDot(a: i32, b: i32, diagonal: i32, from: i32, to: i32): f64 {
  let sum: f64 = 0;
  for (let k = from; k < to; k += 8) sum += load<f64>(a + k) * (load<f64>(b + k) * load<f64>(diagonal + k));
  return sum;
}

/**
 * Interleaves the first `depth` entries of rows `first` to `first + 3` of L D. A row past `count` is packed as zeros,
 * and aimed at the strip's first column.
 */
function pack(block: i32, width: i32, rows: i32, origin: i32, diagonal: i32, first: i32, count: i32, depth: i32): void {
  for (let c = first; c < first + 4; c++) {
    const present = c < count;
    const r = present ? c : first;
    const row = block + 8 * width * r;
    const lane = scratch + STRIPS + 8 * (width * first + c - first);
    store<i32>(scratch + OFFSETS + 4 * c, 8 * (integerAt(rows, r) - origin));
    for (let k = 0; k < 8 * depth; k += 8) {
      store<f64>(lane + 4 * k, present ? load<f64>(row + k) * load<f64>(diagonal + k) : 0);
    }
  }
}

/**
 * Subtracts from four target rows the products of the four rows at `source` with the packed rows `from` up to `to`,
 * over `depth` bytes. At the foot of a panel it reads past the end, and those products go to the sink.
 */
function subtractTiles(
  source: i32,
  stride: i32,
  depth: i32,
  from: i32,
  to: i32,
  row0: i32,
  row1: i32,
  row2: i32,
  row3: i32,
): void {
  for (let c = from; c < to; c += 4) {
    let left0 = f64x2.splat(0);
    let left1 = left0;
    let left2 = left0;
    let left3 = left0;
    let right0 = left0;
    let right1 = left0;
    let right2 = left0;
    let right3 = left0;
    let strip = scratch + STRIPS + stride * c;
    let entry = source;
    const end = source + depth;
    do {
      const left = v128.load(strip);
      const right = v128.load(strip, 16);
      let factor = v128.load64_splat(entry);
      left0 = f64x2.add(left0, f64x2.mul(factor, left));
      right0 = f64x2.add(right0, f64x2.mul(factor, right));
      factor = v128.load64_splat(entry + stride);
      left1 = f64x2.add(left1, f64x2.mul(factor, left));
      right1 = f64x2.add(right1, f64x2.mul(factor, right));
      factor = v128.load64_splat(entry + 2 * stride);
      left2 = f64x2.add(left2, f64x2.mul(factor, left));
      right2 = f64x2.add(right2, f64x2.mul(factor, right));
      factor = v128.load64_splat(entry + 3 * stride);
      left3 = f64x2.add(left3, f64x2.mul(factor, left));
      right3 = f64x2.add(right3, f64x2.mul(factor, right));
      strip += 32;
      entry += 8;
    } while (entry < end);
    const offsets = scratch + OFFSETS + 4 * c;
    const first = integerAt(offsets, 0);
    const fourth = integerAt(offsets, 3);
    if (fourth === first + 24) {
      subtractAdjacent(row0 + first, left0, right0);
      subtractAdjacent(row1 + first, left1, right1);
      subtractAdjacent(row2 + first, left2, right2);
      subtractAdjacent(row3 + first, left3, right3);
    } else {
      const second = integerAt(offsets, 1);
      const third = integerAt(offsets, 2);
      subtractLanes(row0 + first, row0 + second, left0);
      subtractLanes(row1 + first, row1 + second, left1);
      subtractLanes(row2 + first, row2 + second, left2);
      subtractLanes(row3 + first, row3 + second, left3);
      subtractLanes(row0 + third, row0 + fourth, right0);
      subtractLanes(row1 + third, row1 + fourth, right1);
      subtractLanes(row2 + third, row2 + fourth, right2);
      subtractLanes(row3 + third, row3 + fourth, right3);
    }
  }
}

function subtractAdjacent(entry: i32, left: v128, right: v128): void {
  v128.store(entry, f64x2.sub(v128.load(entry), left));
  v128.store(entry, f64x2.sub(v128.load(entry, 16), right), 16);
}

function subtractLanes(first: i32, second: i32, amounts: v128): void {
  store<f64>(first, load<f64>(first) - f64x2.extract_lane(amounts, 0));
  store<f64>(second, load<f64>(second) - f64x2.extract_lane(amounts, 1));
}

/** Goes down the panel four rows at a time, and along them four columns at a time. */
function factor(panel: i32): void {
  const width = widthOf(panel);
  const stride = 8 * width;
  const height = heightOf(panel);
  const block = valuesOf(panel);
  const diagonal = pivots + 8 * firstColumn(panel);
  const sink = scratch + SINK;
  for (let r = 0; r < height; r += 4) {
    const row0 = block + stride * r;
    const row1 = r + 1 < height ? row0 + stride : sink;
    const row2 = r + 2 < height ? row1 + stride : sink;
    const row3 = r + 3 < height ? row2 + stride : sink;
    for (let c = 0; c < min(width, r + 4); c += 4) {
      if (c > 0) {
        if (c === r) pack(block, width, rowsOf(panel), firstColumn(panel), diagonal, c, width, c);
        subtractTiles(row0, stride, 8 * c, c, c + 4, row0, row1, row2, row3);
      }
      finishTile(block, stride, diagonal, r, min(r + 4, height), c, min(c + 4, width));
    }
  }
}

/** Completes a tile of L, from which the columns to its left have been subtracted. */
function finishTile(block: i32, stride: i32, diagonal: i32, top: i32, foot: i32, from: i32, to: i32): void {
  for (let c = from; c < to; c++) {
    const pivotRow = block + stride * c;
    const reciprocal = scratch + RECIPROCALS + 8 * c;
    if (c >= top) {
      const pivot = load<f64>(pivotRow + 8 * c) - scaledDot(pivotRow, pivotRow, diagonal, 8 * from, 8 * c);
      const accepted = pivot / load<f64>(diagonal + 8 * c) > 1;
      store<f64>(diagonal + 8 * c, accepted ? pivot : 0);
      store<f64>(reciprocal, accepted ? 1 / pivot : 0);
    }
    for (let row = block + stride * max(top, c + 1); row < block + stride * foot; row += stride) {
      const entry = load<f64>(row + 8 * c) - scaledDot(row, pivotRow, diagonal, 8 * from, 8 * c);
      store<f64>(row + 8 * c, entry * load<f64>(reciprocal));
    }
  }
}
