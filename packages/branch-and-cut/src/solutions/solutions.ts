/**
 * The one owner of the incumbents, the cutoff, the proven bound and the objective's step, in the search's units. Others
 * offer points, raise the bound and read.
 *
 * Every solution is in the pool, or worse than the cutoff, or in a part that was set aside with its bound, or still open.
 */
import { objectiveValue } from "@zerogap/model";
import { objectiveMagnitude, OPTIMALITY_TOLERANCE, roundingError } from "@zerogap/model/internal";
import type { SafeBound } from "@zerogap/simplex/internal";
import type { Effort } from "../effort.js";
import type { MipSolution } from "../options.js";
import { NO_STEP, type ObjectiveStep, roundedDown, roundedUp, stepMargin } from "./objective-step.js";
import { allowedGap, type GapRule, objectiveTolerance } from "./objective-units.js";
import type { PointCheck, Strictness } from "./point-check.js";
import type { SolutionPool } from "./solution-pool.js";

/** The gap is not used for the first few milliseconds of work, so that small problems get their exact optimum. */
const EXACT_WORK = 3_000_000;

/** An incumbent is probably optimal when the work is this many times what it took to find. */
const MATURITY_FACTOR = 3;

export type Verdict = "accepted" | "notBetter" | "infeasible";

/** The least bounds of the parts of a search that were closed although they might hold a solution within the cutoff. */
export interface SetAside {
  /** Parts that can beat the incumbent by no more than the rounding error of their LP. */
  readonly tied: number;
  /** Parts that could be neither solved nor divided. */
  readonly unresolved: number;
}

/** What has been proved with the incumbent's help, apart from the bound on the open nodes. */
export interface ProofState {
  readonly cutoff: number;
  readonly step: ObjectiveStep;
  readonly firstStep: ObjectiveStep;
  readonly droppedBound: number;
  readonly provenBound: number;
  readonly setAside: SetAside;
}

export class Solutions {
  private lowestCutoff: number;
  private tiedBound = Infinity;
  private unresolvedBound = Infinity;
  /** A lower bound on the open solutions that meet the cutoff. */
  private openBound = -Infinity;
  /** A lower bound on the solutions that missed the cutoff before the present step was found. */
  private droppedBound = Infinity;
  private provenBound = -Infinity;
  private presentStep = NO_STEP;
  /** The first and smallest step. The cutoff may still have its margin after the step has widened. */
  private firstStep = NO_STEP;
  private equalWithin: number;
  /** The part of it that is the rounding error of the incumbent's objective. */
  private rounding = 0;
  private maturesAt = 0;
  private waitingRegions = 0;

  constructor(
    private readonly pool: SolutionPool,
    private readonly check: PointCheck,
    readonly gaps: GapRule,
    private readonly effort: Effort,
    cutoff: number,
    private readonly onIncumbent: (values: Float64Array, source: string) => void,
  ) {
    this.lowestCutoff = cutoff;
    this.equalWithin = objectiveTolerance(gaps, 0);
  }

  /** How many solutions are wanted. */
  get capacity(): number {
    return this.pool.capacity;
  }

  /** Best first. */
  get all(): readonly MipSolution[] {
    return this.pool.entries;
  }

  get incumbent(): Float64Array | undefined {
    return this.pool.entries.at(0)?.values;
  }

  /** Of the incumbent, or Infinity. */
  get objective(): number {
    return this.pool.entries.at(0)?.objective ?? Infinity;
  }

  /** The objective that a further solution must beat: infinite until the pool is full. */
  get threshold(): number {
    return this.pool.threshold;
  }

  /** Solutions worse than this are no longer looked for. It never rises. */
  get cutoff(): number {
    return this.lowestCutoff;
  }

  /** Objectives this close to the incumbent's count as equal to it. */
  get tolerance(): number {
    return this.equalWithin;
  }

  /** Whether that is mostly the rounding of huge terms. */
  get isBlurred(): boolean {
    return 2 * this.rounding > this.equalWithin;
  }

  get step(): ObjectiveStep {
    return this.presentStep;
  }

  get setAside(): SetAside {
    return { tied: this.tiedBound, unresolved: this.unresolvedBound };
  }

  get proof(): ProofState {
    const { cutoff, step, firstStep, droppedBound, provenBound, setAside } = this;
    return { cutoff, step, firstStep, droppedBound, provenBound, setAside };
  }

  /** Whether no part that was given up can hold a solution within the cutoff. */
  get isResolved(): boolean {
    return this.unresolvedBound > this.cutoff || this.unresolvedBound === Infinity;
  }

  /** The work until the incumbent has stood so long that it is probably optimal. A cutoff that is given counts at once. */
  get maturesIn(): number {
    return this.maturesAt - this.effort.work;
  }

  get isProbablyOptimal(): boolean {
    return this.cutoff < Infinity && this.maturesIn <= 0;
  }

  /** No solution is better. It never falls, and equals the objective only if it is within the tolerance of it. */
  get bound(): number {
    const { objective } = this;
    this.recordBound();
    return this.provenBound >= objective - 1.01 * this.tolerance ? objective : this.provenBound;
  }

  /** As a share of the larger of the objective and the bound, and 1 while either is unknown. It guides effort only. */
  get relativeGap(): number {
    const { objective, bound } = this;
    if (!Number.isFinite(objective - bound)) return 1;
    return objective > bound ? (objective - bound) / Math.max(Math.abs(objective), Math.abs(bound)) : 0;
  }

  /** The objective that a solution with the integers of `values` must beat. */
  thresholdFor(values: Float64Array): number {
    return this.pool.thresholdFor(values);
  }

  /** Rounds a point of the original problem, and keeps it if it is then feasible and an improvement. */
  offer(point: Float64Array, source: string, strictness: Strictness = "strict"): Verdict {
    const values = this.check.rounded(point);
    if (!values) return "infeasible";
    const objective = objectiveValue(this.check.problem, values);
    const threshold = this.pool.thresholdFor(values);
    if (objective > (threshold < Infinity ? threshold - this.tolerance / 2 : this.cutoff)) return "notBetter";
    if (!this.check.accepts(values, strictness)) return "infeasible";
    if (this.keep(values, objective)) this.onIncumbent(values, source);
    return "accepted";
  }

  /** Like `offer`, but an improvement counts although it is within the rounding. */
  offerPolished(point: Float64Array): void {
    const values = this.check.rounded(point);
    const objective = values ? objectiveValue(this.check.problem, values) : Infinity;
    if (!values || objective > this.objective - (this.tolerance - this.rounding) / 2) return;
    if (this.check.accepts(values, "strict") && this.keep(values, objective)) this.onIncumbent(values, "relaxation");
  }

  /** Adds a solution that has been checked, and returns whether it is the incumbent now. */
  keep(values: Float64Array, objective: number): boolean {
    const { problem } = this.check;
    const isBest = objective < this.objective;
    this.pool.add(values, objective);
    const magnitude = objectiveMagnitude(problem, values) + Math.abs(problem.offset);
    this.equalWithin = objectiveTolerance(this.gaps, magnitude);
    this.rounding = roundingError(magnitude);
    if (isBest) this.maturesAt = MATURITY_FACTOR * this.effort.work;
    this.updateCutoff();
    return isBest;
  }

  /** Takes over another search's judgement of when the incumbent is probably optimal. */
  matureIn(work: number): void {
    this.maturesAt = this.effort.work + work;
  }

  lowerCutoff(cutoff: number): void {
    this.lowestCutoff = Math.min(this.lowestCutoff, cutoff);
  }

  /** Lowers the cutoff to what the incumbent, the gap and the objective's step allow. */
  updateCutoff(): void {
    const { step, threshold, tolerance } = this;
    if (threshold === Infinity) return;
    const gap = this.effort.work < EXACT_WORK ? 0 : allowedGap(this.gaps, threshold);
    const cutoff = threshold - Math.max(gap, tolerance);
    this.lowerCutoff(cutoff);
    const margin = stepMargin(step, roundingError(Math.abs(threshold) + Math.abs(step.offset)) + tolerance);
    if (3 * margin >= step.step) return;
    const next = roundedDown(step, Math.min(cutoff, threshold - 2 * margin));
    // An incumbent whose implied integers are fractional may lie just above a step, which is then still to be reached.
    const isAboveStep = next + step.step < Math.min(cutoff, threshold - OPTIMALITY_TOLERANCE * Math.abs(threshold));
    if (!isAboveStep) this.lowerCutoff(next + margin);
  }

  /** While further parts of the problem wait, the search of the present one proves nothing of the whole. */
  noteWaitingRegions(count: number): void {
    this.waitingRegions = count;
  }

  /** Takes a larger step, which need hold only for the solutions that meet the present cutoff. */
  widenStep(step: ObjectiveStep, holdsForAll: boolean): void {
    if (step.step > this.step.step && this.waitingRegions === 0) {
      if (!holdsForAll) this.droppedBound = Math.min(this.droppedBound, roundedUp(this.step, this.cutoff, 0));
      if (this.firstStep.step === 0) this.firstStep = step;
      this.presentStep = step;
    }
    this.updateCutoff();
  }

  /** The least objective that a solution can have within a bound. */
  attainable(bound: number): number {
    const { step } = this;
    return roundedUp(step, bound, stepMargin(step, roundingError(Math.abs(bound) + Math.abs(step.offset))));
  }

  /** Notes that no open solution that meets the cutoff is better than `bound`. */
  raiseBound(bound: number): void {
    if (!(bound > this.openBound) || this.waitingRegions > 0) return;
    this.openBound = bound;
    this.recordBound();
  }

  /** Whether an optimal LP's objective cannot be told from the threshold. */
  isTied(objective: number, { error, loss }: SafeBound): boolean {
    return objective - loss >= this.threshold - this.tolerance - Math.min(error, this.step.step / 2 || Infinity);
  }

  /** Whether a bound that has given up `error` for rounding is close enough to the threshold to call that optimal. */
  isNear(bound: number, error: number): boolean {
    const { threshold, tolerance, gaps } = this;
    const size = Math.max(Math.min(1, gaps.unit), Math.abs(threshold));
    // Huge duals can make the error any size. Only as much as the objective's own terms explain is excused.
    return threshold - bound <= Math.max(OPTIMALITY_TOLERANCE * size, tolerance + Math.min(error, 2 * this.rounding));
  }

  putAside({ tied = Infinity, unresolved = Infinity }: Partial<SetAside>): void {
    this.tiedBound = Math.min(this.tiedBound, tied);
    this.unresolvedBound = Math.min(this.unresolvedBound, unresolved);
  }

  /** Goes on from an earlier search of the same problem, whose incumbent has been offered. Call before any other search. */
  restore({ cutoff, step, firstStep, droppedBound, provenBound, setAside }: ProofState): void {
    this.lowerCutoff(cutoff);
    this.presentStep = step;
    this.firstStep = firstStep;
    this.droppedBound = droppedBound;
    this.provenBound = provenBound;
    this.putAside(setAside);
  }

  private recordBound(): void {
    const searched = Math.min(this.openBound, this.tiedBound, this.unresolvedBound);
    const bound = searched > this.cutoff ? this.leastBeyondCutoff() : this.attainable(searched);
    this.provenBound = Math.max(this.provenBound, Math.min(bound, this.droppedBound));
  }

  /** A cutoff that the step has lowered lies a margin above an attainable value. Any other may be one itself. */
  private leastBeyondCutoff(): number {
    const { step, cutoff } = this;
    const margin = stepMargin(this.firstStep, 0) / 2;
    return roundedUp(step, cutoff, margin + roundingError(Math.abs(cutoff) + Math.abs(step.offset)));
  }
}
