import type { CutFamily } from "@zerogap/cuts";
import type { Budget, StopReason } from "@zerogap/model";

/** What one solve has spent, restarts included, and whether it may go on. */
export class Effort {
  private readonly firstWork: number;
  private nodeCount = 0;
  private iterationCount = 0;
  private readonly cutCounts: Partial<Record<CutFamily, number>> = {};

  constructor(
    readonly budget: Budget,
    readonly nodeLimit = Infinity,
  ) {
    this.firstWork = budget.work;
  }

  get work(): number {
    return this.budget.work - this.firstWork;
  }

  get nodes(): number {
    return this.nodeCount;
  }

  get iterations(): number {
    return this.iterationCount;
  }

  get cutsApplied(): Readonly<Partial<Record<CutFamily, number>>> {
    return this.cutCounts;
  }

  countNodes(nodes: number): void {
    this.nodeCount += nodes;
  }

  countIterations(iterations: number): void {
    this.iterationCount += iterations;
  }

  countCut(family: CutFamily): void {
    this.cutCounts[family] = (this.cutCounts[family] ?? 0) + 1;
  }

  stopReason(): StopReason | "nodeLimit" | undefined {
    return this.nodeCount >= this.nodeLimit ? "nodeLimit" : this.budget.stopReason();
  }
}
