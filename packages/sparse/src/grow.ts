import { pooledIntegers, pooledReals } from "./pooled-arrays.js";
import type { Allocator } from "./workspace.js";

const POOL: Allocator = { reals: pooledReals, integers: pooledIntegers };

/** `array` itself if it holds `length` entries, else a copy with room to spare. */
export function growIntegers(array: Int32Array, length: number, allocator: Allocator = POOL): Int32Array {
  if (length <= array.length) return array;
  const larger = allocator.integers(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** `array` itself if it holds `length` entries, else a copy with room to spare. */
export function growReals(array: Float64Array, length: number, allocator: Allocator = POOL): Float64Array {
  if (length <= array.length) return array;
  const larger = allocator.reals(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}
