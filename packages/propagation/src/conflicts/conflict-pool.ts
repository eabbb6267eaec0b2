/**
 * Conflicts: sets of bounds that no wanted solution meets all at once. When all but one hold, the last is negated.
 *
 * The first two entries of a conflict are watched. Only when a watched bound comes to hold is the conflict looked at,
 * and backtracking costs nothing. A full pool drops the half that has been of no use for longest.
 */
import { growIntegers, growReals, pooledIntegers, pooledReals } from "@zerogap/sparse/internal";
import type { Domain } from "../domain.js";
import { PackedLists } from "../packed-lists.js";
import { Reason } from "../trail.js";

/** Conflicts must not cost a node more time than its LP does, so their number follows the size of the matrix. */
const BASE_CAPACITY = 100;
const CAPACITY_PER_NONZERO = 0.5;
const MAX_CAPACITY = 3000;

export class ConflictPool {
  count = 0;
  /** Conflict c has its entries at `start[c] <= k < start[c + 1]`. */
  start: Int32Array = pooledIntegers(1);
  bound: Int32Array = pooledIntegers(0);
  level: Float64Array = pooledReals(0);
  private readonly domain: Domain;
  readonly capacity: number;
  /** By bound: the conflicts that watch it, and the level from which it holds. Made with the first conflict. */
  private watchers = new PackedLists(0);
  /** The number of conflicts ever added when each was last of use. */
  private lastUse: Float64Array = pooledReals(0);
  private clock = 0;
  /** Conflicts from this one on have not been looked at since they were added. */
  private firstFresh = 0;

  constructor(domain: Domain) {
    const { start, columns } = domain.problem.matrix;
    this.domain = domain;
    this.capacity = Math.min(MAX_CAPACITY, BASE_CAPACITY + CAPACITY_PER_NONZERO * start[columns]);
  }

  /** Adds a conflict of at least two different bounds. The first two should be those that backtracking frees first. */
  add(bound: Int32Array, level: Float64Array, size: number): void {
    if (this.clock++ === 0) this.watchers = new PackedLists(this.domain.level.length);
    if (this.count >= this.capacity) this.dropOlderHalf();
    this.start = growIntegers(this.start, this.count + 2);
    this.lastUse = growReals(this.lastUse, this.count + 1);
    this.bound = growIntegers(this.bound, this.start[this.count] + size);
    this.level = growReals(this.level, this.start[this.count] + size);
    this.append(bound, level, 0, size, this.clock);
  }

  /** Visits the conflicts that watch a bound which has been tightened. */
  propagate(bound: number): void {
    const { domain, watchers } = this;
    const reached = domain.level[bound];
    domain.inequalities.work += watchers.length(bound);
    for (let k = watchers.end[bound] - 1; k >= watchers.start[bound] && !domain.infeasible; k--) {
      if (watchers.value[k] > reached || !this.moveWatch(watchers.item[k], bound)) continue;
      const last = --watchers.end[bound];
      watchers.item[k] = watchers.item[last];
      watchers.value[k] = watchers.value[last];
    }
  }

  /** A new conflict's second watch may hold still, after backtracking, and then no event would bring it up. */
  propagateFresh(): void {
    const { domain, start } = this;
    for (; this.firstFresh < this.count && !domain.infeasible; this.firstFresh++) {
      const c = this.firstFresh;
      if (this.firstOpen(start[c] + 1, start[c + 1]) < 0) this.negateFirst(c);
    }
  }

  /** Finds another entry to watch in place of `bound`, which holds. If there is none, the conflict propagates. */
  private moveWatch(c: number, bound: number): boolean {
    const first = this.start[c];
    if (this.bound[first] === bound) this.swap(first, first + 1);
    // The other watch can no longer come to hold, so the conflict is settled.
    if (this.level[first] > -this.domain.level[this.bound[first] ^ 1]) return false;
    const open = this.firstOpen(first + 2, this.start[c + 1]);
    if (open < 0) {
      this.negateFirst(c);
      return false;
    }
    this.swap(first + 1, open);
    this.watchers.push(this.bound[first + 1], c, this.level[first + 1]);
    return true;
  }

  /** The first entry in the range that does not hold, or -1. */
  private firstOpen(from: number, to: number): number {
    const { bound, level } = this;
    const reached = this.domain.level;
    let k = from;
    while (k < to && reached[bound[k]] >= level[k]) k++;
    this.domain.inequalities.work += 2 + k - from;
    return k < to ? k : -1;
  }

  private negateFirst(c: number): void {
    const { domain } = this;
    const bound = this.bound[this.start[c]];
    const level = this.level[this.start[c]];
    this.lastUse[c] = this.clock;
    if (domain.level[bound] >= level) domain.fail(Reason.conflict, c);
    // The negation of x >= v is x <= v - 1, or for a continuous column its closure, x <= v.
    else domain.raiseWithin(bound ^ 1, domain.integer[bound >> 1] - level, Reason.conflict, c);
  }

  private swap(k: number, m: number): void {
    const { bound, level } = this;
    const boundAtK = bound[k];
    const levelAtK = level[k];
    bound[k] = bound[m];
    level[k] = level[m];
    bound[m] = boundAtK;
    level[m] = levelAtK;
  }

  private append(bound: Int32Array, level: Float64Array, from: number, to: number, lastUse: number): void {
    const c = this.count++;
    const first = this.start[c];
    for (let k = from; k < to; k++) {
      this.bound[first + k - from] = bound[k];
      this.level[first + k - from] = level[k];
    }
    this.start[c + 1] = first + to - from;
    this.lastUse[c] = lastUse;
    this.watchers.push(this.bound[first], c, this.level[first]);
    this.watchers.push(this.bound[first + 1], c, this.level[first + 1]);
  }

  private dropOlderHalf(): void {
    const { count, lastUse, watchers } = this;
    const start = this.start.slice();
    const median = lastUse.slice(0, count).sort()[count >> 1];
    this.domain.trail.forgetSources(Reason.conflict, 0);
    watchers.end.set(watchers.start);
    this.count = 0;
    for (let c = 0; c < count; c++) {
      if (lastUse[c] > median) this.append(this.bound, this.level, start[c], start[c + 1], lastUse[c]);
    }
    this.firstFresh = this.count;
    this.domain.inequalities.work += start[count];
  }
}
