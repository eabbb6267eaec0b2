/**
 * Finds the largest of many scores without looking at them all. A short list holds every item that scores above a
 * cutoff, and the scores that an iteration changes keep it current. Only when no listed item reaches the cutoff any
 * more are all scores read again, so on a hypersparse model choosing a pivot costs about the square root of their number.
 */

/** The list is shortened only when it is this many times longer than both its target and the changes since a search. */
const OVERGROWTH = 4;

export class CandidateList {
  /** Zero for an item that is no candidate. */
  private readonly score: Float64Array;
  private readonly listed: Uint8Array;
  private readonly list: Int32Array;
  private readonly targetLength: number;
  private length = 0;
  private cutoff = 0;
  private meanChanges = 0;
  /** Scores read; the owner resets it. */
  work = 0;

  /** Without `maintained`, every search reads all scores. */
  constructor(
    size: number,
    private readonly maintained: boolean,
  ) {
    this.score = new Float64Array(size);
    this.listed = new Uint8Array(size);
    this.list = new Int32Array(size);
    this.targetLength = 20 + (Math.sqrt(size) | 0);
  }

  set(item: number, score: number): void {
    this.score[item] = score;
    if (score > this.cutoff && this.listed[item] === 0) {
      this.listed[item] = 1;
      this.list[this.length++] = item;
    }
  }

  /** The item with the largest score, or -1 if all are zero. `changes` says how many scores were set since last time. */
  best(changes: number): number {
    this.meanChanges += 0.05 * (changes - this.meanChanges);
    if (!this.maintained) this.listAll();
    const best = this.searchList();
    if (best < 0 && this.cutoff > 0) {
      this.listAll();
      return this.best(changes);
    }
    if (this.maintained && this.length > OVERGROWTH * Math.max(this.targetLength, this.meanChanges)) this.shorten();
    return best;
  }

  private searchList(): number {
    const { score, list, listed, length, cutoff } = this;
    let best = -1;
    let bestScore = 0;
    let kept = 0;
    for (let k = 0; k < length; k++) {
      const item = list[k];
      const current = score[item];
      if (current === 0 || current < cutoff) {
        listed[item] = 0;
        continue;
      }
      list[kept++] = item;
      if (current > bestScore) {
        bestScore = current;
        best = item;
      }
    }
    this.length = kept;
    this.work += length;
    return best;
  }

  private listAll(): void {
    const score = this.score;
    this.cutoff = 0;
    for (let item = 0; item < score.length; item++) if (score[item] > 0) this.set(item, score[item]);
    this.work += score.length;
  }

  /** Keeps the best `targetLength` items, found by quickselect. */
  private shorten(): void {
    const { score, list, listed, length, targetLength } = this;
    let low = 0;
    let high = length - 1;
    while (low < high) {
      const pivot = score[list[targetLength]];
      let left = low;
      let right = high;
      while (left <= right) {
        while (score[list[left]] > pivot) left++;
        while (score[list[right]] < pivot) right--;
        if (left > right) break;
        const item = list[left];
        list[left++] = list[right];
        list[right--] = item;
      }
      if (right < targetLength) low = left;
      if (left > targetLength) high = right;
    }
    this.cutoff = score[list[targetLength]];
    for (let k = targetLength; k < length; k++) listed[list[k]] = 0;
    this.length = targetLength;
    this.work += 4 * length;
  }
}
