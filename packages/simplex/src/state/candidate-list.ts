/**
 * Finds the largest of many scores without looking at them all. A short list holds every item that scores above a
 * cutoff, and the scores that an iteration changes keep it current. Only when no listed item reaches the cutoff any
 * more are all scores read again, so on a hypersparse model choosing a pivot costs about the square root of their number.
 */
import type { Tableau } from "./tableau.js";

/** The list is shortened only when it is this many times longer than both its target and the changes since a search. */
const OVERGROWTH = 4;

export class CandidateList {
  /** Zero for an item that is no candidate. After raising scores, call `note`. */
  readonly score: Float64Array;
  private readonly listed: Int8Array;
  private readonly list: Int32Array;
  private readonly targetLength: number;
  private length = 0;
  private cutoff = 0;
  private changes = 0;
  private meanChanges = 0;

  constructor(
    private readonly tableau: Tableau,
    size: number,
  ) {
    const { space } = tableau;
    this.score = space.reals(size);
    this.listed = space.flags(size);
    this.list = space.integers(size + 1);
    this.targetLength = 20 + (Math.sqrt(size) | 0);
  }

  /** Says that the scores of `items[0..count)` have changed. */
  note(items: Int32Array, count: number): void {
    const { score, cutoff, listed, list, length, tableau } = this;
    this.length = tableau.space.kernels.listCandidates(items, count, score, cutoff, listed, list, length);
    this.changes += count;
    tableau.work += 3 * count;
  }

  /** The item with the largest score, or -1 if all are zero. */
  best(): number {
    const { score, listed, list, tableau, targetLength } = this;
    const maintained = tableau.techniques.sparsePricing;
    this.meanChanges += 0.05 * (Math.min(this.changes, 2 * this.meanChanges + targetLength) - this.meanChanges);
    let best = maintained ? this.search() : -1;
    if (best < 0 && (this.cutoff > 0 || !maintained)) {
      this.cutoff = 0;
      this.note(tableau.everything, score.length);
      best = this.search();
    }
    this.changes = 0;
    if (maintained && this.length > OVERGROWTH * Math.max(targetLength, this.meanChanges)) {
      this.cutoff = tableau.space.kernels.shortenCandidates(score, listed, list, this.length, targetLength);
      tableau.work += 6 * this.length;
      this.length = targetLength;
    }
    return best;
  }

  private search(): number {
    const { score, cutoff, listed, list, length, tableau } = this;
    this.length = tableau.space.kernels.searchCandidates(score, cutoff, listed, list, length);
    tableau.work += length;
    return list[this.length];
  }
}
