/** Where arrays are made. Each comes filled with zeros. */
export interface Allocator {
  reals(length: number): Float64Array;
  integers(length: number): Int32Array;
}

/** Kernels, and the memory that they can reach: every array and record passed to them must come from here. */
export interface Workspace<Kernels, Records> extends Allocator {
  /** May change whenever an array or a record is made. */
  readonly kernels: Kernels;
  record<Name extends keyof Records>(name: Name, fields: Records[Name]): Records[Name];
}

export const HEAP: Allocator = {
  reals: (length) => new Float64Array(length),
  integers: (length) => new Int32Array(length),
};
