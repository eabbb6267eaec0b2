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

/** A separator rests for at most 2 to this power rounds. */
const MAX_FAILURES = 6;

/** A separator and its record. Each call in a row that puts no cut into the LP doubles its rest before the next. */
export class ScheduledSeparator implements FamilyStatistics {
  calls = 0;
  work = 0;
  found = 0;
  applied = 0;
  private failures = 0;
  private rest = 0;
  private appliedBeforeCall = 0;

  constructor(
    readonly family: CutFamily,
    readonly separator: Separator,
  ) {}

  /** Whether it should run in this round. Ask once a round. */
  isDue(): boolean {
    return this.rest-- <= 0;
  }

  recordCall(work: number, found: number): void {
    this.calls++;
    this.work += work;
    this.found += found;
    this.appliedBeforeCall = this.applied;
  }

  /** Call once the round's cuts have been chosen and counted in `applied`. */
  judgeCall(): void {
    this.failures = this.applied > this.appliedBeforeCall ? 0 : Math.min(MAX_FAILURES, this.failures + 1);
    this.rest = ((1 << this.failures) >> 1) - (this.applied > 0 ? 1 : 0);
  }
}
