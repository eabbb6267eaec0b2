import type { Problem } from "@zerogap/model";
import { Model } from "./modelling/model.js";
import { modelTask, type ModelOptions } from "./modelling/model-task.js";
import type { ModelResult } from "./modelling/model-result.js";
import type { SolveOptions } from "./options.js";
import type { Result } from "./result.js";
import { solveTask } from "./solve-problem.js";
import type { Platform } from "./threads/platform.js";

export interface Solve {
  /** Solves a model, from where its last solve ended if it has had one. What the result claims has been checked. */
  (model: Model, options?: ModelOptions): ModelResult;
  /** Solves a linear or mixed-integer program. Whatever the result claims has been checked on `problem` itself. */
  (problem: Problem, options?: SolveOptions): Result;
}

export function solveOn(platform: Platform | undefined): Solve {
  return function solve(subject: Model | Problem, options: ModelOptions | SolveOptions = {}) {
    if (!(subject instanceof Model)) return solveTask({ problem: subject, options: options as SolveOptions }, platform);
    const task = modelTask(subject, options as ModelOptions);
    return task.finish(solveTask(task, platform));
  } as Solve;
}

/** Solves a model or a problem. What the result claims has been checked. In a browser it uses one thread. */
export const solve: Solve = /* @__PURE__ */ solveOn(undefined);
