export { ParseError, readModel, writeModel } from "@zerogap/formats";
export { createProblem, type Problem } from "@zerogap/model";
export type { AsyncOptions } from "./async/solve-async.js";
export { solveAsync } from "./async/web-worker.js";
export { checkExactly, type ExactCheck } from "./exact/check-exactly.js";
export { type Conflict, findConflict } from "./infeasibility/find-conflict.js";
export { leastRelaxation, type Relaxation } from "./infeasibility/least-relaxation.js";
export type { Limit } from "./infeasibility/limits.js";
export type { Constraint } from "./modelling/constraint.js";
export {
  type Bounds,
  type Condition,
  type Expression,
  type Operand,
  sum,
  type Variable,
} from "./modelling/expression.js";
export { readJsonModel } from "./modelling/json-model.js";
export { ModelError } from "./modelling/mistakes.js";
export type { ModelResult } from "./modelling/model-result.js";
export type { ModelOptions, ModelProgress } from "./modelling/model-task.js";
export { Model } from "./modelling/model.js";
export type { Variables } from "./modelling/variable-family.js";
export { type Method, OptionError, type Progress, type SolveOptions } from "./options.js";
export type { Result } from "./result.js";
export type { Settings } from "./settings.js";
export { solve } from "./solve.js";
