/** The main thread's handle on a thread that computes. It is started on first use, and again after it has died or been ended. */
import { Worker } from "node:worker_threads";
import type { ThreadReply, ThreadRequest } from "../thread/messages.js";

/** The problems of this many searches stay loaded, with their LPs and all that has been learnt. */
const MOST_LOADED = 2;

export interface Loaded {
  readonly key: string;
  readonly solve: string;
  readonly attempt: string;
  /** Ends the subscription to its hints. */
  readonly release: () => void;
}

export class ComputeThread {
  private thread: Worker | undefined = undefined;
  private listener: ((reply: ThreadReply) => void) | undefined = undefined;
  /** The most recently used is last. */
  private loaded: Loaded[] = [];

  /** Replies go to `listener` from now on. A thread that dies gives "failed". */
  listen(listener: ((reply: ThreadReply) => void) | undefined): void {
    this.listener = listener;
  }

  post(request: ThreadRequest): void {
    (this.thread ??= this.start()).postMessage(request);
  }

  holds(key: string): boolean {
    return this.loaded.some((own) => own.key === key);
  }

  /** Call before posting the problem. It takes the place of the same solve's last. */
  noteLoaded(problem: Loaded): void {
    this.drop(({ solve }) => solve === problem.solve);
    const oldest = this.loaded.length >= MOST_LOADED ? this.loaded[0] : undefined;
    this.drop((own) => own === oldest);
    this.loaded.push(problem);
  }

  noteUse(key: string): void {
    this.loaded.sort((first, second) => Number(first.key === key) - Number(second.key === key));
  }

  /** A job in a problem that is dropped ends as "failed". */
  drop(isUnwanted: (problem: Loaded) => boolean): void {
    for (const { key, release } of this.loaded.filter(isUnwanted)) {
      release();
      this.thread?.postMessage({ kind: "drop", key } satisfies ThreadRequest);
    }
    this.loaded = this.loaded.filter((own) => !isUnwanted(own));
  }

  /** Stops it wherever it is. Nothing more is heard from it. */
  terminate(): void {
    const { thread } = this;
    this.thread = undefined;
    this.drop(() => true);
    void thread?.terminate();
  }

  private start(): Worker {
    // The process's own flags, such as --inspect, would make the thread fail.
    const thread = new Worker(new URL("../thread/thread-entry.js", import.meta.url), { execArgv: [] });
    const fail = (message: string): void => {
      if (this.thread !== thread) return;
      this.terminate();
      this.listener?.({ kind: "failed", message });
    };
    thread.on("message", (reply: ThreadReply) => this.thread === thread && this.listener?.(reply));
    thread.on("error", (error) => fail(error.message));
    thread.on("exit", (code) => fail(`its thread ended with code ${code}`));
    return thread;
  }
}
