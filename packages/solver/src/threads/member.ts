/** A thread of a team. It does one thing at a time, in short steps between which new orders arrive. */
import { Assistant } from "@zerogap/branch-and-cut/internal";
import { Budget } from "@zerogap/model";
import { helpToFactor } from "@zerogap/sparse/cholesky/internal";
import { runRival } from "../lp/race.js";
import { type Order, type Report, supersedes } from "./messages.js";
import type { Platform } from "./platform.js";

export function joinTeam(port: MessagePort, platform: Platform): void {
  const member = new Member(port, platform);
  port.onmessage = ({ data }) => member.deliver(data);
}

class Member {
  private readonly inbox: Order[] = [];
  private assistant: Assistant | undefined = undefined;
  /** Returns whether there is more to do. */
  private step: (() => boolean) | undefined = undefined;
  private isScheduled = false;

  constructor(
    private readonly port: MessagePort,
    private readonly platform: Platform,
  ) {}

  deliver(order: Order): void {
    this.inbox.push(order);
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
      for (const order of inbox.splice(0)) this.obey(order);
      if (this.step?.() || inbox.length > 0) this.schedule();
    } catch {
      // The leader takes the work back. If the fault is in the solver, it will meet it there.
      this.assistant = this.step = undefined;
      this.send({ kind: "lost" });
      if (inbox.length > 0) this.schedule();
    }
  }

  private obey(order: Order): void {
    if (supersedes(order)) {
      this.assistant?.close();
      this.assistant = this.step = undefined;
    }
    if (order.kind === "race") this.send(runRival(order, this.budget(), this.platform));
    else if (order.kind === "factor") {
      const help = helpToFactor(order.part);
      this.step = () => (help(), true);
    } else if (order.kind === "space") {
      const assistant = (this.assistant = new Assistant(order, this.budget(), (report) => this.send(report)));
      this.step = () => assistant.step();
    } else if (order.kind !== "rest") this.assistant?.take(order);
  }

  /** It stops as soon as something else is ordered. */
  private budget(): Budget {
    const { inbox, platform, port } = this;
    const shouldAbort = (): boolean => {
      for (let order = platform.poll?.(port); order; order = platform.poll?.(port)) inbox.push(order as Order);
      return inbox.some(supersedes);
    };
    return new Budget({ shouldAbort });
  }

  private send(report: Report): void {
    this.port.postMessage(report);
  }
}
