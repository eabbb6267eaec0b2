/**
 * Solves in a worker. Aborting ends the worker, and the result is made from the events that it had posted. That takes
 * effect at once in every phase, and needs no shared memory.
 *
 * In a browser the page also starts the other threads: those that the first worker asks for, and an LP's rivals, which it
 * could not hear from while it pivots.
 */
import type { Problem } from "@zerogap/model";
import { needsSearch } from "@zerogap/model/internal";
import { LastStanding } from "../last-standing.js";
import { isConclusive, RIVALS } from "../lp/race.js";
import type { ModelResult } from "../modelling/model-result.js";
import { type ModelOptions, modelTask } from "../modelling/model-task.js";
import { Model } from "../modelling/model.js";
import { OptionError, type SolveOptions } from "../options.js";
import type { Result } from "../result.js";
import { scalingWarning } from "../scaling-warning.js";
import { SECONDS_BEFORE_THREADS, type Task, validateTask } from "../solve-problem.js";
import { type Lease, Pool } from "./pool.js";
import type { Host, Reply, Request } from "./protocol.js";

/** The options of `solveAsync`: those of `solve` without `lazy`, and a signal. */
export type AsyncOptions<Options> = Omit<Options, "lazy"> & {
  /** Aborting does not reject: it gives a result with the status "aborted" and the best solution so far. */
  readonly signal?: AbortSignal;
};

export interface SolveAsync {
  /** Like `solve`, in a worker. The model is copied at the call, and may be edited meanwhile. */
  (model: Model, options?: AsyncOptions<ModelOptions>): Promise<ModelResult>;
  /** Like `solve`, in a worker. */
  (problem: Problem, options?: AsyncOptions<SolveOptions>): Promise<Result>;
}

export function solveAsyncOn(host: Host): SolveAsync {
  const pool = new Pool(host);
  return (async (subject: Model | Problem, { signal, ...options }: SolveOptions & { signal?: AbortSignal } = {}) => {
    if (options.lazy) throw new OptionError("lazy cannot be called from a worker; use solve");
    if (signal !== undefined && typeof signal?.addEventListener !== "function") {
      throw new OptionError("signal must be an AbortSignal, such as an AbortController's signal");
    }
    if (!(subject instanceof Model)) return run({ problem: subject, options }, signal, pool);
    const task = modelTask(subject, options as ModelOptions);
    return task.finish(await run(task, signal, pool));
  }) as SolveAsync;
}

function run(task: Task, signal: AbortSignal | undefined, pool: Pool): Promise<Result> | Result {
  const sentAt = Date.now();
  validateTask(task);
  const { problem, objectives } = task;
  const { onProgress, threads = pool.host.cores(), ...options } = task.options;
  const standing = new LastStanding(problem);
  if (signal?.aborted) return standing.aborted();
  // Names are most of the cost of copying a problem, and the solver has no use for them.
  const request = { problem: { ...problem, rowNames: undefined, colNames: undefined }, objectives, sentAt };
  const rivals = pool.host.isLive || !isRaceable(task) ? [] : RIVALS.slice(0, threads - 1);
  return new Promise((resolve, reject) => {
    const leases: Lease[] = [];
    const employ = (message: Request, listener: Lease["listener"]): void => {
      const lease = pool.take();
      leases.push(lease);
      lease.listener = listener;
      lease.thread.post(message);
    };
    const end = (finished: Lease | undefined): void => {
      clearTimeout(raceTimer);
      signal?.removeEventListener("abort", abort);
      for (const lease of leases) pool.giveBack(lease, lease === finished);
    };
    const abort = (): void => (end(undefined), resolve(standing.aborted()));
    const fail = (error: unknown): void => (end(undefined), reject(error));
    const finish = (result: Result, lease: Lease): void => {
      end(lease);
      // The worker was not sent the names that a warning quotes.
      resolve(result.warnings ? Object.assign(result, { warnings: [scalingWarning(problem)] }) : result);
    };
    const guarded = (action: () => void): void => {
      try {
        action();
      } catch (error) {
        fail(error);
      }
    };
    const hearLeader = (reply: Reply): void => {
      if ("error" in reply) return fail(reply.error);
      if ("result" in reply) return finish(reply.result, leases[0]);
      if ("recruit" in reply) return employ({ join: reply.recruit }, undefined);
      standing.note(reply.event);
      onProgress?.(reply.event);
    };
    const startRace = (): void =>
      rivals.forEach((method, k) =>
        employ({ ...request, options: { ...options, method } }, (reply) => {
          if ("result" in reply && isConclusive(reply.result.status)) finish(reply.result, leases[1 + k]);
        }),
      );
    const raceTimer = rivals.length > 0 ? setTimeout(guarded, 1000 * SECONDS_BEFORE_THREADS.lp, startRace) : undefined;
    signal?.addEventListener("abort", abort);
    const leading = { ...request, options: { ...options, threads: rivals.length > 0 ? 1 : threads } };
    guarded(() => employ(leading, (reply) => guarded(() => hearLeader(reply))));
  });
}

/** Whether it is one LP with its method left open. */
function isRaceable({ problem, options: { method = "auto", basis }, objectives }: Task): boolean {
  return method === "auto" && !basis && !objectives && !needsSearch(problem);
}
