import { expectShape } from "@zerogap/sparse/internal";
import { expectFields, type Fields } from "./arguments.js";

/** Why a `Budget` says to stop. */
export type StopReason = "timeLimit" | "workLimit" | "aborted";

/** When a `Budget` runs out. A limit that is left out does not apply. */
export interface BudgetLimits {
  /** Wall time from now. Default: none. */
  readonly seconds?: number;
  /** Units of work. Default: none. */
  readonly work?: number;
  /** Asked as often as the clock is read; true stops the solve. */
  readonly shouldAbort?: () => boolean;
}

const LIMITS: Fields = { seconds: "a number", work: "a number", shouldAbort: "a function" };

/** A few tenths of a millisecond: reading the clock costs nothing measurable, and a stop is noticed at once. */
const WORK_BETWEEN_CLOCK_READS = 50_000;

/**
 * What a solve may spend. Algorithms report work, where a unit is about one nonzero visited, and ask now and then
 * whether to stop. Effort limits compare `work`, never the clock, so that a run can be repeated exactly.
 */
export class Budget {
  /** Work reported so far. */
  work = 0;
  private nextClockRead = 0;
  private reason: StopReason | undefined = undefined;
  private parent: Budget | undefined = undefined;
  private isEnough: ((work: number) => boolean) | undefined = undefined;
  private readonly started = performance.now();
  private readonly secondsLimit: number;
  private readonly workLimit: number;
  private readonly shouldAbort: (() => boolean) | undefined;

  constructor(limits: BudgetLimits = {}) {
    expectFields(limits, "the limits", LIMITS);
    const { seconds = Infinity, work = Infinity, shouldAbort } = limits;
    this.secondsLimit = seconds;
    this.workLimit = work;
    this.shouldAbort = shouldAbort;
  }

  /** Seconds since this budget was made. */
  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** @internal Until the nearest limit on work. */
  get remainingWork(): number {
    return Math.min(this.workLimit - this.work, this.parent?.remainingWork ?? Infinity);
  }

  /** Reports work done. A unit is about one nonzero visited. */
  spend(work: number): void {
    expectShape(typeof work === "number", "work", "a number");
    this.work += work;
    this.parent?.spend(work);
  }

  /** Why the solve must stop, or undefined while it may go on. Cheap enough to ask once per iteration. */
  stopReason(): StopReason | undefined {
    if (this.reason !== undefined) return this.reason;
    if (this.parent) this.reason = this.parent.stopReason();
    else if (this.work >= this.nextClockRead) {
      this.nextClockRead = this.work + WORK_BETWEEN_CLOCK_READS;
      this.readClock();
    }
    if (this.reason === undefined && (this.work >= this.workLimit || this.isEnough?.(this.work)))
      this.reason = "workLimit";
    return this.reason;
  }

  /**
   * Whether the time is up or the solve aborted, by reading the clock now. It is for the pauses in set-up and copying,
   * which report their work late or not at all. It ignores work limits, so asking never changes a run that goes on.
   * @internal
   */
  isInterrupted(): boolean {
    if (this.parent) return this.parent.isInterrupted();
    if (this.reason === undefined) this.readClock();
    return this.reason === "timeLimit" || this.reason === "aborted";
  }

  /** A budget of at most `work` units, which are charged to this one too. It stops when this one does. */
  share(work: number): Budget {
    expectShape(typeof work === "number", "work", "a number");
    const child = new Budget({ work });
    child.parent = this;
    return child;
  }

  /** @internal Like `share`, but its "workLimit" comes when `isEnough` says so of the work spent through it. */
  until(isEnough: (work: number) => boolean): Budget {
    const child = this.share(Infinity);
    child.isEnough = isEnough;
    return child;
  }

  private readClock(): void {
    if (this.seconds >= this.secondsLimit) this.reason = "timeLimit";
    else if (this.shouldAbort?.()) this.reason = "aborted";
  }
}
