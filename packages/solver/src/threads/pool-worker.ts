/** A thread of a pool. It does one thing at a time, in short steps between which new requests arrive. */
import { SearchWorker } from "@zerogap/branch-and-cut/internal";
import { Budget } from "@zerogap/model";
import { helpToFactor } from "@zerogap/sparse/cholesky/internal";
import { runRacer } from "../lp/race.js";
import { type PoolRequest, type PoolResult, supersedes } from "./messages.js";
import type { Platform } from "./platform.js";
import { messageOf } from "./worker-warning.js";

export function joinPool(port: MessagePort, platform: Platform): void {
  const worker = new PoolWorker(port, platform);
  port.onmessage = ({ data }) => worker.deliver(data);
}

class PoolWorker {
  private readonly inbox: PoolRequest[] = [];
  private searcher: SearchWorker | undefined = undefined;
  /** Returns whether there is more to do. */
  private step: (() => boolean) | undefined = undefined;
  private isScheduled = false;

  constructor(
    private readonly port: MessagePort,
    private readonly platform: Platform,
  ) {}

  deliver(request: PoolRequest): void {
    this.inbox.push(request);
    this.schedule();
  }

  private schedule(): void {
    if (!this.isScheduled) this.platform.defer(() => this.work());
    this.isScheduled = true;
  }

  private work(): void {
    const { inbox } = this;
    this.isScheduled = false;
    try {
      inbox.splice(0, Math.max(0, inbox.findLastIndex(supersedes)));
      for (const request of inbox.splice(0)) this.handle(request);
      if (this.step?.() || inbox.length > 0) this.schedule();
    } catch (error) {
      // The coordinator takes the work back. If the fault is in the solver, it will meet it there.
      this.searcher = this.step = undefined;
      this.send({ kind: "failed", reason: messageOf(error) });
      if (inbox.length > 0) this.schedule();
    }
  }

  private handle(request: PoolRequest): void {
    if (supersedes(request)) {
      this.searcher?.close();
      this.searcher = this.step = undefined;
    }
    if (request.kind === "race") this.send(runRacer(request, this.budget(), this.platform));
    else if (request.kind === "factor") {
      const help = helpToFactor(request.part);
      this.step = () => (help(), true);
    } else if (request.kind === "problem") {
      const searcher = (this.searcher = new SearchWorker(request, this.budget(), (result) => this.send(result)));
      this.step = () => searcher.step();
    } else if (request.kind !== "rest") this.searcher?.take(request);
  }

  /** It stops as soon as something else is requested. */
  private budget(): Budget {
    const { inbox, platform, port } = this;
    const shouldAbort = (): boolean => {
      for (let request = platform.poll?.(port); request; request = platform.poll?.(port))
        inbox.push(request as PoolRequest);
      return inbox.some(supersedes);
    };
    return new Budget({ shouldAbort });
  }

  private send(result: PoolResult): void {
    this.port.postMessage(result);
  }
}
