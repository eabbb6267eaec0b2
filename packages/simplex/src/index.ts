export type { SimplexMethod, SimplexStatus } from "./engine.js";
export type { NewColumn } from "./lp/edits.js";
export type { Ranging } from "./ranging.js";
export { Simplex, type SimplexOptions } from "./simplex.js";
export type { SparseVector } from "./unscaled.js";
export type { SimplexTechniques } from "./techniques.js";
