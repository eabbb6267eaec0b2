import type { Host, Reply, Request, Thread } from "./protocol.js";

/** Who uses a worker. */
export interface Listener {
  onReply(reply: Reply): void;
  /** The worker is gone. If it never `hasLoaded`, so would another be. */
  onFailure(error: unknown, hasLoaded: boolean): void;
}

/** A worker that passes from one listener to the next, and reports every kind of failure once and asynchronously. */
export class PooledWorker {
  listener: Listener | undefined = undefined;
  isAlive = true;
  private hasLoaded = false;
  private thread: Thread | undefined = undefined;

  constructor(host: Host) {
    const onReply = (reply: Reply): void => {
      if ("ready" in reply) this.hasLoaded = true;
      else this.listener?.onReply(reply);
    };
    try {
      this.thread = host.connect(host.create(), onReply, (error) => this.fail(error));
    } catch (error) {
      void Promise.resolve().then(() => this.fail(error));
    }
  }

  post(request: Request): void {
    this.thread?.post(request);
  }

  setIdle(idle: boolean): void {
    this.thread?.setIdle(idle);
  }

  terminate(): unknown {
    const { thread } = this;
    this.isAlive = false;
    this.listener = this.thread = undefined;
    return thread?.terminate();
  }

  private fail(error: unknown): void {
    const { listener } = this;
    this.terminate();
    listener?.onFailure(error, this.hasLoaded);
  }
}
