export { CUT_FAMILIES } from "@zerogap/cuts";
export { HEURISTIC_NAMES } from "@zerogap/heuristics";
export { searchInSteps } from "./branch-and-cut.js";
export { finish } from "./driver.js";
export type { Pause } from "./engines/engine.js";
export { TECHNIQUES } from "./options.js";
export type { Checkpoint, CheckpointStore } from "./parallel/checkpoint.js";
export type { Hint, Job, Pacing, PresolvedProblem, Request, Result, WorkerPool } from "./parallel/protocol.js";
export { SearchWorker } from "./parallel/search-worker.js";
