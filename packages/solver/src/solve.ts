import type { Problem } from "@zerogap/model";
import { withLog } from "./log/console-log.js";
import { Model } from "./modelling/model.js";
import { modelTask, type ModelOptions } from "./modelling/model-task.js";
import type { ModelPlugins } from "./modelling/model-plugins.js";
import type { ModelResult } from "./modelling/model-result.js";
import type { SolveOptions } from "./options.js";
import type { Result } from "./result.js";
import { solveTask, type Task } from "./solve-problem.js";
import type { Platform } from "./threads/platform.js";

export type CommonOptions = Omit<ModelOptions, "start" | "lazy" | "onProgress" | keyof ModelPlugins>;
export type OptionsOf<Subject> = [Subject] extends [Model] ? ModelOptions : SolveOptions;

export interface Solve {
  /** Solves a model, from where its last solve ended if it has had one. What the result claims has been checked. */
  (model: Model, options?: ModelOptions): ModelResult;
  /** Solves a linear or mixed-integer program. Whatever the result claims has been checked on `problem` itself. */
  (problem: Problem, options?: SolveOptions): Result;
  /** Solves what may be either. */
  (subject: Model | Problem, options?: CommonOptions): ModelResult | Result;
  // Of four signatures that all fail, TypeScript reports the last alone, and so points at the wrong option.
  <Subject extends Model | Problem>(subject: Subject, options?: OptionsOf<Subject>): Result;
}

export function solveOn(platform: Platform | undefined): Solve {
  const run = (given: Task): Result => {
    const [task, close] = withLog(given);
    return close(solveTask(task, platform));
  };
  return function solve(subject: Model | Problem, options: ModelOptions | SolveOptions = {}) {
    if (!(subject instanceof Model)) return run({ problem: subject, options: options as SolveOptions });
    const task = modelTask(subject, options as ModelOptions);
    return task.finish(run(task));
  } as Solve;
}

/** Solves a model or a problem. What the result claims has been checked. In a browser it uses one thread. */
export const solve: Solve = /* @__PURE__ */ solveOn(undefined);
