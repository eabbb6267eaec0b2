/** Keeps a worker on the cluster's list with the threads that it has free for searches, and learns how many all have. */
import { randomUUID } from "node:crypto";
import type { Redis } from "ioredis";
import type { Keys } from "../redis/keys.js";
import { join, leave } from "../redis/membership.js";

export class Heartbeats {
  private readonly id = randomUUID();
  private readonly listeners = new Set<(freeThreads: number) => void>();
  private solves = 0;
  private hasLeft = false;

  constructor(
    private readonly redis: Redis,
    private readonly keys: Keys,
    private readonly worker: { readonly name: string; readonly threads: number; readonly leaseSeconds: number },
  ) {}

  /** Gives the cluster's free threads. Throws if the cluster runs another version. */
  async beat(): Promise<number> {
    const { name, threads, leaseSeconds } = this.worker;
    if (this.hasLeft) return 0;
    const heartbeat = { id: this.id, freeThreads: threads - this.solves, seconds: leaseSeconds };
    const freeThreads = await join(this.redis, this.keys, `the worker ${name}`, heartbeat);
    for (const listener of this.listeners) listener(freeThreads);
    return freeThreads;
  }

  /** From the next beat on, one thread is not free. Returns a function that frees it. */
  occupy(listener: (freeThreads: number) => void): () => void {
    this.solves++;
    this.listeners.add(listener);
    return () => {
      this.solves--;
      this.listeners.delete(listener);
    };
  }

  async leave(): Promise<void> {
    this.hasLeft = true;
    await leave(this.redis, this.keys, this.id);
  }
}
