/** Seeded pseudo-random numbers: a Weyl sequence passed through a 32-bit integer hash. */
export class Random {
  private state: number;

  constructor(seed = 0) {
    this.state = Math.imul(seed, 0x2545f491);
  }

  /** Uniform in [0, 1). */
  next(): number {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  }

  /** A whole number from `low` to `high`, both included. */
  integer(low: number, high: number): number {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  /** The numbers below `length` in random order. */
  permutation(length: number): Int32Array {
    const order = new Int32Array(length);
    for (let k = 0; k < length; k++) {
      const other = this.integer(0, k);
      order[k] = order[other];
      order[other] = k;
    }
    return order;
  }
}
