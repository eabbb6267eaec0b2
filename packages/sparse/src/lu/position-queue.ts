/**
 * A set of small integers as three levels of bits, where a bit on an upper level says that the word below it may be
 * nonzero. Adding a member and finding the lowest or highest one take constant time for all practical sizes.
 *
 * A triangular solve that draws its pivots from this queue visits the same nonzeros as a Gilbert-Peierls search, in one
 * pass instead of two, and does not follow entries that cancel.
 */
export class PositionQueue {
  readonly bits: Int32Array;
  private readonly middle: Int32Array;
  private readonly top: Int32Array;

  constructor(readonly capacity: number) {
    this.bits = new Int32Array((capacity >> 5) + 1);
    this.middle = new Int32Array((capacity >> 10) + 1);
    this.top = new Int32Array((capacity >> 15) + 1);
  }

  add(position: number): void {
    const word = position >> 5;
    const old = this.bits[word];
    if (old === 0) this.noteWord(word);
    this.bits[word] = old | (1 << position);
  }

  noteWord(word: number): void {
    this.middle[word >> 5] |= 1 << word;
    this.top[word >> 10] |= 1 << (word >> 5);
  }

  /** The lowest word of `bits` that may be nonzero, or -1. None is below `from`. The caller empties that word. */
  takeLowestWord(from: number): number {
    const { middle, top } = this;
    for (let t = from >> 10; t < top.length; t++) {
      if (top[t] === 0) continue;
      const m = (t << 5) + lowestBit(top[t]);
      return this.takeWord((m << 5) + lowestBit(middle[m]));
    }
    return -1;
  }

  /** The highest word of `bits` that may be nonzero, or -1. None is above `from`. The caller empties that word. */
  takeHighestWord(from: number): number {
    const { middle, top } = this;
    for (let t = from >> 10; t >= 0; t--) {
      if (top[t] === 0) continue;
      const m = (t << 5) + highestBit(top[t]);
      return this.takeWord((m << 5) + highestBit(middle[m]));
    }
    return -1;
  }

  private takeWord(word: number): number {
    const m = word >> 5;
    if ((this.middle[m] &= ~(1 << word)) === 0) this.top[m >> 5] &= ~(1 << m);
    return word;
  }
}

export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

export function highestBit(word: number): number {
  return 31 - Math.clz32(word);
}
