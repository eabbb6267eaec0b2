/**
 * The other threads of one solve. A thread takes a tenth of a second to start and longer to warm up, and meanwhile takes
 * the core on which the leader's own code is being compiled. So none starts before the solve has run long enough to repay
 * that, and their number then grows with the time.
 */
import type { Crew, Pause } from "@zerogap/branch-and-cut/internal";
import type { FactorTeam } from "@zerogap/sparse/cholesky/internal";
import type { Order, Report } from "./messages.js";
import type { Platform } from "./platform.js";

const NAP_MILLISECONDS = 0.5;

interface Member {
  readonly port: MessagePort;
  readonly terminate: () => void;
}

interface Mail {
  readonly worker: number;
  readonly report: Report;
}

export class Team implements Crew {
  races = 0;
  private readonly members: Member[] = [];
  private readonly inbox: Mail[] = [];
  private bed: Int32Array | undefined = undefined;

  /** `capacity` is the most members, and `repaid` says how many the time so far justifies. */
  constructor(
    private readonly platform: Platform,
    public capacity: number,
    private readonly repaid: () => number,
  ) {}

  /** Whether reports arrive in the middle of a computation, and not just at its pauses. */
  get isLive(): boolean {
    return this.platform.poll !== undefined;
  }

  size(): number {
    return this.growTo(this.repaid());
  }

  send(worker: number, order: Order): void {
    this.members[worker].port.postMessage(order);
  }

  /** For the search. What is left over from a race is dropped. */
  receive(): ReturnType<Crew["receive"]> {
    for (let mail = this.receiveAny(); mail; mail = this.receiveAny()) {
      if (mail.report.kind !== "race") return { worker: mail.worker, report: mail.report };
    }
    return undefined;
  }

  receiveAny(): Mail | undefined {
    const { members, inbox, platform } = this;
    for (let worker = 0; platform.poll && inbox.length === 0 && worker < members.length; worker++) {
      const report = platform.poll(members[worker].port) as Report | undefined;
      if (report) inbox.push({ worker, report });
    }
    return inbox.shift();
  }

  /** For a factorisation that is known to be long, so all start at once. */
  forFactor(): FactorTeam {
    return {
      size: this.capacity,
      invite: (parts) => {
        for (let k = this.growTo(parts.length) - 1; k >= 0; k--) this.send(k, { kind: "factor", part: parts[k] });
      },
    };
  }

  rest(): void {
    this.members.forEach((_, worker) => this.send(worker, { kind: "rest" }));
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
      this.disband();
    }
  }

  /** Runs a solve to its end, and returns to the event loop at its pauses. */
  async runYielding<T>(steps: Generator<Pause, T>): Promise<T> {
    try {
      for (let step = steps.next(); ; step = steps.next()) {
        if (step.done) return step.value;
        if (step.value === "idle") await new Promise((resolve) => setTimeout(resolve));
        else if (this.members.length > 0) await new Promise<void>((resolve) => this.platform.defer(resolve));
      }
    } finally {
      this.disband();
    }
  }

  private growTo(wanted: number): number {
    const { members, platform, inbox } = this;
    while (members.length < Math.min(wanted, this.capacity)) {
      const { port1: port, port2 } = new MessageChannel();
      const worker = members.length;
      try {
        members.push({ port, terminate: platform.spawn(port2) });
        if (!platform.poll) port.onmessage = ({ data }) => void inbox.push({ worker, report: data });
      } catch {
        // The system, or a permission, allows no more threads.
        port.close();
        this.capacity = members.length;
      }
    }
    return members.length;
  }

  disband(): void {
    for (const { port, terminate } of this.members.splice(0)) {
      port.close();
      terminate();
    }
  }
}
