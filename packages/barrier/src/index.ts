export type { BarrierIteration } from "./interior/interior-point.js";
export { type BarrierEffort, type BarrierOptions, type BarrierResult, solveBarrier } from "./solve-barrier.js";
