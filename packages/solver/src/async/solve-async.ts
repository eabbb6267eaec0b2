/**
 * Solves in a worker. Aborting ends the worker, and the result is made from the events that it had posted. That takes
 * effect at once in every phase, and needs no shared memory. One idle worker is kept, with its compiled code.
 */
import type { Problem } from "@zerogap/model";
import { LastStanding } from "../last-standing.js";
import type { ModelResult } from "../modelling/model-result.js";
import { type ModelOptions, modelTask } from "../modelling/model-task.js";
import { Model } from "../modelling/model.js";
import { OptionError, type SolveOptions } from "../options.js";
import type { Result } from "../result.js";
import { scalingWarning } from "../scaling-warning.js";
import { type Task, validateTask } from "../solve-problem.js";
import type { Reply, StartThread, Thread } from "./protocol.js";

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

export function solveAsyncOn(start: StartThread): SolveAsync {
  const pool = new Pool(start);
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
  const { onProgress, ...options } = task.options;
  const standing = new LastStanding(problem);
  if (signal?.aborted) return standing.aborted();
  return new Promise((resolve, reject) => {
    const lease = pool.take();
    const end = (reusable: boolean): void => {
      signal?.removeEventListener("abort", abort);
      pool.giveBack(lease, reusable);
    };
    const abort = (): void => {
      end(false);
      resolve(standing.aborted());
    };
    const fail = (error: unknown): void => {
      end(false);
      reject(error);
    };
    lease.listener = (reply) => {
      if ("error" in reply) return fail(reply.error);
      if ("result" in reply) {
        end(true);
        // The worker was not sent the names that a warning quotes.
        if (reply.result.warnings) Object.assign(reply.result, { warnings: [scalingWarning(problem)] });
        return resolve(reply.result);
      }
      standing.note(reply.event);
      try {
        onProgress?.(reply.event);
      } catch (error) {
        fail(error);
      }
    };
    signal?.addEventListener("abort", abort);
    try {
      // Names are most of the cost of copying a problem, and the solver has no use for them.
      lease.thread.post({
        problem: { ...problem, rowNames: undefined, colNames: undefined },
        objectives,
        options,
        sentAt,
      });
    } catch (error) {
      fail(error);
    }
  });
}

interface Lease {
  readonly thread: Thread;
  listener: ((reply: Reply) => void) | undefined;
}

class Pool {
  private idle: Lease | undefined = undefined;

  constructor(private readonly start: StartThread) {}

  take(): Lease {
    const lease = this.idle ?? this.create();
    this.idle = undefined;
    lease.thread.setIdle(false);
    return lease;
  }

  giveBack(lease: Lease, reusable: boolean): void {
    lease.listener = undefined;
    if (!reusable || this.idle) return lease.thread.terminate();
    lease.thread.setIdle(true);
    this.idle = lease;
  }

  private create(): Lease {
    const onFailure = (error: unknown): void => {
      if (this.idle === lease) this.idle = undefined;
      lease.listener?.({ error });
    };
    const lease: Lease = { thread: this.start((reply) => lease.listener?.(reply), onFailure), listener: undefined };
    return lease;
  }
}
