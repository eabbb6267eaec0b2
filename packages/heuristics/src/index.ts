export { HEURISTIC_NAMES, type HeuristicName } from "./catalogue.js";
export type { HeuristicStatistics } from "./scheduling/portfolio.js";
export { type HeuristicOptions, HeuristicScheduler } from "./scheduling/scheduler.js";
export type { Relaxation, RelaxationStatus, Search, SubMipChanges, SubMipLimits, SubMipResult } from "./search.js";
