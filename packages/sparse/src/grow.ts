import type { Allocator } from "./workspace.js";

/** `array` itself if it holds `length` entries, else a copy with room to spare. */
export function growIntegers(array: Int32Array, length: number, allocator: Allocator): Int32Array {
  if (length <= array.length) return array;
  const larger = allocator.integers(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** `array` itself if it holds `length` entries, else a copy with room to spare. */
export function growReals(array: Float64Array, length: number, allocator: Allocator): Float64Array {
  if (length <= array.length) return array;
  const larger = allocator.reals(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}
