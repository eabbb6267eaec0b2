/**
 * The other threads of one solve. A thread takes a tenth of a second to start and longer to warm up, and meanwhile takes
 * the core on which the coordinator's own code is being compiled. So none starts before the solve has run long enough to pay for
 * that, and their number then grows with the time.
 *
 * A worker that dies, or whose core another solve needs, keeps its number, and answers every request with "lost".
 */
import type { WorkerPool, Pause } from "@zerogap/branch-and-cut/internal";
import type { FactorWorkers } from "@zerogap/sparse/cholesky/internal";
import type { Warning } from "../result.js";
import { type MemoryShares, memoryShares } from "./memory-shares.js";
import type { PoolRequest, PoolResult } from "./messages.js";
import type { Helper, Platform } from "./platform.js";
import { helperWarning } from "./worker-warning.js";

const NAP_MILLISECONDS = 0.5;
const MILLISECONDS_BETWEEN_CHECKS = 50;

interface PoolWorker {
  readonly index: number;
  readonly port: MessagePort;
  readonly helper: Helper;
}

interface Message {
  readonly worker: number;
  readonly result: Exclude<PoolResult, { kind: "failed" }>;
}

export class ThreadPool implements WorkerPool {
  races = 0;
  readonly warnings: Warning[] = [];
  private started = 0;
  private running: PoolWorker[] = [];
  private readonly inbox: Message[] = [];
  private bed: Int32Array | undefined = undefined;
  private nextCheck = 0;
  private memory: MemoryShares | undefined = undefined;

  /** `most` is the most workers, and `justified` says how many the time so far justifies. */
  constructor(
    private readonly platform: Platform,
    private most: number,
    private readonly justified: () => number,
  ) {}

  /** The most workers that may run now. */
  get capacity(): number {
    return Math.min(this.most, (this.platform.share?.() ?? Infinity) - 1);
  }

  /** Whether results arrive in the middle of a computation, and not just at its pauses. */
  get isLive(): boolean {
    return this.platform.poll !== undefined;
  }

  /** Sets aside the workers' part of a search's memory limit, and returns the coordinator's. */
  shareMemory(limit: number | undefined): number {
    this.memory = memoryShares(this.most, limit);
    this.most = this.memory.workers;
    return this.memory.coordinatorBytes;
  }

  size(): number {
    this.growTo(this.justified());
    return this.started;
  }

  send(worker: number, request: PoolRequest): void {
    const port = this.running.find(({ index }) => index === worker)?.port;
    if (!port) this.inbox.push({ worker, result: { kind: "lost" } });
    else if (request.kind !== "problem" || !this.memory) port.postMessage(request);
    else port.postMessage({ ...request, strategy: { ...request.strategy, memoryLimit: this.memory.workerBytes } });
  }

  /** For the search. What is left over from a race is dropped. */
  receive(): ReturnType<WorkerPool["receive"]> {
    for (let message = this.receiveAny(); message; message = this.receiveAny()) {
      if (message.result.kind !== "race") return { worker: message.worker, result: message.result };
    }
    return undefined;
  }

  receiveAny(): Message | undefined {
    const { running, inbox, platform } = this;
    for (let k = 0; platform.poll && inbox.length === 0 && k < running.length; k++) {
      const result = platform.poll(running[k].port) as PoolResult | undefined;
      if (result) this.hear(running[k].index, result);
    }
    if (inbox.length === 0 && running.length > 0 && performance.now() >= this.nextCheck) {
      this.nextCheck = performance.now() + MILLISECONDS_BETWEEN_CHECKS;
      this.dropTheDead();
      this.running.slice(this.capacity).forEach((worker) => this.drop(worker));
    }
    return inbox.shift();
  }

  /** For a factorisation that is known to be long, so all start at once. */
  forFactor(): FactorWorkers {
    return {
      size: this.capacity,
      invite: (parts) => {
        this.growTo(parts.length);
        this.running.forEach(({ index }, k) => parts[k] && this.send(index, { kind: "factor", part: parts[k] }));
      },
    };
  }

  rest(): void {
    for (const { index } of this.running) this.send(index, { kind: "rest" });
  }

  /** Runs a solve to its end. It must be live. */
  runBlocking<T>(steps: Generator<Pause, T>): T {
    try {
      for (let step = steps.next(); ; step = steps.next()) {
        if (step.done) return step.value;
        if (step.value === "idle")
          Atomics.wait((this.bed ??= new Int32Array(new SharedArrayBuffer(4))), 0, 0, NAP_MILLISECONDS);
      }
    } finally {
      this.close();
    }
  }

  /** Runs a solve to its end, and returns to the event loop at its pauses. */
  async runYielding<T>(steps: Generator<Pause, T>): Promise<T> {
    try {
      for (let step = steps.next(); ; step = steps.next()) {
        if (step.done) return step.value;
        if (step.value === "idle") await new Promise((resolve) => setTimeout(resolve));
        else if (this.justified() > 0) await new Promise<void>((resolve) => this.platform.defer(resolve));
      }
    } finally {
      this.close();
    }
  }

  close(): void {
    this.dropTheDead();
    this.running.forEach((worker) => this.drop(worker));
  }

  private growTo(wanted: number): void {
    while (this.running.length < wanted && this.running.length < this.capacity) {
      const { port1: port, port2 } = new MessageChannel();
      const index = this.started;
      try {
        this.running.push({ index, port, helper: this.platform.spawn(port2) });
        this.started++;
        if (!this.platform.poll) port.onmessage = ({ data }) => this.hear(index, data);
      } catch (error) {
        // The system, or a permission, allows no more threads.
        port.close();
        this.most = this.running.length;
        this.warnings.push(helperWarning(error));
      }
    }
  }

  private hear(worker: number, result: PoolResult): void {
    if (result.kind === "failed") this.warnings.push(helperWarning(result.reason));
    this.inbox.push({ worker, result: result.kind === "failed" ? { kind: "lost" } : result });
  }

  /** None is replaced, since its successor would probably die too. */
  private dropTheDead(): void {
    for (const worker of this.running.filter(({ helper }) => helper.hasDied())) {
      this.warnings.push(helperWarning("it did not load, ran out of memory or was ended"));
      this.most = Math.max(0, this.most - 1);
      this.drop(worker);
    }
  }

  private drop(worker: PoolWorker): void {
    this.running = this.running.filter((other) => other !== worker);
    worker.port.close();
    worker.helper.terminate();
    this.inbox.push({ worker: worker.index, result: { kind: "lost" } });
  }
}
