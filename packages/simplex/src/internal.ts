export type { IncrementalLp, ProofRow } from "./incremental/incremental-lp.js";
export { createIncrementalLp } from "./incremental/incremental-simplex.js";
export { Arena, arenaBytes } from "./kernels/arena.js";
export { rangingAt } from "./ranging-at.js";
export { borrowSimplex, releaseMemory, tightenTolerances } from "./simplex.js";
export type { BasisSnapshot } from "./state/basis.js";
export type { SafeBound } from "./state/dual-bound.js";
