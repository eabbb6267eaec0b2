/**
 * A worker process. Its main thread takes tickets from the queue and talks to Redis, and all computing is in other threads,
 * since BullMQ renews its locks from the event loop. The ticket of a worker that dies goes back to the queue.
 */
import { setMaxListeners } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { type Job, UnrecoverableError, WaitingError, Worker } from "bullmq";
import { ClusterError, messageOf } from "../cluster-error.js";
import type { Connection } from "../redis/connection.js";
import { isTicket, JobQueue, QUEUE, type Ticket } from "../redis/job-queue.js";
import { isId, type Keys } from "../redis/keys.js";
import { SolveStore } from "../redis/solve-store.js";
import { Subscriptions } from "../redis/subscriptions.js";
import { VERSION } from "../version.js";
import { ComputeThread } from "./compute-thread.js";
import { Heartbeats } from "./heartbeats.js";
import { doSearchJob, problemKey } from "./search-job.js";
import { SolveAttempt } from "./solve-attempt.js";
import { GRACE_MILLISECONDS, type WorkerParts, type WorkerSettings } from "./worker-parts.js";

const BEAT_MILLISECONDS = 500;
/** Once in a lease, it makes sure that this many of the unfinished solves have a ticket. */
const SOLVES_LOOKED_AFTER = 20;
/** What is left undone by then is made good by leases. */
const LEAVING_MILLISECONDS = GRACE_MILLISECONDS + 4000;
const REPEAT_MILLISECONDS = 10_000;

/** Works until `leaving` is aborted. Throws if Redis cannot be reached at the start, or the cluster runs another version. */
export async function runWorker(
  connection: Connection,
  keys: Keys,
  settings: WorkerSettings,
  leaving: AbortSignal,
  write: (line: string) => void,
): Promise<void> {
  const heartbeats = new Heartbeats(connection.redis, keys, settings);
  const subscriptions = new Subscriptions(connection.another());
  const locking = connection.another();
  const refused = new AbortController();
  const signal = AbortSignal.any([leaving, refused.signal]);
  setMaxListeners(0, signal);
  const log = withoutRepeats((line) => write(connection.address.scrub(line)));
  try {
    await connection.within(() => heartbeats.beat());
    await locking.open();
    const [store, queue] = [new SolveStore(connection.redis, keys), new JobQueue(connection, keys)];
    const worker = new ClusterWorker({
      settings,
      connection,
      store,
      queue,
      subscriptions,
      heartbeats,
      leaving: signal,
      log,
    });
    await worker.run(locking, (error) => refused.abort(error));
    refused.signal.throwIfAborted();
  } finally {
    for (const own of [subscriptions, locking, connection]) own.close();
  }
}

class ClusterWorker {
  private readonly threads: readonly ComputeThread[];
  private readonly busy = new Set<ComputeThread>();
  private readonly attempts = new Set<SolveAttempt>();

  constructor(private readonly parts: WorkerParts) {
    this.threads = Array.from({ length: parts.settings.threads }, () => new ComputeThread());
  }

  /** Locks have a connection of their own, so that no renewal waits behind a large record. */
  async run(locking: Connection, onRefusal: (error: ClusterError) => void): Promise<void> {
    const { settings, subscriptions, store, heartbeats, connection, log } = this.parts;
    const lease = Math.ceil(1000 * settings.leaseSeconds);
    await subscriptions.listen(store.keys.endings, (id) => this.forget(id.toString()));
    const worker = new Worker(QUEUE, (job, token) => this.process(job, token), {
      connection: locking.redis,
      prefix: store.keys.name,
      concurrency: settings.threads,
      lockDuration: lease,
      lockRenewTime: lease / 4,
      stalledInterval: Math.ceil(lease / 4),
      // The store counts a solve's deaths, and a search's job has a lease.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      runRetryDelay: BEAT_MILLISECONDS,
      removeOnComplete: { count: 0 },
      removeOnFail: { count: 0 },
    });
    worker.on("error", (error) => log(`Redis at ${connection.address.label}: ${error.message}`));
    worker.on("failed", (job, error) => log(`the job ${job?.id?.slice(0, 80)} has failed: ${error.message}`));
    const threads = `${settings.threads} thread${settings.threads === 1 ? "" : "s"}`;
    log(
      `${settings.name} has joined "${store.keys.name}" at ${connection.address.label}, with ${threads} and version ${VERSION}`,
    );
    await this.stayListed(onRefusal);
    const hasLeft = Promise.allSettled([heartbeats.leave(), worker.close()]).then(() => true);
    const isClean = await Promise.race([hasLeft, delay(LEAVING_MILLISECONDS, false, { ref: false })]);
    for (const thread of this.threads) thread.terminate();
    log(`${settings.name} has left${isClean ? "" : " without an answer from Redis"}`);
  }

  /** Until it is to leave. While Redis is away, one heartbeat waits and no more are sent. */
  private async stayListed(onRefusal: (error: ClusterError) => void): Promise<void> {
    const { leaving, heartbeats, settings, log } = this.parts;
    const beatsPerLease = Math.ceil((1000 * settings.leaseSeconds) / BEAT_MILLISECONDS);
    let isBeating = false;
    for (let beats = 0; !leaving.aborted; beats++) {
      if (!isBeating) {
        isBeating = true;
        Promise.all([heartbeats.beat(), beats % beatsPerLease === 0 && this.requeue()])
          .catch((error: unknown) => (error instanceof ClusterError ? onRefusal(error) : log(messageOf(error))))
          .finally(() => (isBeating = false));
      }
      await delay(BEAT_MILLISECONDS, undefined, { signal: leaving }).catch(() => {});
    }
  }

  /** A solve lacks a ticket if its client died while submitting it, or if its last ticket failed. */
  private async requeue(): Promise<void> {
    const { store, queue } = this.parts;
    const ids = await store.someUnfinished(SOLVES_LOOKED_AFTER);
    await queue.add(ids.filter(isId).map((solve) => ({ kind: "solve", solve })));
  }

  private async process(job: Job<unknown>, token: string | undefined): Promise<void> {
    const { data } = job;
    if (!isTicket(data)) throw new UnrecoverableError("it is not a job of zerogap");
    if (!this.parts.leaving.aborted && (await this.work(data))) return;
    await job.moveToWait(token);
    throw new WaitingError();
  }

  /** False if the ticket is for another worker to do. */
  private async work(ticket: Ticket): Promise<boolean> {
    const { parts, busy, attempts } = this;
    const free = this.threads.filter((own) => !busy.has(own));
    const thread = free.find((own) => ticket.kind === "search" && own.holds(problemKey(ticket))) ?? free.at(0);
    if (!thread) return false;
    const attempt = ticket.kind === "solve" ? new SolveAttempt(parts, thread, ticket.solve) : undefined;
    busy.add(thread);
    if (attempt) attempts.add(attempt);
    try {
      if (ticket.kind === "search") await doSearchJob(parts, thread, ticket);
      return (await attempt?.run()) ?? true;
    } finally {
      busy.delete(thread);
      if (attempt) attempts.delete(attempt);
    }
  }

  private forget(solve: string): void {
    for (const attempt of this.attempts) if (attempt.solve === solve) attempt.supersede();
    for (const thread of this.threads) thread.drop((problem) => problem.solve === solve);
  }
}

/** An outage gives the same error many times a second. */
function withoutRepeats(write: (line: string) => void): (line: string) => void {
  const written = new Map<string, number>();
  return (line) => {
    const now = performance.now();
    for (const [old, time] of written) {
      if (now - time < REPEAT_MILLISECONDS) break;
      written.delete(old);
    }
    if (written.has(line)) return;
    written.set(line, now);
    write(line);
  };
}
