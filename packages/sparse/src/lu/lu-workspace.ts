import { FIRST_DENSITY } from "../indexed-vector.js";
import { HEAP, type Workspace } from "../workspace.js";
import type { CountBuckets } from "./kernels/count-buckets.kernel.js";
import type { Factors } from "./kernels/factors.kernel.js";
import type { Packed, Updates } from "./kernels/forrest-tomlin.kernel.js";
import type * as everyKernel from "./kernels/index.js";
import {
  eliminateNucleus,
  finishFactors,
  loadNucleus,
  solve,
  solveTransposed,
  takeSingletons,
  takeUnitColumns,
  undoUpdate,
  update,
} from "./kernels/index.js";
import type { ListedVector } from "./kernels/listed-vector.kernel.js";
import type { Nucleus } from "./kernels/markowitz.kernel.js";
import type { Segments } from "./kernels/segments.kernel.js";
import type { ActiveMatrix } from "./kernels/singletons.kernel.js";
import type { Solver } from "./kernels/solve.kernel.js";
import type { BitQueue } from "./kernels/substitution.kernel.js";

export type LuKernels = typeof everyKernel;

export interface LuRecords {
  ActiveMatrix: ActiveMatrix;
  BitQueue: BitQueue;
  CountBuckets: CountBuckets;
  Factors: Factors;
  ListedVector: ListedVector;
  Nucleus: Nucleus;
  Packed: Packed;
  Segments: Segments;
  Solver: Solver;
  Updates: Updates;
}

export type LuWorkspace = Workspace<LuKernels, LuRecords>;

/** Zeros, within reach of the workspace's kernels. */
export function createListedVector(space: LuWorkspace, size: number): ListedVector {
  const fields = { value: space.reals(size), index: space.integers(size + 1), count: 0, density: FIRST_DENSITY };
  return space.record("ListedVector", fields);
}

/** The kernels as JavaScript, which can reach any array and object. */
export function plainLuWorkspace(): LuWorkspace {
  const kernels = {
    eliminateNucleus,
    finishFactors,
    loadNucleus,
    solve,
    solveTransposed,
    takeSingletons,
    takeUnitColumns,
    undoUpdate,
    update,
  };
  return { ...HEAP, kernels, record: (_, fields) => fields };
}
