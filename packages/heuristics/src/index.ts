export { HEURISTIC_NAMES, type HeuristicName } from "./catalogue.js";
export { type HeuristicOptions, HeuristicScheduler, type HeuristicStatistics } from "./scheduler.js";
export type { Relaxation, RelaxationStatus, Search, SubMipChanges, SubMipLimits, SubMipResult } from "./search.js";
