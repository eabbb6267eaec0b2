export type { PresolveOptions, Reduction } from "./options.js";
export type { Postsolve } from "./postsolve.js";
export { presolve, type PresolveResult, type PresolveStatistics, type Reduced } from "./presolve.js";
