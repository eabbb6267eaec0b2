/** Whether a tree should be given up for a fresh start from presolve: by its fixings, or by an estimate of its size. */
import { wantsRestart } from "../restart.js";
import type { Run } from "../run.js";
import type { Node } from "./node.js";

/** The tree is given up for a restart only while it has taken at most this many times the work before it. */
const RESTART_WORK_FACTOR = 10;
/** The estimate is made once, after this much work and this many times the work before the tree. */
const ESTIMATE_WORK = 2e8;
const ESTIMATE_FACTOR = 3;
/** It waits for an incumbent and this many nodes, up to this many times the work. */
const ESTIMATE_NODES = 100;
const EARLY_FACTOR = 30;
/** A search is hard if it has closed less than the first share of the root's gap, or has more than the second left open. */
const HARD_GAP_CLOSED = 0.25;
const HARD_OPEN_SHARE = 0.6;

export class TreeSizeEstimate {
  private readonly rootWork: number;
  private readonly rootBound: number;
  private isMade = false;
  private seenGlobalChanges = 0;

  constructor(
    private readonly run: Pick<Run, "strategy" | "domain" | "integers" | "effort" | "solutions" | "lp">,
    private readonly openNodes: () => readonly Node[],
  ) {
    this.rootWork = run.effort.work;
    this.rootBound = run.lp.objective;
  }

  verdict(): "restart" | "escalate" | undefined {
    const { domain, effort } = this.run;
    if (this.provesHard()) return "escalate";
    if (domain.globalChanges === this.seenGlobalChanges) return undefined;
    this.seenGlobalChanges = domain.globalChanges;
    return effort.work < RESTART_WORK_FACTOR * this.rootWork && wantsRestart(this.run) ? "restart" : undefined;
  }

  /** Whether the search is so far from its end that it should start again, with more effort at the root. */
  private provesHard(): boolean {
    const { strategy, effort, solutions } = this.run;
    if (this.isMade || !strategy.mayEscalate) return false;
    if (effort.work < Math.max(ESTIMATE_WORK, ESTIMATE_FACTOR * this.rootWork)) return false;
    // Without an incumbent, or with so few nodes, the estimate says nothing, and more cuts would only slow the search.
    const isEarly = !solutions.incumbent || effort.nodes < ESTIMATE_NODES;
    if (isEarly && effort.work < EARLY_FACTOR * Math.max(ESTIMATE_WORK, this.rootWork)) return false;
    this.isMade = true;
    const open = this.openNodes();
    const bound = open.reduce((lowest, { lowerBound }) => Math.min(lowest, lowerBound), Infinity);
    const gapClosed = (bound - this.rootBound) / (solutions.cutoff - this.rootBound);
    return !(gapClosed > HARD_GAP_CLOSED) || openShareOf(open) > HARD_OPEN_SHARE;
  }
}

/** The share of a balanced tree that the nodes stand for. */
export function openShareOf(nodes: readonly Node[]): number {
  return nodes.reduce((sum, { depth }) => sum + 2 ** -depth, 0);
}
