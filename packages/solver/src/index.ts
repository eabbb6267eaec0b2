export type { ExactCheck } from "@zerogap/exact";
export { ParseError } from "@zerogap/formats";
export { createProblem, type Problem } from "@zerogap/model";
export type { PoolOptions, SolverPool } from "./async/create-pool.js";
export type { AsyncOptions } from "./async/solve-async.js";
export { createPool, solveAsync } from "./async/web-worker.js";
export { checkExactly } from "./check-exactly.js";
export { type Conflict, findConflict } from "./infeasibility/irreducible-infeasible-subset.js";
export { leastRelaxation, type Relaxation } from "./infeasibility/feasibility-relaxation.js";
export type { Limit } from "./infeasibility/limits.js";
export {
  allDifferent,
  and,
  type Arc,
  implies,
  noOverlap,
  not,
  or,
  type Proposition,
  type Task,
  tour,
} from "./modelling/conditions.js";
export type { Constraint } from "./modelling/constraint.js";
export { type Condition, type Expression, type Operand, sum, type Variable } from "./modelling/expression.js";
export { type ModelFile, readModel, writeModel, type WrittenFile } from "./modelling/files.js";
export { abs, max, min, piecewise } from "./modelling/functions.js";
export { readJsonModel } from "./modelling/json-model.js";
export { ModelError } from "./modelling/mistakes.js";
export type { ModelResult, Naming, Range, Sensitivity, Solution, Values } from "./modelling/model-result.js";
export type { ModelOptions, ModelProgress } from "./modelling/model-task.js";
export { Model } from "./modelling/model.js";
export type { NamedResult } from "./modelling/named-result.js";
export type { Bounds, VariableKind } from "./modelling/terms.js";
export type { Variables } from "./modelling/variable-family.js";
export { type Method, OptionError, type Progress, type SolveOptions } from "./options.js";
export type {
  Details,
  Effort,
  Empty,
  Infeasible,
  Optimal,
  Point,
  Remarks,
  Result,
  Stopped,
  Unbounded,
  Warning,
} from "./result.js";
export type { Settings } from "./settings.js";
export { solve } from "./solve.js";
export type { SearchNode } from "@zerogap/branch-and-cut";
export type { ModelNode } from "./modelling/model-plugins.js";
export type { JsonModel } from "./modelling/json-model.js";
