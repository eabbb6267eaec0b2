export { improveByDissection, dissectionPaysOff } from "./analysis.js";
export { type FactorWorkers, helpToFactor, type SharedFactor } from "./shared-factor.js";
export type { SharingOptions } from "./cholesky.js";
