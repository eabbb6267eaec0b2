import type { Host, Reply, Thread } from "./protocol.js";

export interface Lease {
  readonly thread: Thread;
  listener: ((reply: Reply) => void) | undefined;
}

/** Keeps one idle worker, with its compiled code. */
export class Pool {
  private idle: Lease | undefined = undefined;

  constructor(readonly host: Host) {}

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
    const lease: Lease = {
      thread: this.host.start((reply) => lease.listener?.(reply), onFailure),
      listener: undefined,
    };
    return lease;
  }
}
