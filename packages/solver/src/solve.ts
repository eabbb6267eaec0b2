import type { Problem } from "@zerogap/model";
import { Model } from "./modelling/model.js";
import { modelTask, type ModelOptions } from "./modelling/model-task.js";
import type { ModelResult } from "./modelling/model-result.js";
import type { SolveOptions } from "./options.js";
import type { Result } from "./result.js";
import { solveTask } from "./solve-problem.js";

/** Solves a model, from where its last solve ended if it has had one. What the result claims has been checked. */
export function solve(model: Model, options?: ModelOptions): ModelResult;
/** Solves a linear or mixed-integer program. Whatever the result claims has been checked on `problem` itself. */
export function solve(problem: Problem, options?: SolveOptions): Result;
export function solve(subject: Model | Problem, options: ModelOptions | SolveOptions = {}): ModelResult | Result {
  if (!(subject instanceof Model)) return solveTask({ problem: subject, options: options as SolveOptions });
  const task = modelTask(subject, options as ModelOptions);
  return task.finish(solveTask(task));
}
