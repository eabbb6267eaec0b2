export { growIntegers, growReals } from "./grow.js";
export { sumDuplicates } from "./sparse-matrix.js";
export { BasisFactorization, type Dependency } from "./lu/basis-factorization.js";
export type { int } from "./kernel-types.js";
export * as luKernels from "./lu/kernels/index.js";
export type { LuKernels, LuRecords, LuWorkspace } from "./lu/lu-workspace.js";
export type { Allocator, Workspace } from "./workspace.js";
export { compileEmbedded } from "./embedded-module.js";
export { pooledBytes, pooledIntegers, pooledReals, pooledSingles } from "./pooled-arrays.js";
