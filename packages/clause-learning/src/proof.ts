/**
 * What the search has proved of the problem. It owns the cutoff, and the two things that can stand between the search's
 * deductions and the truth: an artificial box that is not yet shown to hold every point below the cutoff, and points that
 * were given up unexamined. Either ceases to matter once the cutoff is low enough.
 */
import type { Cdcl } from "./cdcl.js";
import type { ConstraintStore } from "./constraint-store.js";
import type { Columns } from "./encoding/columns.js";
import type { Objective } from "./optimization/objective.js";

/** The box is tried again only after this many times the work of the last try, or at the end. */
const WORK_BETWEEN_BOX_TRIALS = 10;

export class Proof {
  private currentCutoff = Infinity;
  /** A lower bound on the objective of the points that were given up. */
  private leastAbandoned = Infinity;
  private boxHolds = false;
  private cutoffTried = NaN;
  private nextTrial = 0;
  private readonly firstBound: number;

  /** `knownObjective` is that of the known solution, or infinite without one. */
  constructor(
    private readonly columns: Columns,
    private readonly store: ConstraintStore,
    private readonly cdcl: Cdcl,
    private readonly objective: Objective,
    offset: number,
    private knownObjective: number,
  ) {
    this.firstBound = columns.leastCost() + offset;
    cdcl.checkKnownSolution(knownObjective < Infinity);
  }

  /** Only points with an objective below this are sought. */
  get cutoff(): number {
    return this.currentCutoff;
  }

  /** Whether what the search has deduced is true of every feasible point that beats the cutoff. */
  get isSound(): boolean {
    return this.tryBox() && !this.isImprovedBy(this.leastAbandoned);
  }

  /** No feasible point has a lower objective. It is at most the cutoff. */
  get bound(): number {
    const { objective, store, cutoff } = this;
    if (store.isRefuted && this.isSound) return cutoff;
    const searched = store.isRefuted ? Infinity : objective.objectiveAt(objective.leastValue);
    const proven = this.tryBox() ? Math.min(searched, this.leastAbandoned) : -Infinity;
    return Math.min(cutoff, Math.max(this.firstBound, proven));
  }

  isImprovedBy(objective: number): boolean {
    return this.objective.beats(objective, this.cutoff);
  }

  lowerCutoff(cutoff: number): void {
    if (!(cutoff < this.currentCutoff)) return;
    this.cdcl.checkRoot();
    this.currentCutoff = cutoff;
    if (!this.isImprovedBy(this.knownObjective)) this.forgetKnownSolution();
    if (!this.store.isRefuted) this.objective.setCutoff(cutoff);
  }

  /** Notes that points are cut off without reason, none of them with an objective below `least`. */
  abandon(least: number): void {
    this.leastAbandoned = Math.min(this.leastAbandoned, least);
    if (!this.objective.beats(this.knownObjective, least)) this.forgetKnownSolution();
  }

  private forgetKnownSolution(): void {
    this.knownObjective = Infinity;
    this.cdcl.checkKnownSolution(false);
  }

  private tryBox(): boolean {
    const { cdcl, cutoff } = this;
    if (this.boxHolds || cutoff === this.cutoffTried) return this.boxHolds;
    if (cdcl.work < this.nextTrial && !this.store.isRefuted) return false;
    const { holds, work } = this.columns.boxHolds(this.objective.mostCost(cutoff));
    this.cutoffTried = cutoff;
    this.nextTrial = cdcl.work + WORK_BETWEEN_BOX_TRIALS * work;
    return (this.boxHolds = holds);
  }
}
