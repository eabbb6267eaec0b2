import { growIntegers, growReals, pooledIntegers, pooledReals } from "@zerogap/sparse/internal";
import { type Side, signed } from "./bounds.js";

/** Why a bound changed. The `source` of a row or conflict is its number; that of a clique or an indicator is the bound that held. */
export const Reason = { decision: 0, deduction: 1, global: 2, row: 3, clique: 4, conflict: 5 } as const;
export type Reason = (typeof Reason)[keyof typeof Reason];

const INITIAL_ROOM = 64;

/** The local bound changes in force, oldest first. */
export class Trail {
  size = 0;
  bound: Int32Array = pooledIntegers(INITIAL_ROOM);
  level: Float64Array = pooledReals(INITIAL_ROOM);
  oldLevel: Float64Array = pooledReals(INITIAL_ROOM);
  reason: Int32Array = pooledIntegers(INITIAL_ROOM);
  source: Int32Array = pooledIntegers(INITIAL_ROOM);
  /** The position of the change before to the same bound, or -1. */
  previous: Int32Array = pooledIntegers(INITIAL_ROOM);
  /** By bound: the position of its last change, or -1. */
  readonly latest: Int32Array;

  constructor(columns: number) {
    this.latest = pooledIntegers(2 * columns).fill(-1);
  }

  column(position: number): number {
    return this.bound[position] >> 1;
  }

  side(position: number): Side {
    return (this.bound[position] & 1) as Side;
  }

  value(position: number): number {
    return signed(this.bound[position], this.level[position]);
  }

  isDecision(position: number): boolean {
    return this.reason[position] === Reason.decision;
  }

  /** Whether the change came from `decide` or `deduce`, so that propagation would not find it again. */
  isImposed(position: number): boolean {
    return this.reason[position] <= Reason.deduction;
  }

  /** The position of the last change to `bound` before `position`, or -1. */
  latestBefore(bound: number, position: number): number {
    let found = this.latest[bound];
    while (found >= position) found = this.previous[found];
    return found;
  }

  push(bound: number, oldLevel: number, level: number, reason: Reason, source: number): void {
    const position = this.size++;
    if (position === this.bound.length) this.grow();
    this.bound[position] = bound;
    this.oldLevel[position] = oldLevel;
    this.level[position] = level;
    this.reason[position] = reason;
    this.source[position] = source;
    this.previous[position] = this.latest[bound];
    this.latest[bound] = position;
  }

  /** Drops the last change and returns its position, which can be read until the next `push`. */
  pop(): number {
    const position = --this.size;
    this.latest[this.bound[position]] = this.previous[position];
    return position;
  }

  /** Before sources from `first` on are renumbered: their changes stay in force, as deductions without a reason. */
  forgetSources(reason: Reason, first: number): void {
    for (let position = 0; position < this.size; position++) {
      if (this.reason[position] === reason && this.source[position] >= first) this.reason[position] = Reason.deduction;
    }
  }

  private grow(): void {
    this.bound = growIntegers(this.bound, this.size);
    this.level = growReals(this.level, this.size);
    this.oldLevel = growReals(this.oldLevel, this.size);
    this.reason = growIntegers(this.reason, this.size);
    this.source = growIntegers(this.source, this.size);
    this.previous = growIntegers(this.previous, this.size);
  }
}
