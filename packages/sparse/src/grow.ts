/** `array` itself if it holds `length` entries, else a copy with room to spare. */
export function growIntegers(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** `array` itself if it holds `length` entries, else a copy with room to spare. */
export function growReals(array: Float64Array, length: number): Float64Array {
  if (length <= array.length) return array;
  const larger = new Float64Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}
