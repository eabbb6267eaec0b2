// Solves L D L' x = b in place. Panels are stored by rows, so going forward is a dot product for each row, and going
// back subtracts a multiple of each row.

import { firstColumn, heightOf, integerAt, order, permuted, pivots, rowsOf, valuesOf, vector, widthOf } from "./layout";

export { bind } from "./layout";
export { loadEntries, prepare } from "./load";

export function solve(panels: i32): void {
  const size = firstColumn(panels);
  for (let j = 0; j < size; j++) store<f64>(permuted + 8 * j, load<f64>(vector + 8 * integerAt(order, j)));
  for (let panel = 0; panel < panels; panel++) forward(panel);
  for (let k = 0; k < 8 * size; k += 8) {
    const pivot = load<f64>(pivots + k);
    store<f64>(permuted + k, pivot === 0 ? 0 : load<f64>(permuted + k) / pivot);
  }
  for (let panel = panels - 1; panel >= 0; panel--) backward(panel);
  for (let j = 0; j < size; j++) store<f64>(vector + 8 * integerAt(order, j), load<f64>(permuted + 8 * j));
}

function forward(panel: i32): void {
  const stride = 8 * widthOf(panel);
  const rows = rowsOf(panel);
  const own = permuted + 8 * firstColumn(panel);
  let row = valuesOf(panel);
  for (let r = 1, height = heightOf(panel); r < height; r++) {
    row += stride;
    const length = min(8 * r, stride);
    let k = 0;
    let sum: f64 = 0;
    if (length >= 32) {
      let left = f64x2.splat(0);
      let right = left;
      for (; k + 32 <= length; k += 32) {
        left = f64x2.add(left, f64x2.mul(v128.load(row + k), v128.load(own + k)));
        right = f64x2.add(right, f64x2.mul(v128.load(row + k, 16), v128.load(own + k, 16)));
      }
      left = f64x2.add(left, right);
      sum = f64x2.extract_lane(left, 0) + f64x2.extract_lane(left, 1);
    }
    for (; k < length; k += 8) sum += load<f64>(row + k) * load<f64>(own + k);
    const entry = permuted + 8 * integerAt(rows, r);
    store<f64>(entry, load<f64>(entry) - sum);
  }
}

function backward(panel: i32): void {
  const stride = 8 * widthOf(panel);
  const rows = rowsOf(panel);
  const own = permuted + 8 * firstColumn(panel);
  const block = valuesOf(panel);
  for (let r = heightOf(panel) - 1; r > 0; r--) {
    const row = block + stride * r;
    const length = min(8 * r, stride);
    const factor = load<f64>(permuted + 8 * integerAt(rows, r));
    const factors = f64x2.splat(factor);
    let k = 0;
    for (; k + 32 <= length; k += 32) {
      v128.store(own + k, f64x2.sub(v128.load(own + k), f64x2.mul(v128.load(row + k), factors)));
      v128.store(own + k, f64x2.sub(v128.load(own + k, 16), f64x2.mul(v128.load(row + k, 16), factors)), 16);
    }
    for (; k < length; k += 8) store<f64>(own + k, load<f64>(own + k) - load<f64>(row + k) * factor);
  }
}
