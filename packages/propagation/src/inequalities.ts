/**
 * Rows as one-sided inequalities over bounds (see bounds.ts), each with its slack at the least activity:
 *
 *   slack = limit - the sum of weight * level[bound],  weight > 0.
 *
 * Terms with an infinite or far level are counted, not summed. A change takes out the very product that was put in, and the
 * sum is compensated, so slacks do not drift however many changes are made and undone.
 *
 * Inequality 0 is the objective against the cutoff; the model's rows follow, and then learnt rows.
 */
import type { Problem } from "@zerogap/model";
import {
  additionError,
  allowedViolation,
  dataError,
  HUGE,
  isFar,
  roundingError,
  termError,
} from "@zerogap/model/internal";
import { growIntegers, growReals, pooledBytes, pooledIntegers, pooledReals } from "@zerogap/sparse/internal";
import { PackedLists } from "./packed-lists.js";

export const OBJECTIVE = 0;

/** Learnt rows held at a time. Each costs every change to one of its bounds an update. */
export const MAX_LEARNT_ROWS = 100;

export class Inequalities {
  count = 0;
  /** The first learnt row's number. */
  readonly firstLearnt: number;
  /** Inequality c has its entries at `start[c] <= k < start[c + 1]`. */
  readonly start: Int32Array;
  bound: Int32Array;
  weight: Float64Array;
  readonly limit: Float64Array;
  /** The violation that is let pass. */
  readonly tolerance: Float64Array;
  /** The model row behind each inequality, or -1. */
  readonly row: Int32Array;
  readonly infiniteTerms: Int32Array;
  /** Nothing follows from an inequality while its slack is at least this. */
  readonly threshold: Float64Array;
  /** By bound: the inequalities that it is in, and its weights there. */
  readonly occurrences: PackedLists;
  /** Entries visited, until the owner collects them. */
  work = 0;
  /** A ring of the inequalities that wait to be propagated. */
  private readonly queue: Int32Array;
  private readonly queued: Uint8Array;
  private queueFront = 0;
  private queueBack = 0;
  private readonly slackHigh: Float64Array;
  private readonly slackLow: Float64Array;
  private readonly level: Float64Array;

  constructor(problem: Problem, level: Float64Array) {
    const { rows, columns } = problem.matrix;
    const room = 1 + 2 * rows + MAX_LEARNT_ROWS;
    this.level = level;
    this.start = pooledIntegers(room + 1);
    this.limit = pooledReals(room);
    this.tolerance = pooledReals(room);
    this.row = pooledIntegers(room).fill(-1);
    this.infiniteTerms = pooledIntegers(room);
    this.threshold = pooledReals(room);
    this.slackHigh = pooledReals(room);
    this.slackLow = pooledReals(room);
    this.queue = pooledIntegers(room + 1);
    this.queued = pooledBytes(room);
    this.occurrences = new PackedLists(2 * columns);
    const { atMost, atLeast } = this.numberRows(problem);
    this.firstLearnt = this.count;
    this.listOccurrences(problem, atMost, atLeast);
    this.bound = pooledIntegers(this.occurrences.item.length);
    this.weight = pooledReals(this.bound.length);
    this.listEntries();
    for (let c = 0; c < this.count; c++) this.activate(c);
    this.threshold[OBJECTIVE] = -Infinity;
  }

  get waiting(): number {
    const difference = this.queueBack - this.queueFront;
    return difference < 0 ? difference + this.queue.length : difference;
  }

  slack(c: number): number {
    return this.slackHigh[c] + this.slackLow[c];
  }

  /** A bound on the error of the slack, which costs the inequality's length. It is 0 for integral data. */
  slackError(c: number): number {
    const { bound, weight, level } = this;
    let error = dataError(this.limit[c]);
    for (let k = this.start[c], end = this.start[c + 1]; k < end; k++) {
      if (!isFar(-level[bound[k]])) error += termError(weight[k], level[bound[k]]);
    }
    return error;
  }

  /** Sums the inequality afresh, which costs its length. */
  setLimit(c: number, limit: number): void {
    this.limit[c] = limit;
    this.activate(c);
  }

  /** Follows a bound to a higher level, and queues the inequalities from which something may now follow. */
  tighten(bound: number, from: number, to: number): void {
    if (isFar(-to)) return;
    if (isFar(-from)) this.countInfinite(bound, -1);
    else if (to === 0) return this.shiftAndQueue(bound, from);
    else if (from !== 0) this.shift(bound, from);
    this.shiftAndQueue(bound, -to);
  }

  /** Follows a bound back to a lower level. */
  loosen(bound: number, from: number, to: number): void {
    if (isFar(-from)) return;
    if (from !== 0) this.shift(bound, from);
    if (isFar(-to)) this.countInfinite(bound, 1);
    else if (to !== 0) this.shift(bound, -to);
  }

  enqueue(c: number): void {
    if (this.queued[c] === 1) return;
    this.queued[c] = 1;
    this.queue[this.queueBack++] = c;
    if (this.queueBack === this.queue.length) this.queueBack = 0;
  }

  dequeue(): number {
    const c = this.queue[this.queueFront++];
    if (this.queueFront === this.queue.length) this.queueFront = 0;
    this.queued[c] = 0;
    return c;
  }

  clearQueue(): void {
    while (this.queueFront !== this.queueBack) this.dequeue();
  }

  /** Adds a learnt row, from positions `from` to `to` of the arrays. The caller keeps within `MAX_LEARNT_ROWS`. */
  append(bound: Int32Array, weight: Float64Array, from: number, to: number, limit: number): void {
    const c = this.count++;
    let place = this.start[c];
    this.bound = growIntegers(this.bound, place + to - from);
    this.weight = growReals(this.weight, place + to - from);
    for (let k = from; k < to; k++, place++) {
      this.bound[place] = bound[k];
      this.weight[place] = weight[k];
      this.occurrences.push(bound[k], c, weight[k]);
    }
    this.start[c + 1] = place;
    this.limit[c] = limit;
    this.activate(c);
  }

  /** Keeps only the given learnt rows, in rising order, and renumbers them. */
  retainLearnt(kept: readonly number[]): void {
    const start = kept.map((c) => this.start[c]);
    const end = kept.map((c) => this.start[c + 1]);
    // Learnt rows stand last in every list of occurrences.
    for (let k = this.start[this.firstLearnt]; k < this.start[this.count]; k++) this.occurrences.end[this.bound[k]]--;
    for (let turns = this.waiting; turns > 0; turns--) {
      const c = this.dequeue();
      if (c < this.firstLearnt) this.enqueue(c);
    }
    this.count = this.firstLearnt;
    kept.forEach((c, place) => this.append(this.bound, this.weight, start[place], end[place], this.limit[c]));
  }

  private shift(bound: number, factor: number): void {
    const { start, end, item, value } = this.occurrences;
    const last = end[bound];
    for (let k = start[bound]; k < last; k++) this.addToSlack(item[k], value[k] * factor);
    this.work += last - start[bound];
  }

  private shiftAndQueue(bound: number, factor: number): void {
    const { start, end, item, value } = this.occurrences;
    const { threshold } = this;
    const last = end[bound];
    for (let k = start[bound]; k < last; k++) {
      const c = item[k];
      if (this.addToSlack(c, value[k] * factor) < threshold[c]) this.enqueue(c);
    }
    this.work += last - start[bound];
  }

  private countInfinite(bound: number, change: number): void {
    const { start, end, item } = this.occurrences;
    for (let k = start[bound]; k < end[bound]; k++) this.infiniteTerms[item[k]] += change;
  }

  private addToSlack(c: number, term: number): number {
    const old = this.slackHigh[c];
    const sum = old + term;
    this.slackHigh[c] = sum;
    return sum + (this.slackLow[c] += additionError(old, term, sum));
  }

  private activate(c: number): void {
    const { bound, weight, level } = this;
    let magnitude = Math.abs(this.limit[c]);
    this.slackHigh[c] = this.limit[c];
    this.slackLow[c] = 0;
    this.infiniteTerms[c] = 0;
    for (let k = this.start[c], end = this.start[c + 1]; k < end; k++) {
      const at = level[bound[k]];
      if (at === 0) continue;
      if (isFar(-at)) this.infiniteTerms[c]++;
      else this.addToSlack(c, -weight[k] * at);
      magnitude += weight[k] * Math.abs(Math.max(at, -HUGE));
    }
    this.tolerance[c] = allowedViolation(1, roundingError(magnitude));
    this.threshold[c] = Infinity;
    this.enqueue(c);
  }

  /** Each row's two inequalities, or 0 where it has no such limit. */
  private numberRows({ rowLower, rowUpper }: Problem): { atMost: Int32Array; atLeast: Int32Array } {
    const atMost = pooledIntegers(rowLower.length);
    const atLeast = pooledIntegers(rowLower.length);
    const open = (i: number, limit: number): number => {
      this.row[this.count] = i;
      this.limit[this.count] = limit;
      return this.count++;
    };
    open(-1, 0);
    for (let i = 0; i < rowLower.length; i++) {
      if (rowUpper[i] < Infinity) atMost[i] = open(i, rowUpper[i]);
      if (rowLower[i] > -Infinity) atLeast[i] = open(i, -rowLower[i]);
    }
    return { atMost, atLeast };
  }

  private listOccurrences({ cost, matrix }: Problem, atMost: Int32Array, atLeast: Int32Array): void {
    const { columns, start, index, value } = matrix;
    const { occurrences } = this;
    const room = pooledIntegers(2 * columns);
    for (let j = 0; j < columns; j++) {
      if (cost[j] !== 0) room[minActivityBound(j, cost[j])]++;
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        const bound = minActivityBound(j, value[k]);
        if (atMost[index[k]] > 0) room[bound]++;
        if (atLeast[index[k]] > 0) room[bound ^ 1]++;
      }
    }
    occurrences.reserve(room);
    for (let j = 0; j < columns; j++) {
      if (cost[j] !== 0) occurrences.push(minActivityBound(j, cost[j]), OBJECTIVE, Math.abs(cost[j]));
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        if (value[k] === 0) continue;
        const bound = minActivityBound(j, value[k]);
        if (atMost[index[k]] > 0) occurrences.push(bound, atMost[index[k]], Math.abs(value[k]));
        if (atLeast[index[k]] > 0) occurrences.push(bound ^ 1, atLeast[index[k]], Math.abs(value[k]));
      }
    }
  }

  /** Transposes the occurrences. */
  private listEntries(): void {
    const { start: first, end, item, value } = this.occurrences;
    const { start, bound, weight } = this;
    for (let b = 0; b < end.length; b++) {
      for (let k = first[b]; k < end[b]; k++) start[item[k] + 1]++;
    }
    for (let c = 0; c < this.count; c++) start[c + 1] += start[c];
    const next = start.slice();
    for (let b = 0; b < end.length; b++) {
      for (let k = first[b]; k < end[b]; k++) {
        const place = next[item[k]]++;
        bound[place] = b;
        weight[place] = value[k];
      }
    }
    this.work += 4 * start[this.count];
  }
}

/** The bound at which `coefficient * x[column]` is least. */
export function minActivityBound(column: number, coefficient: number): number {
  return coefficient > 0 ? 2 * column + 1 : 2 * column;
}
