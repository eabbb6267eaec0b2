/**
 * One call of `solveAsync`, from the queue to its result. Aborting ends its workers, and the result is made from the events
 * that they had posted. That takes effect at once in every phase, and needs no shared memory.
 *
 * In a browser the page also starts the other threads: those that the first worker asks for, and an LP's racers, which it
 * could not hear from while it pivots.
 */
import { needsSearch } from "@zerogap/model/internal";
import { isConclusive, RACERS } from "../lp/race.js";
import type { Progress } from "../options.js";
import { ProgressSnapshot } from "../progress-snapshot.js";
import type { Result, Warning } from "../result.js";
import { scalingWarning } from "../scaling-warning.js";
import { SECONDS_BEFORE_THREADS, type Task } from "../solve-problem.js";
import { helperWarning, messageOf, withWarnings, workerWarning } from "../threads/worker-warning.js";
import { plainCopy } from "./plain-copy.js";
import type { Pool, PoolJob } from "./pool.js";
import type { PooledWorker } from "./pooled-worker.js";
import type { Reply, Request, TaskRequest } from "./protocol.js";
import { solveInSlices } from "./slices.js";

export class Job implements PoolJob {
  readonly threads: number;
  /** A copy, since the caller may change its arrays while this waits. */
  private readonly task: Task;
  private readonly warnings: Warning[] = [];
  private snapshot: ProgressSnapshot | undefined = undefined;
  private incumbent: Float64Array | undefined = undefined;
  private coordinator: PooledWorker | undefined = undefined;
  /** Recruits by their numbers, and racers by their methods. */
  private readonly helpers = new Map<number | string, PooledWorker>();
  private raceTimer: ReturnType<typeof setTimeout> | undefined = undefined;
  private share = 1;
  private startedAt = 0;
  private hasCrashed = false;
  private isOver = false;

  constructor(
    private readonly given: Task,
    private readonly pool: Pool,
    private readonly resolve: (result: Result) => void,
    private readonly reject: (error: unknown) => void,
  ) {
    const { problem, objectives, options } = given;
    this.threads = options.threads ?? Math.max(1, pool.size);
    // Names are most of the cost of copying a problem, and the solver has no use for them.
    this.task = plainCopy({
      problem: { ...problem, rowNames: undefined, colNames: undefined },
      objectives,
      options: { ...options, threads: this.threads, onProgress: undefined },
    });
  }

  start(): void {
    this.startedAt = Date.now();
    this.snapshot = new ProgressSnapshot(this.task.problem);
    this.guarded(() => this.attempt());
  }

  setShare(share: number): void {
    if (share === this.share) return;
    this.share = share;
    this.coordinator?.post({ share });
    for (const method of RACERS.slice(share - 1)) this.dismiss(method);
  }

  abort(): void {
    this.guarded(() => this.finish((this.snapshot ?? new ProgressSnapshot(this.task.problem)).aborted(), undefined));
  }

  private attempt(): void {
    const { pool, task, share, startedAt, incumbent } = this;
    const options = incumbent ? { ...task.options, start: incumbent } : task.options;
    const request = { ...task, options, share, startedAt };
    const onReply = (reply: Reply): void => this.guarded(() => this.hear(reply));
    const { loadFailure } = pool;
    if (loadFailure) this.warnings.push(noWorkerWarning(loadFailure.error));
    if (loadFailure || !pool.hasWorkers) return void solveInSlices(request, onReply, () => !this.isOver);
    this.coordinator = pool.take({
      onReply,
      onFailure: (error, hasLoaded) => this.guarded(() => this.recover(error, hasLoaded)),
    });
    if (pool.host.isLive || this.threads === 1 || !isRaceable(task)) return this.coordinator.post(request);
    // Both the racer and the first worker may come to hold a barrier's factor.
    const memoryLimit = options.memoryLimit && options.memoryLimit / 2;
    const alone = { ...request, options: { ...options, memoryLimit, threads: 1 } };
    this.raceTimer = setTimeout(() => this.guarded(() => this.race(alone)), 1000 * SECONDS_BEFORE_THREADS.lp);
    this.coordinator.post(alone);
  }

  /** What has crashed two workers, as by its memory, must not be tried on the caller's thread. */
  private recover(error: unknown, hasLoaded: boolean): void {
    this.releaseWorkers(undefined);
    if (!hasLoaded) this.pool.noteLoadFailure(error);
    else if (!this.hasCrashed) {
      this.warnings.push(workerWarning(`a worker failed, and the solve was started again: ${messageOf(error)}`));
    }
    if (this.hasCrashed) throw new Error(`the solver's worker failed twice: ${messageOf(error)}`, { cause: error });
    this.hasCrashed = hasLoaded;
    this.attempt();
  }

  private hear(reply: Reply): void {
    if ("error" in reply) throw reply.error;
    if ("result" in reply) this.finish(reply.result, this.coordinator);
    else if ("event" in reply) this.report(reply.event);
    else if ("recruit" in reply) this.employ(reply.helper, { join: reply.recruit });
    else if ("dismiss" in reply) this.dismiss(reply.dismiss);
  }

  private report(event: Progress): void {
    this.snapshot?.note(event);
    if (event.kind === "incumbent") this.incumbent = event.values;
    const answer = this.given.options.onProgress?.(event);
    if (answer === "stop") this.abort();
    else if (isThenable(answer)) answer.then(undefined, (error) => this.fail(error));
  }

  private race(request: TaskRequest): void {
    for (const method of RACERS.slice(0, this.share - 1)) {
      this.employ(method, { ...request, options: { ...request.options, method } });
    }
  }

  private employ(key: number | string, request: Request): void {
    const onFailure = (error: unknown): void => void this.warnings.push(helperWarning(error));
    const onReply = (reply: Reply): void => {
      if ("error" in reply) onFailure(reply.error);
      if ("result" in reply && isConclusive(reply.result.status)) this.guarded(() => this.finish(reply.result, worker));
    };
    const worker = this.pool.take({ onReply, onFailure });
    this.helpers.set(key, worker);
    worker.post(request);
  }

  private dismiss(key: number | string): void {
    const worker = this.helpers.get(key);
    if (worker) this.pool.giveBack(worker, false);
    this.helpers.delete(key);
  }

  private finish(result: Result, finished: PooledWorker | undefined): void {
    // The worker was not sent the names that a warning quotes.
    const { rowNames } = this.given.problem;
    const warnings = result.warnings?.map((warning) =>
      warning.kind === "scaling" ? (scalingWarning({ ...this.task.problem, rowNames }) ?? warning) : warning,
    );
    this.end(finished);
    this.resolve(withWarnings(Object.assign(result, warnings && { warnings }), this.warnings));
  }

  private fail(error: unknown): void {
    if (this.isOver) return;
    this.end(undefined);
    this.reject(error);
  }

  private end(finished: PooledWorker | undefined): void {
    this.isOver = true;
    this.releaseWorkers(finished);
    this.pool.leave(this);
  }

  private releaseWorkers(finished: PooledWorker | undefined): void {
    clearTimeout(this.raceTimer);
    for (const worker of [this.coordinator, ...this.helpers.values()]) {
      if (worker) this.pool.giveBack(worker, worker === finished);
    }
    this.coordinator = undefined;
    this.helpers.clear();
  }

  private guarded(action: () => void): void {
    try {
      if (!this.isOver) action();
    } catch (error) {
      this.fail(error);
    }
  }
}

function noWorkerWarning(error: unknown): Warning {
  return workerWarning(
    `no worker could be started (${messageOf(error)}), so the solve ran on the calling thread; ` +
      `give createPool a worker that runs @zerogap/solver/worker, or the size 0 to choose this`,
  );
}

function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
}

/** Whether it is one LP with its method left open. */
function isRaceable({ problem, options: { method = "auto", basis }, objectives }: Task): boolean {
  return method === "auto" && !basis && !objectives && !needsSearch(problem);
}
