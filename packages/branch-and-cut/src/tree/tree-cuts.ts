/**
 * Cuts below the root. Every cut in the LP slows all later nodes, so a round is only a trial: its cuts stay if they raise
 * the node's bound by more than a branching does. Trials are made where a plunge starts, more often after a
 * success and less often after a failure.
 */
import type { RelaxationStatus } from "@zerogap/heuristics";
import { EPSILON } from "@zerogap/model/internal";
import { loadBasis, type StoredBasis, storeBasis } from "../lp/stored-basis.js";
import type { SearchNode } from "../plugins/interfaces.js";
import type { Run } from "../run.js";

/** A cut leaves the LP after being slack at this many nodes in a row. */
const TREE_AGE = 100;
const WORK_SHARE = 0.1;
const EFFORT = 0.3;
const MOST_CUTS = 20;

export class TreeCuts {
  private work = 0;
  private readonly firstWork: number;
  /** Plunges between trials, and those left until the next. */
  private interval = 1;
  private wait = 0;
  /** While a trial waits for its LP to be solved: the basis and objective from before. */
  private before: StoredBasis | undefined = undefined;
  private objectiveBefore = 0;

  constructor(private readonly run: Pick<Run, "cuts" | "lp" | "domain" | "effort" | "strategy">) {
    this.firstWork = run.effort.work;
  }

  /** Call with the LP optimal at the first node of a plunge. Returns whether the LP has changed. */
  startTrial(node: SearchNode): boolean {
    const { cuts, effort, strategy, lp } = this.run;
    const rows = lp.cuts;
    cuts.purge(TREE_AGE);
    if (lp.cuts !== rows) return true;
    const { work } = effort;
    const affordable = this.work < WORK_SHARE * (work - this.firstWork);
    if (!strategy.uses.treeCuts || --this.wait > 0 || !affordable) return false;
    this.before = storeBasis(lp, true);
    this.objectiveBefore = lp.objective;
    const added = cuts.separate(cuts.ownSeparator({ effort: EFFORT, maxCuts: MOST_CUTS }), node, Infinity);
    lp.reportWork();
    this.work += effort.work - work;
    if (added === 0) this.conclude(false);
    return added > 0;
  }

  /** Call after each solve at a node. Returns whether it has taken the cuts of a failed trial out again. */
  judgeTrial(status: RelaxationStatus, branchingGain: number): boolean {
    const { before } = this;
    if (!before) return false;
    const { lp, cuts, domain } = this.run;
    const gain = (status === "infeasible" ? domain.cutoff : lp.objective) - this.objectiveBefore;
    const paid = gain > branchingGain + EPSILON * Math.abs(this.objectiveBefore);
    this.conclude(paid);
    if (paid) return false;
    cuts.withdrawFrom(before.cuts.length);
    loadBasis(lp, before);
    return true;
  }

  private conclude(paid: boolean): void {
    this.before = undefined;
    this.wait = this.interval = paid ? Math.max(1, this.interval / 4) : 2 * this.interval;
  }
}
