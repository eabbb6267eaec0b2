/**
 * Zeroed arrays, of which the short ones share a buffer. A buffer of its own costs an array twenty times as much as a view
 * does, and that decides the time of a small solve. They are for a solver's own state: a user may transfer the buffer of
 * an array that is returned.
 */

const SLAB_BYTES = 16_384;
const LARGEST_SHARED_BYTES = 2048;

let slab: ArrayBuffer | undefined;
let offset = 0;
let used = 0;

/** The buffer for so many bytes, which start at `offset`. */
function take(bytes: number): ArrayBuffer {
  offset = 0;
  if (bytes > LARGEST_SHARED_BYTES) return new ArrayBuffer(bytes);
  if (!slab || used + bytes > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  offset = used;
  used += (bytes + 7) & ~7;
  return slab;
}

export function pooledReals(length: number): Float64Array {
  return new Float64Array(take(8 * length), offset, length);
}

export function pooledSingles(length: number): Float32Array {
  return new Float32Array(take(4 * length), offset, length);
}

export function pooledIntegers(length: number): Int32Array {
  return new Int32Array(take(4 * length), offset, length);
}

export function pooledBytes(length: number): Uint8Array {
  return new Uint8Array(take(length), offset, length);
}
