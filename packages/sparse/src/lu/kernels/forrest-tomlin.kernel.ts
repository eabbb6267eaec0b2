/** The row transformations of the Forrest-Tomlin update. Number t moves position `retired[t]` to `first + t`. */
import type { int } from "../../kernel-types.js";

/** Stands in for a sum that cancelled exactly, so that its position is not listed again. */
const CANCELLED_ENTRY: number = 1e-300;

/** x = R x. Appends to the `listed` nonzeros, and returns their new number. */
export function applyTransformations(
  start: Int32Array,
  end: Int32Array,
  index: Int32Array,
  value: Float64Array,
  retired: Int32Array,
  updates: int,
  first: int,
  x: Float64Array,
  nonzeros: Int32Array,
  listed: int,
): int {
  for (let t: int = 0; t < updates; t++) {
    let sum = x[retired[t]];
    for (let k = start[t], last = end[t]; k < last; k++) sum += value[k] * x[index[k]];
    x[retired[t]] = 0;
    x[first + t] = sum;
    nonzeros[listed] = first + t;
    listed += Number(sum !== 0);
  }
  return listed;
}

/** x = R' x. Appends to the `listed` nonzeros, and returns their new number. */
export function applyTransposedTransformations(
  start: Int32Array,
  end: Int32Array,
  index: Int32Array,
  value: Float64Array,
  retired: Int32Array,
  updates: int,
  first: int,
  x: Float64Array,
  nonzeros: Int32Array,
  listed: int,
  work: Float64Array,
): int {
  let entries = updates;
  for (let t = updates - 1; t >= 0; t--) {
    const entry = x[first + t];
    if (entry === 0) continue;
    x[first + t] = 0;
    x[retired[t]] = entry;
    nonzeros[listed++] = retired[t];
    const last = end[t];
    entries += last - start[t];
    for (let k = start[t]; k < last; k++) {
      const p = index[k];
      const sum = x[p] + value[k] * entry;
      nonzeros[listed] = p;
      listed += Number(x[p] === 0);
      x[p] = sum === 0 ? CANCELLED_ENTRY : sum;
    }
  }
  work[0] += entries;
  return listed;
}

/** Copies the listed entries of `x` that are nonzero into packed arrays, and returns their number. */
export function packEntries(
  x: Float64Array,
  nonzeros: Int32Array,
  listed: int,
  index: Int32Array,
  value: Float64Array,
): int {
  let count: int = 0;
  for (let k: int = 0; k < listed; k++) {
    const p = nonzeros[k];
    index[count] = p;
    value[count] = x[p];
    count += Number(x[p] !== 0);
  }
  return count;
}
