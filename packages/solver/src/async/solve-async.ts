import type { Problem } from "@zerogap/model";
import { withLog } from "../log/console-log.js";
import type { ModelResult } from "../modelling/model-result.js";
import { type ModelOptions, modelTask } from "../modelling/model-task.js";
import { Model } from "../modelling/model.js";
import { OptionError, type SolveOptions, validateOptions } from "../options.js";
import type { Result } from "../result.js";
import type { CommonOptions, OptionsOf } from "../solve.js";
import { type Task, validateTask } from "../solve-problem.js";
import { Job } from "./job.js";
import type { Pool } from "./pool.js";

const CALLBACKS = ["lazy", "separator", "heuristic", "branch"] as const;

/** The options of `solveAsync`: those of `solve` without `lazy` and the plug-ins that are functions, and a signal. */
export type AsyncOptions<Options> = Omit<Options, (typeof CALLBACKS)[number]> & {
  /** Aborting does not reject: it gives a result with the status "aborted" and the best solution so far. */
  readonly signal?: AbortSignal;
};

export interface SolveAsync {
  /** Like `solve`, in a worker. The model is copied at the call, and may be edited meanwhile. */
  (model: Model, options?: AsyncOptions<ModelOptions>): Promise<ModelResult>;
  /** Like `solve`, in a worker. */
  (problem: Problem, options?: AsyncOptions<SolveOptions>): Promise<Result>;
  /** Like `solve`, in a worker. */
  (subject: Model | Problem, options?: AsyncOptions<CommonOptions>): Promise<ModelResult | Result>;
  // As for `solve`, this one places TypeScript's report at the wrong option.
  <Subject extends Model | Problem>(subject: Subject, options?: AsyncOptions<OptionsOf<Subject>>): Promise<Result>;
}

export function solveAsyncOn(pool: Pool): SolveAsync {
  return (async (subject: Model | Problem, given: SolveOptions & { signal?: AbortSignal } = {}) => {
    if (pool.isClosed) throw new Error("the pool is closed; make another with createPool");
    if (typeof given !== "object" || given === null) validateOptions(given);
    const { signal, ...options } = given;
    const callback = CALLBACKS.find((name) => options[name]);
    if (callback) throw new OptionError(`${callback} cannot be called from a worker; use solve`);
    if (signal !== undefined && typeof signal?.addEventListener !== "function") {
      throw new OptionError("signal must be an AbortSignal, such as an AbortController's signal");
    }
    if (!(subject instanceof Model)) return runLogged({ problem: subject, options }, signal, pool);
    const task = modelTask(subject, options as ModelOptions);
    return task.finish(await runLogged(task, signal, pool));
  }) as SolveAsync;
}

async function runLogged(given: Task, signal: AbortSignal | undefined, pool: Pool): Promise<Result> {
  const [task, close] = withLog(given);
  return close(await run(task, signal, pool));
}

function run(task: Task, signal: AbortSignal | undefined, pool: Pool): Promise<Result> {
  validateTask(task);
  let abort: () => void;
  return new Promise<Result>((resolve, reject) => {
    const job = new Job(task, pool, resolve, reject);
    abort = () => job.abort();
    if (signal?.aborted) return abort();
    signal?.addEventListener("abort", abort);
    pool.enter(job);
  }).finally(() => signal?.removeEventListener("abort", abort));
}
