export { ProgressSnapshot } from "./progress-snapshot.js";
export { formatGap, formatNumber, plural } from "./log/number-format.js";
export { ProgressLog } from "./log/progress-log.js";
export { describeModel, describeResult, STATUS_TEXT } from "./log/summary.js";
export { METHODS, validateOptions } from "./options.js";
export { describeSettings } from "./settings.js";
export { usableCores } from "./threads/usable-cores.js";
export { jsonReport } from "./log/json-report.js";
export { textReport } from "./log/text-report.js";

// For solves on other machines.
export type {
  Checkpoint,
  CheckpointStore,
  Hint,
  Job,
  Pacing,
  PresolvedProblem,
} from "@zerogap/branch-and-cut/internal";
export type { Request as SearchRequest, Result as SearchResult, WorkerPool } from "@zerogap/branch-and-cut/internal";
export { SearchWorker } from "@zerogap/branch-and-cut/internal";
export { withLog } from "./log/console-log.js";
export { modelTask } from "./modelling/model-task.js";
export { solveTask, solveWithWorkers, type Task, validateTask } from "./solve-problem.js";
