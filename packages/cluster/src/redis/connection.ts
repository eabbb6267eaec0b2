/**
 * One connection to Redis. The first attempt fails at once if the server refuses. After that it reconnects for ever and holds
 * commands meanwhile, so a caller that must not wait for ever asks through `within`.
 */
import { Redis } from "ioredis";
import { ClusterError, messageOf } from "../cluster-error.js";
import type { Address } from "./address.js";

const TICK_MILLISECONDS = 100;
const LONGEST_RETRY_MILLISECONDS = 500;
const KEEP_ALIVE_MILLISECONDS = 10_000;
/** An upload shows no progress, so it is given the time that it would take at this many bytes a second. */
const SLOWEST_UPLOAD = 1e6;

export class Connection {
  readonly redis: Redis;
  private lastError: string | undefined = undefined;
  private opening: Promise<void> | undefined = undefined;
  private isEstablished = false;
  private isClosed = false;

  /** `timeout` is in seconds. */
  constructor(
    readonly address: Address,
    private readonly timeout: number,
  ) {
    this.redis = new Redis({
      ...address.options,
      lazyConnect: true,
      connectTimeout: 1000 * timeout,
      keepAlive: KEEP_ALIVE_MILLISECONDS,
      maxRetriesPerRequest: null,
      retryStrategy: (attempts) => (this.isEstablished ? Math.min(50 * attempts, LONGEST_RETRY_MILLISECONDS) : null),
    });
    // The error itself is not kept: one from AUTH has the password among its fields.
    this.redis.on("error", (error: NodeJS.ErrnoException) => (this.lastError = error.message || error.code));
    this.redis.on("ready", () => (this.lastError = undefined));
  }

  /** Another to the same server, for a subscription or a blocking command. */
  another(): Connection {
    return new Connection(this.address, this.timeout);
  }

  /** Resolves once it has first been connected. After a failure, the next call tries again. */
  open(): Promise<void> {
    if (this.isClosed) return Promise.reject(closedError());
    return (this.opening ??= this.watch(this.connect(), 0).catch((error: unknown) => {
      this.opening = undefined;
      if (this.redis.status !== "end") this.redis.disconnect();
      throw error;
    }));
  }

  /** Connects if need be, and fails if the server is silent for the timeout. `bytes` are those that it uploads. */
  async within<T>(action: () => Promise<T>, bytes = 0): Promise<T> {
    await this.open();
    return this.watch(action(), bytes);
  }

  close(): void {
    this.isClosed = true;
    if (this.redis.status !== "end") this.redis.disconnect();
  }

  private async connect(): Promise<void> {
    this.lastError = undefined;
    await this.redis.connect();
    // A database that does not exist is reported only as an event.
    if (this.address.options.db) await this.redis.select(this.address.options.db);
    await this.redis.ping();
    this.isEstablished = true;
  }

  /** It counts ticks and not the clock, so that a busy event loop is not taken for a silent server. */
  private watch<T>(action: Promise<T>, bytes: number): Promise<T> {
    const { redis, timeout } = this;
    const patience = (1000 * (timeout + bytes / SLOWEST_UPLOAD)) / TICK_MILLISECONDS;
    let [silence, received] = [0, redis.stream?.bytesRead];
    let timer: NodeJS.Timeout;
    return new Promise<T>((resolve, reject) => {
      action.then(resolve, (error: unknown) => reject(this.explain(error)));
      timer = setInterval(() => {
        silence = redis.status === "ready" && redis.stream.bytesRead !== received ? 0 : silence + 1;
        received = redis.stream?.bytesRead;
        if (this.isClosed || silence >= patience) reject(this.explain(`no answer for ${timeout} s`));
      }, TICK_MILLISECONDS);
    }).finally(() => clearInterval(timer));
  }

  private explain(error: unknown): ClusterError {
    if (error instanceof ClusterError) return error;
    if (this.isClosed) return closedError();
    const { label, scrub } = this.address;
    return new ClusterError(
      "redis",
      `cannot use Redis at ${label}: ${scrub(this.lastError ?? messageOf(error)).trim()}`,
    );
  }
}

export function closedError(): ClusterError {
  return new ClusterError("closed", "the cluster has been closed");
}
