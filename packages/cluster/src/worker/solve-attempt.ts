/**
 * One worker's attempt at a solve: claims it, runs it in a thread from what earlier attempts have stored, and stores its
 * progress, its checkpoints and its end. A distributed solve's thread is its coordinator.
 */
import { randomUUID } from "node:crypto";
import { performance } from "node:perf_hooks";
import { ClusterError, messageOf } from "../cluster-error.js";
import { asBuffer, MOST_BYTES } from "../encoding.js";
import type { RecordField } from "../redis/solve-store.js";
import type { SolveRequest, ThreadReply, Traffic } from "../thread/messages.js";
import type { ComputeThread } from "./compute-thread.js";
import { ProgressWriter } from "./progress-writer.js";
import { SearchRelay } from "./search-relay.js";
import { GRACE_MILLISECONDS, whenAborted, type WorkerParts } from "./worker-parts.js";

/** A model that has outlived this many workers is taken to be what kills them. */
const MOST_DEATHS = 10;
const PROGRESS_MILLISECONDS = 200;
/** In bytes a second. */
const SLOWEST_WRITE = 1e7;

/** "superseded" means that the solve has been aborted, or given to another worker. */
type Outcome = Extract<ThreadReply, { kind: "solved" | "failed" }> | { readonly kind: "superseded" | "handedBack" };

export class SolveAttempt {
  private readonly attempt = randomUUID();
  private readonly progress: ProgressWriter;
  private relay: SearchRelay | undefined = undefined;
  private hasCheckpoints = false;
  /** Whether the thread is at work on it. */
  private isRunning = false;
  private earlierSeconds = 0;
  private began = performance.now();
  private readonly outcome: Promise<Outcome>;
  private conclude: (outcome: Outcome) => void = () => {};

  constructor(
    private readonly parts: WorkerParts,
    private readonly thread: ComputeThread,
    readonly solve: string,
  ) {
    this.progress = new ProgressWriter(parts.store.keys, solve);
    this.outcome = new Promise((resolve) => (this.conclude = resolve));
  }

  /** Call when the solve has ended elsewhere. */
  supersede(): void {
    this.conclude({ kind: "superseded" });
  }

  /** Gives false if the solve has been handed back, and should be queued again. */
  async run(): Promise<boolean> {
    const { parts, thread, solve, attempt } = this;
    const deaths = await parts.store.claim(solve, attempt, parts.settings.name);
    if (deaths === undefined) return true;
    const vacate = parts.heartbeats.occupy(
      (freeThreads) => this.isRunning && thread.post({ kind: "size", freeThreads }),
    );
    const idleBefore = performance.eventLoopUtilization();
    let outcome: Outcome;
    try {
      if (deaths >= MOST_DEATHS) throw new ClusterError("failed", `${deaths} workers have died while they had it`);
      outcome = await this.compute(await this.fetch());
    } catch (error) {
      if (!(error instanceof ClusterError) || error.reason === "version") throw error;
      outcome = { kind: "failed", message: error.message };
    } finally {
      vacate();
      this.relay?.close();
    }
    await this.store(outcome, performance.eventLoopUtilization(idleBefore).active / 1000);
    return outcome.kind !== "handedBack";
  }

  private get seconds(): number {
    return this.earlierSeconds + (performance.now() - this.began) / 1000;
  }

  private async fetch(): Promise<SolveRequest> {
    const { store, settings, heartbeats, log } = this.parts;
    const { solve } = this;
    const optional = (field: RecordField): Promise<Buffer | undefined> =>
      store.read(solve, field, settings.mostBytes).catch((error: unknown) => {
        if (!(error instanceof ClusterError)) throw error;
        return void log(`${solve}: ${error.message}; going on without it`);
      });
    const [task, incumbent, checkpoint, { seconds }, freeThreads] = await Promise.all([
      store.read(solve, "task", settings.mostBytes),
      optional("incumbent"),
      optional("checkpoint"),
      store.standing(solve),
      heartbeats.beat(),
    ]);
    if (!task) throw new ClusterError("data", "the task is missing");
    log(
      `${solve}: ${checkpoint ? "resumed from its checkpoint" : incumbent ? "resumed from its incumbent" : "started"}`,
    );
    const { leaseSeconds, threads: mostThreads } = settings;
    return { kind: "solve", task, incumbent, checkpoint, seconds, mostThreads, freeThreads, leaseSeconds };
  }

  private async compute(request: SolveRequest): Promise<Outcome> {
    const { thread, parts } = this;
    [this.earlierSeconds, this.began] = [request.seconds, performance.now()];
    thread.drop(() => true);
    thread.listen((reply) => this.hear(reply));
    thread.post(request);
    this.isRunning = true;
    let isWriting = false;
    const writing = setInterval(() => {
      if (isWriting) return;
      isWriting = true;
      this.watch(this.writeProgress().finally(() => (isWriting = false)));
    }, PROGRESS_MILLISECONDS);
    let grace: NodeJS.Timeout | undefined;
    const cancel = whenAborted(parts.leaving, () => {
      thread.post({ kind: "handBack" });
      grace = setTimeout(() => this.conclude({ kind: "handedBack" }), this.hasCheckpoints ? GRACE_MILLISECONDS : 0);
    });
    const outcome = await this.outcome;
    this.isRunning = false;
    cancel();
    clearInterval(writing);
    clearTimeout(grace);
    thread.listen(undefined);
    if (outcome.kind !== "solved" && outcome.kind !== "failed") thread.terminate();
    return outcome;
  }

  private hear(reply: ThreadReply): void {
    const { parts, thread, solve, attempt } = this;
    if (reply.kind === "event") this.progress.note(reply.event);
    else if (reply.kind === "warning") parts.log(`${solve}: ${reply.message}`);
    else if (reply.kind === "checkpoint") this.watch(this.writeCheckpoint(asBuffer(reply.bytes), reply.isLast));
    else if (reply.kind === "dispatch") {
      this.relay ??= new SearchRelay(parts, solve, attempt, (bytes) => thread.post({ kind: "result", bytes }));
      this.watch(this.relay.dispatch(reply.items));
    } else if (reply.kind !== "report") this.conclude(reply);
  }

  private async writeProgress(): Promise<void> {
    if (!(await this.parts.store.write(this.solve, this.attempt, this.progress.take(this.seconds)))) this.supersede();
  }

  private async writeCheckpoint(bytes: Buffer, isLast: boolean): Promise<void> {
    const { store } = this.parts;
    const began = performance.now();
    this.hasCheckpoints = true;
    try {
      await store.write(this.solve, this.attempt, [["HSET", store.keys.solve(this.solve), "checkpoint", bytes]]);
    } finally {
      // The time of an outage says nothing of what the next will cost.
      const seconds = Math.min((performance.now() - began) / 1000, bytes.length / SLOWEST_WRITE);
      if (isLast) this.conclude({ kind: "handedBack" });
      else if (this.isRunning) this.thread.post({ kind: "saved", seconds });
    }
  }

  /** The solve goes on when a write is refused, as it is by a Redis that is full. */
  private watch(write: Promise<void>): void {
    write.catch((error: unknown) => this.parts.log(`${this.solve}: cannot write to Redis: ${messageOf(error)}`));
  }

  private async store(outcome: Outcome, relaySeconds: number): Promise<void> {
    const { solve, attempt, progress } = this;
    const { store, log } = this.parts;
    if (outcome.kind === "solved" && outcome.bytes.length <= MOST_BYTES) {
      const isFirst = await store.end(
        solve,
        attempt,
        { result: asBuffer(outcome.bytes) },
        progress.take(outcome.seconds),
      );
      const traffic = outcome.traffic?.jobs
        ? describeTraffic(outcome.traffic, relaySeconds, this.relay?.bytes ?? 0)
        : "";
      log(
        `${solve}: ${isFirst ? `${outcome.status} after ${outcome.seconds.toFixed(2)} s${traffic}` : "ended elsewhere"}`,
      );
    } else if (outcome.kind === "solved" || outcome.kind === "failed") {
      const error = outcome.kind === "failed" ? (outcome.message ?? "no reason") : "its result is too large for Redis";
      await store.end(solve, attempt, { error });
      log(`${solve}: failed: ${error}`);
    } else if (outcome.kind === "handedBack") {
      await this.writeProgress();
      await store.release(solve, attempt);
      log(`${solve}: handed back`);
    } else log(`${solve}: ended elsewhere`);
  }
}

function describeTraffic(traffic: Traffic, relaySeconds: number, bytes: number): string {
  const { jobs, seconds, checkpoints, checkpointSeconds, largestCheckpoint } = traffic;
  const milliseconds = (total: number, count: number): string =>
    `${((1000 * total) / Math.max(1, count)).toFixed(1)} ms`;
  const kilobytes = (count: number): string => `${(count / 1000).toFixed(0)} kB`;
  return (
    `; ${jobs} jobs, each ${kilobytes(bytes / jobs)}, ${milliseconds(seconds, jobs)} to coordinate ` +
    `and ${milliseconds(relaySeconds, jobs)} to relay; ` +
    `${checkpoints} checkpoints, each ${milliseconds(checkpointSeconds, checkpoints)}, up to ${kilobytes(largestCheckpoint)}`
  );
}
