export type { Bound } from "./bounds.js";
export {
  type ClauseLearningEngine,
  createEngine,
  type EngineOptions,
  type EngineStatus,
  type NeighbourhoodResult,
  type Progress,
} from "./engine.js";
export { PLAIN_KERNELS } from "./kernels/plain-kernels.js";
export type { Completion, Verdict } from "./leaves.js";
export { STRATEGIES, type StrategyName } from "./optimization/portfolio.js";
export { assessSuitability, type Suitability } from "./suitability.js";
