export { Engine } from "./engine.js";
export { Arena, arenaBytes } from "./kernels/arena.js";
export { withoutVariables, withRows } from "./lp/edits.js";
export { loadStatuses, readStatuses, readWeights } from "./state/basis.js";
export { Checkpoint } from "./state/checkpoint.js";
export type { Tableau } from "./state/tableau.js";
export { changeCost } from "./state/working-data.js";
export * as unscaled from "./unscaled.js";
export { releaseMemory, tightenTolerances } from "./simplex.js";
