/** One caller's wait for a solve: passes its events on, and says when to look at its stored state. */
import type { Progress } from "@zerogap/solver";
import type { FollowOptions } from "../cluster.js";
import { decode } from "../encoding.js";

/** The news of a solve's end may be lost, so it looks this often anyhow. */
const LOOK_MILLISECONDS = 1000;

export class Follower {
  private isStopped = false;
  private isWoken = false;
  private thrown: { readonly error: unknown } | undefined = undefined;
  private resume: (() => void) | undefined = undefined;

  constructor(private readonly options: FollowOptions<Progress>) {}

  /** Throws what the caller's `onProgress` has thrown. */
  rethrow(): void {
    if (this.thrown) throw this.thrown.error;
  }

  wantsAbort(): boolean {
    this.rethrow();
    return this.isStopped || this.options.signal?.aborted === true;
  }

  hear(message: Buffer): void {
    const { onProgress } = this.options;
    if (message.length === 0) return this.wake();
    if (!onProgress) return;
    for (const event of eventsIn(message)) {
      if (this.isStopped || this.thrown) break;
      try {
        this.isStopped = onProgress(event) === "stop";
      } catch (error) {
        this.thrown = { error };
      }
    }
    if (this.isStopped || this.thrown) this.wake();
  }

  wake(): void {
    this.isWoken = true;
    this.resume?.();
  }

  async nextLook(): Promise<void> {
    const { signal } = this.options;
    const wake = (): void => this.wake();
    if (!this.isWoken && !signal?.aborted) {
      const timer = setTimeout(wake, LOOK_MILLISECONDS);
      signal?.addEventListener("abort", wake);
      await new Promise<void>((resolve) => (this.resume = resolve));
      clearTimeout(timer);
      signal?.removeEventListener("abort", wake);
    }
    this.isWoken = false;
  }
}

/** Events are hints, so a damaged message is dropped. */
function eventsIn(message: Buffer): Progress[] {
  try {
    return [...decode<Progress[]>(message, "an event")];
  } catch {
    return [];
  }
}
