export { improveByDissection, repaysDissection } from "./analysis.js";
export { type FactorTeam, helpToFactor, type SharedFactor } from "./shared-factor.js";
export type { SharingOptions } from "./cholesky.js";
