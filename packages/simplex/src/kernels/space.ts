/** Where a tableau gets its arrays, records and kernels. */
import type { SparseMatrix } from "@zerogap/sparse";
import { luKernels, type LuKernels, type LuRecords, type Workspace } from "@zerogap/sparse/internal";
import type { Candidates } from "./candidates.kernel.js";
import type { DualBoundSums } from "./dual-bound.kernel.js";
import type { DualIteration } from "./dual-iteration.kernel.js";
import type { DualEdges } from "./dual-steepest-edge.kernel.js";
import * as simplexKernels from "./index.js";
import type { Breakpoints } from "./long-step-ratio-test.kernel.js";
import type { RowCost } from "./row-cost.kernel.js";
import type { MatrixByRows } from "./row-pricing.kernel.js";
import type { MatrixScaling } from "./scaling.kernel.js";
import type { TableauState } from "./tableau.kernel.js";

export type Kernels = LuKernels & typeof simplexKernels;

export interface Records extends LuRecords {
  Breakpoints: Breakpoints;
  Candidates: Candidates;
  DualBoundSums: DualBoundSums;
  DualEdges: DualEdges;
  DualIteration: DualIteration;
  MatrixByRows: MatrixByRows;
  MatrixScaling: MatrixScaling;
  RowCost: RowCost;
  TableauState: TableauState;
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

export function copyInto(
  space: Pick<Space, "integers" | "reals">,
  { rows, columns, start, index, value }: SparseMatrix,
): SparseMatrix {
  const entries = start[columns];
  const copy = {
    rows,
    columns,
    start: space.integers(columns + 1),
    index: space.integers(entries),
    value: space.reals(entries),
  };
  copy.start.set(start.subarray(0, columns + 1));
  copy.index.set(index.subarray(0, entries));
  copy.value.set(value.subarray(0, entries));
  return copy;
}
