/**
 * When a separator runs, and for how long. One that puts no cut into the LP rests, twice as long each time. One whose
 * share of the gain is far below its share of the work gets half as much work next time, and wins it back when it pays.
 */
import type { CutFamily } from "./cut.js";
import type { Separator } from "./separators/separator.js";

/** What one family has cost and given. */
export interface FamilyStatistics {
  readonly family: CutFamily;
  readonly calls: number;
  readonly work: number;
  /** Violated cuts that it found. */
  readonly found: number;
  /** How often one of its cuts was chosen for the LP. */
  readonly applied: number;
}

/** A separator rests for fewer than 2 to this power rounds. */
const MAX_FAILURES = 6;

/** Gain per work, relative to that of the whole round, below which the work is halved and above which it is doubled. */
const POOR_RETURN = 0.3;
const FAIR_RETURN = 0.6;

/** The range of a separator's factor on the common work limit. */
const MIN_ALLOWANCE = 0.1;
const MAX_ALLOWANCE = 2;

export class ScheduledSeparator implements FamilyStatistics {
  calls = 0;
  work = 0;
  found = 0;
  applied = 0;
  /** Its factor on the common work limit. */
  allowance = 1;
  /** Of the last round: the work, and an estimate of how far its cuts raised the bound. */
  roundWork = 0;
  roundGain = 0;
  private roundLimit = 0;
  private failures = 0;
  private rest = 0;
  private appliedBeforeCall = 0;

  constructor(
    readonly family: CutFamily,
    readonly separator: Separator,
  ) {}

  /** Whether it should run in this round. Ask once a round. */
  isDue(): boolean {
    this.roundWork = this.roundGain = 0;
    return this.rest-- <= 0;
  }

  recordCall(work: number, limit: number, found: number): void {
    this.calls++;
    this.work += work;
    this.found += found;
    this.roundWork = work;
    this.roundLimit = limit;
    this.appliedBeforeCall = this.applied;
  }

  /** Call once the round's cuts have been chosen and counted in `applied`. */
  setRest(): void {
    this.failures = this.applied > this.appliedBeforeCall ? 0 : Math.min(MAX_FAILURES, this.failures + 1);
    this.rest = ((1 << this.failures) >> 1) - (this.applied > 0 ? 1 : 0);
  }

  /** Call once the LP has shown what the round's cuts were worth, with the gain per work of the whole round. */
  setAllowance(commonRate: number): void {
    if (this.roundWork === 0) return;
    const rate = this.roundGain / this.roundWork;
    if (rate <= POOR_RETURN * commonRate) this.allowance *= Math.min(1, this.roundWork / this.roundLimit) / 2;
    else if (rate >= FAIR_RETURN * commonRate) this.allowance *= 2;
    this.allowance = Math.min(MAX_ALLOWANCE, Math.max(MIN_ALLOWANCE, this.allowance));
  }
}
