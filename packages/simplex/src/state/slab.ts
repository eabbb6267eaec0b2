/** A buffer of its own costs a small array twenty times as much as a view of a shared one does. */
const SLAB_BYTES = 8192;
const LARGEST_SHARED = SLAB_BYTES / 4;

let slab: ArrayBuffer | undefined;
let used = 0;

/** Room for an array that may be kept for long, aligned for any type. Its buffer may hold other arrays too. */
export function keptBytes(length: number): { buffer: ArrayBuffer; at: number } {
  if (length > LARGEST_SHARED) return { buffer: new ArrayBuffer(length), at: 0 };
  if (!slab || used + length > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  const at = used;
  used += Math.ceil(length / 8) * 8;
  return { buffer: slab, at };
}
