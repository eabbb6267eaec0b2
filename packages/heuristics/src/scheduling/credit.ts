/**
 * The work that heuristics may spend. They earn it as a share of the work that the search spends on itself, so an easy model
 * pays little. The share is large while there is no incumbent, and fades with the work since a heuristic last improved it.
 * It is smaller where the gap is narrow, since little is then left to find, and the proof needs the time. But where branching
 * leaves the LP's objective at the root's, only a better solution can close the gap, however narrow.
 */
import type { Context } from "../context.js";

const SHARE_WITHOUT_INCUMBENT = 0.6;
const LASTING_SHARE = 0.04;
const SHARE_AFTER_SUCCESS = 0.35;
/** Beyond that, in a hard solve, after a success that has closed a fair share of the gap. It fades faster. */
const SHARE_AFTER_PROGRESS = 1;
/** A gap is wide from this share of the objective. */
const WIDE_GAP = 0.1;
/** A node is level with the root if it has closed less than this share of the gap. So many nodes are remembered. */
const LEVEL_SHARE = 0.01;
const REMEMBERED_NODES = 50;

/** A solve that has taken this much work, about half a second, is hard enough for the late heuristics. */
export const LATE_WORK = 1e8;
/** The credit at the end of the root, as a share of its work. */
export const ROOT_SHARE = 0.5;

export class Credit {
  /** Negative while it is overdrawn. */
  balance = 0;
  /** All the work that was not a heuristic's. */
  searchWork = 0;
  isLate = false;
  /** The budget's work at the start, when last seen, at the last success, and at the last large one. */
  private readonly firstWork: number;
  private seenWork: number;
  private successWork: number;
  private progressWork: number;
  /** The share of the recent nodes that were level with the root. */
  private levelShare = 0;

  constructor(
    private readonly context: Pick<Context, "budget" | "domain" | "root" | "needsSolution">,
    private readonly effort: number,
  ) {
    this.firstWork = this.seenWork = this.successWork = this.progressWork = context.budget.work;
  }

  /** The gap between the cutoff and the root's bound, from 0 for none to 1 for one that is wide, or that nodes do not close. */
  get gapWidth(): number {
    const { domain, root } = this.context;
    const wide = WIDE_GAP * Math.max(Math.abs(domain.cutoff), Math.abs(root.objective));
    const gap = domain.cutoff - root.objective;
    return gap < wide ? Math.max(this.levelShare, gap / wide) : 1;
  }

  /** Takes the work since the last call as the search's. */
  earn(): void {
    const work = this.takeWork();
    this.isLate = this.effort * this.seenWork >= LATE_WORK;
    this.balance += this.effort * this.share * work;
    this.searchWork += work;
  }

  /** Takes the work since the last call as a heuristic's, which pays `price` for each unit, and returns it. */
  pay(price: number): number {
    const work = this.takeWork();
    this.balance -= price * work;
    return work;
  }

  raiseTo(balance: number): void {
    this.balance = Math.max(this.balance, balance);
  }

  noteNode(objective: number): void {
    const { domain, root } = this.context;
    const isLevel = objective - root.objective < LEVEL_SHARE * (domain.cutoff - root.objective);
    this.levelShare += (Number(isLevel) - this.levelShare) / REMEMBERED_NODES;
  }

  noteSuccess(): void {
    this.successWork = this.context.budget.work;
  }

  noteProgress(): void {
    this.progressWork = this.context.budget.work;
  }

  private get share(): number {
    if (this.context.needsSolution) return SHARE_WITHOUT_INCUMBENT;
    const { gapWidth } = this;
    const forSuccess = (SHARE_AFTER_SUCCESS * Math.sqrt(this.recency(this.successWork)) * (1 + gapWidth)) / 2;
    const forProgress = this.isLate ? SHARE_AFTER_PROGRESS * this.recency(this.progressWork) ** 2 * gapWidth : 0;
    return LASTING_SHARE + forSuccess + forProgress;
  }

  private recency(work: number): number {
    return (work - this.firstWork) / (1 + this.seenWork - this.firstWork);
  }

  private takeWork(): number {
    const { seenWork } = this;
    this.seenWork = this.context.budget.work;
    return this.seenWork - seenWork;
  }
}
