export { Engine } from "./engine.js";
export { Arena, arenaBytes } from "./kernels/arena.js";
export { withoutVariables, withRows } from "./lp/edits.js";
export { type BasisSnapshot, carryOver, loadSnapshot, takeSnapshot } from "./state/basis.js";
export { Checkpoint } from "./state/checkpoint.js";
export type { Tableau } from "./state/tableau.js";
export { changeCost } from "./state/working-data.js";
export * as unscaled from "./unscaled.js";
export { borrowSimplex, releaseMemory, tightenTolerances } from "./simplex.js";
