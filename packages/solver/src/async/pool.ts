/** Admits solves in the order of their calls, at most `size` at once, and divides `size` threads among those that run. */
import { type Listener, PooledWorker } from "./pooled-worker.js";
import type { Host } from "./protocol.js";

/** After this long with no solve, one worker is kept, with its compiled code. */
const IDLE_MILLISECONDS = 5000;
/** After a worker did not load, no other is tried for this long. */
const RETRY_MILLISECONDS = 30_000;

export interface PoolJob {
  /** The most threads that it can use. */
  readonly threads: number;
  start(): void;
  /** The threads that it may have from now on. */
  setShare(share: number): void;
  abort(): void;
}

export class Pool {
  isClosed = false;
  private readonly waiting = new Set<PoolJob>();
  private readonly running = new Set<PoolJob>();
  /** Those on the calling thread, which take turns there. */
  private readonly sliced = new Set<PoolJob>();
  private readonly idle: PooledWorker[] = [];
  private readonly ending = new Set<Promise<unknown>>();
  private idleTimer: ReturnType<typeof setTimeout> | undefined = undefined;
  private refusal: { readonly error: unknown; readonly until: number } | undefined = undefined;
  private isAdmitting = false;

  constructor(
    readonly host: Host,
    private givenSize: number | undefined,
  ) {}

  get size(): number {
    return (this.givenSize ??= this.host.cores());
  }

  get hasWorkers(): boolean {
    return this.size > 0 && this.host.hasWorkers();
  }

  /** Why no worker should be started now, if one has lately failed to load and none is idle. */
  get loadFailure(): { readonly error: unknown } | undefined {
    const { refusal, idle } = this;
    return refusal && Date.now() < refusal.until && !idle.some(({ isAlive }) => isAlive) ? refusal : undefined;
  }

  noteLoadFailure(error: unknown): void {
    this.refusal = { error, until: Date.now() + RETRY_MILLISECONDS };
  }

  enter(job: PoolJob): void {
    if (this.hasWorkers) {
      this.waiting.add(job);
      return this.admit();
    }
    // No queue: a runtime without workers may forbid one request to continue the work of another.
    this.sliced.add(job);
    job.start();
  }

  leave(job: PoolJob): void {
    if (this.waiting.delete(job) || this.sliced.delete(job)) return;
    this.running.delete(job);
    this.admit();
  }

  take(listener: Listener): PooledWorker {
    let worker = this.idle.pop();
    while (worker && !worker.isAlive) worker = this.idle.pop();
    worker ??= new PooledWorker(this.host);
    worker.listener = listener;
    worker.setIdle(false);
    return worker;
  }

  giveBack(worker: PooledWorker, isReusable: boolean): void {
    worker.listener = undefined;
    if (!isReusable || this.idle.length >= this.size) return this.end(worker);
    worker.setIdle(true);
    if (this.idle.push(worker) === 1) return;
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => this.idle.splice(1).forEach((spare) => this.end(spare)), IDLE_MILLISECONDS);
    (this.idleTimer as { unref?: () => void }).unref?.();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const job of [...this.waiting, ...this.running, ...this.sliced]) job.abort();
    clearTimeout(this.idleTimer);
    for (const worker of this.idle.splice(0)) this.end(worker);
    await Promise.all(this.ending);
  }

  private end(worker: PooledWorker): void {
    worker.setIdle(false);
    const ended: Promise<unknown> = Promise.resolve(worker.terminate()).then(() => this.ending.delete(ended));
    this.ending.add(ended);
  }

  /** A job that fails as it starts leaves at once, and the same loop goes on to the next. */
  private admit(): void {
    const { waiting, running } = this;
    if (this.isAdmitting) return;
    this.isAdmitting = true;
    for (const job of waiting) {
      if (running.size >= this.size) break;
      waiting.delete(job);
      running.add(job);
      this.divide();
      job.start();
    }
    this.divide();
    this.isAdmitting = false;
  }

  /** Equally, but what one cannot use goes to the others. A solve that is alone has all that it asks for. */
  private divide(): void {
    const jobs = [...this.running].sort((a, b) => a.threads - b.threads);
    let left = this.size;
    jobs.forEach((job, k) => {
      const share = jobs.length === 1 ? job.threads : Math.min(job.threads, Math.floor(left / (jobs.length - k)));
      job.setShare(share);
      left -= share;
    });
  }
}
