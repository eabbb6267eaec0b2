/** Where a tableau gets its arrays, records and kernels. */
import { luKernels, type LuKernels, type LuRecords, type Workspace } from "@zerogap/sparse/internal";
import type { Candidates } from "./candidates.kernel.js";
import type { DualBoundSums } from "./dual-bound.kernel.js";
import * as simplexKernels from "./index.js";
import type { Breakpoints } from "./long-step.kernel.js";
import type { MatrixByRows } from "./row-pricing.kernel.js";
import type { TableauArrays } from "./tableau.kernel.js";

export type Kernels = LuKernels & typeof simplexKernels;

export interface Records extends LuRecords {
  Breakpoints: Breakpoints;
  Candidates: Candidates;
  DualBoundSums: DualBoundSums;
  MatrixByRows: MatrixByRows;
  TableauArrays: TableauArrays;
}

export interface Space extends Workspace<Kernels, Records> {
  bytes(length: number): Uint8Array;
  singles(length: number): Float32Array;
  flags(length: number): Int8Array;
}

let plain: Kernels | undefined;

export function plainKernels(): Kernels {
  return (plain ??= { ...luKernels, ...simplexKernels });
}

/** Plain JavaScript. Code that uses only this does not load the compiled kernels. */
export function heapSpace(): Space {
  return {
    kernels: plainKernels(),
    bytes: (length) => new Uint8Array(length),
    reals: (length) => new Float64Array(length),
    singles: (length) => new Float32Array(length),
    integers: (length) => new Int32Array(length),
    flags: (length) => new Int8Array(length),
    record: (_, fields) => fields,
  };
}
