/**
 * Sets of literals of which at most one is true. The literal 2j + v says x[j] = v, and `literal ^ 1` is its negation.
 * Cliques are stored whole, never as pairs, so memory is linear in their sizes.
 */
import { growIntegers, pooledBytes, pooledIntegers } from "@zerogap/sparse/internal";
import type { KnownSolution } from "../known-solution.js";
import { PackedLists } from "../packed-lists.js";

export class CliqueTable {
  /** Cliques ever added. Numbers are not reused; see `isRemoved`. */
  count = 0;
  /** Clique c has `literals[k]` for `start[c] <= k < start[c + 1]`. Adding a clique may replace both arrays. */
  start: Int32Array = pooledIntegers(16);
  literals: Int32Array = pooledIntegers(0);
  /** By literal: `item` lists its cliques in rising order; `value` is 1 for those that no single row implies. */
  readonly ofLiteral: PackedLists;
  /** How many cliques tell propagation more than the rows do. */
  propagatingCount = 0;
  /** Entries visited by all queries so far. */
  work = 0;
  private rows: Int32Array = pooledIntegers(16);
  private removed: Int32Array = pooledIntegers(16);
  /** By clique, zero between calls. */
  private tally: Int32Array = pooledIntegers(16);
  private readonly seen: Uint8Array;
  private readonly knownSolution: KnownSolution | undefined;

  constructor(columns: number, knownSolution?: KnownSolution) {
    this.ofLiteral = new PackedLists(2 * columns);
    this.seen = pooledBytes(2 * columns);
    this.knownSolution = knownSolution;
  }

  /** Adds the first `size` literals, of different binary columns. `row` is a model row that implies the clique. */
  add(literals: ArrayLike<number>, size: number = literals.length, row = -1): number {
    this.knownSolution?.checkClique(literals, size);
    const clique = this.count++;
    if (this.count === this.start.length) this.grow();
    const first = this.start[clique];
    this.literals = growIntegers(this.literals, first + size);
    for (let k = 0; k < size; k++) {
      this.literals[first + k] = literals[k];
      this.ofLiteral.push(literals[k], clique, row < 0 ? 1 : 0);
    }
    this.start[clique + 1] = first + size;
    this.rows[clique] = row;
    if (row < 0) this.propagatingCount++;
    this.work += 2 * size;
    return clique;
  }

  /** Takes a clique out of all queries, once a larger one contains it. */
  remove(clique: number): void {
    if (this.isRemoved(clique)) return;
    const { ofLiteral } = this;
    this.removed[clique] = 1;
    if (this.rows[clique] < 0) this.propagatingCount--;
    for (let k = this.start[clique]; k < this.start[clique + 1]; k++) {
      const literal = this.literals[k];
      ofLiteral.removeAt(literal, ofLiteral.item.indexOf(clique, ofLiteral.start[literal]));
      this.work += ofLiteral.length(literal);
    }
  }

  isRemoved(clique: number): boolean {
    return this.removed[clique] === 1;
  }

  size(clique: number): number {
    return this.start[clique + 1] - this.start[clique];
  }

  /** The model row that implies the clique, or -1. */
  row(clique: number): number {
    return this.rows[clique];
  }

  /** A view of a clique's literals. */
  members(clique: number): Int32Array {
    return this.literals.subarray(this.start[clique], this.start[clique + 1]);
  }

  /** A view of the cliques that hold `literal`, good until the table changes. */
  cliquesOf(literal: number): Int32Array {
    const { start, end, item } = this.ofLiteral;
    return item.subarray(start[literal], end[literal]);
  }

  /** Whether two literals cannot both be true: they share a clique, or are each other's negation. */
  adjacent(first: number, second: number): boolean {
    if (first >> 1 === second >> 1) return first !== second;
    const { start, end, item } = this.ofLiteral;
    const firstEnd = end[first];
    const secondEnd = end[second];
    let k = start[first];
    let m = start[second];
    while (k < firstEnd && m < secondEnd && item[k] !== item[m]) {
      if (item[k] < item[m]) k++;
      else m++;
    }
    this.work += 1 + k - start[first] + m - start[second];
    return k < firstEnd && m < secondEnd;
  }

  /** Writes each literal that shares a clique with `literal` into `out` (room: 2 * columns), and returns their number. */
  neighbours(literal: number, out: Int32Array): number {
    const { start, end, item } = this.ofLiteral;
    const { seen, literals } = this;
    let count = 0;
    seen[literal] = 1;
    for (let k = start[literal]; k < end[literal]; k++) {
      for (let m = this.start[item[k]], last = this.start[item[k] + 1]; m < last; m++) {
        if (seen[literals[m]] === 1) continue;
        seen[literals[m]] = 1;
        out[count++] = literals[m];
      }
      this.work += this.size(item[k]);
    }
    seen[literal] = 0;
    for (let k = 0; k < count; k++) seen[out[k]] = 0;
    return count;
  }

  /**
   * Splits the first `count` literals into cliques (a GUB partition): each joins the clique that holds most of them.
   * Writes each one's group, numbered from 0, into `group`, and returns the number of groups.
   */
  partition(literals: ArrayLike<number>, count: number, group: Int32Array): number {
    const { tally } = this;
    this.addToTally(literals, count, 1);
    for (let k = 0; k < count; k++) group[k] = this.bestTallied(literals[k]);
    this.addToTally(literals, count, -1);
    const chosen = group.slice(0, count);
    let groups = 0;
    for (let k = 0; k < count; k++) {
      group[k] = chosen[k] < 0 ? groups++ : (tally[chosen[k]] ||= ++groups) - 1;
    }
    for (let k = 0; k < count; k++) if (chosen[k] >= 0) tally[chosen[k]] = 0;
    return groups;
  }

  /** The cliques that lie wholly within the first `count` literals. */
  cliquesWithin(literals: ArrayLike<number>, count: number): number[] {
    const { start, end, item } = this.ofLiteral;
    const found: number[] = [];
    for (let k = 0; k < count; k++) {
      for (let m = start[literals[k]]; m < end[literals[k]]; m++) {
        if (++this.tally[item[m]] === this.size(item[m])) found.push(item[m]);
      }
    }
    this.addToTally(literals, count, -1);
    return found;
  }

  private addToTally(literals: ArrayLike<number>, count: number, change: number): void {
    const { start, end, item } = this.ofLiteral;
    for (let k = 0; k < count; k++) {
      const literal = literals[k];
      for (let m = start[literal]; m < end[literal]; m++) this.tally[item[m]] += change;
      this.work += end[literal] - start[literal];
    }
  }

  private bestTallied(literal: number): number {
    const { start, end, item } = this.ofLiteral;
    let best = -1;
    for (let m = start[literal]; m < end[literal]; m++) {
      if (best < 0 || this.tally[item[m]] > this.tally[best]) best = item[m];
    }
    return best;
  }

  private grow(): void {
    const room = this.count + 1;
    this.start = growIntegers(this.start, room);
    this.rows = growIntegers(this.rows, room);
    this.removed = growIntegers(this.removed, room);
    this.tally = growIntegers(this.tally, room);
  }
}
