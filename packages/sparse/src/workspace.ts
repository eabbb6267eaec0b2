/** Where arrays are made. Each comes filled with zeros. */
export interface Allocator {
  reals(length: number): Float64Array;
  integers(length: number): Int32Array;
}

/** Kernels, and the memory that they can reach: every array passed to them must come from here. */
export interface Workspace<Kernels> extends Allocator {
  /** May change whenever an array is made. */
  readonly kernels: Kernels;
}

export const HEAP: Allocator = {
  reals: (length) => new Float64Array(length),
  integers: (length) => new Int32Array(length),
};
