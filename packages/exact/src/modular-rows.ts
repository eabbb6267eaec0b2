/** Integers modulo a prime p, held in doubles between -p/2 and p/2. Sums of products are exact below 2^53. */

export interface Row<Entry> {
  readonly index: number[];
  readonly value: Entry[];
}

export function residue(x: number, prime: number): number {
  return x - prime * Math.floor(x / prime + 0.5);
}

/** By the extended Euclidean algorithm. */
export function inverse(x: number, prime: number): number {
  let [r0, r1, t0, t1] = [prime, x, 0, 1];
  while (r1 !== 0) {
    const quotient = Math.trunc(r0 / r1);
    [r0, r1, t0, t1] = [r1, r0 - quotient * r1, t1, t0 - quotient * t1];
  }
  return residue(t0 * r0, prime);
}

export function primeBelow(limit: number): number {
  for (let candidate = limit - 1; ; candidate--) {
    let divisor = 2;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor++;
    if (divisor * divisor > candidate) return candidate;
  }
}

/** Rows in flat arrays, for the products that lifting repeats thousands of times. */
export class PackedRows {
  private readonly start: Int32Array;
  private readonly index: Int32Array;
  private readonly value: Float64Array;

  /** `positionOf` renumbers the indices. Zeros, and entries whose position is negative, are left out. */
  constructor(rows: readonly Row<number>[], positionOf: Int32Array) {
    const index: number[] = [];
    const value: number[] = [];
    this.start = new Int32Array(rows.length + 1);
    rows.forEach((row, i) => {
      row.value.forEach((entry, k) => {
        if (entry === 0 || positionOf[row.index[k]] < 0) return;
        index.push(positionOf[row.index[k]]);
        value.push(entry);
      });
      this.start[i + 1] = index.length;
    });
    this.index = Int32Array.from(index);
    this.value = Float64Array.from(value);
  }

  get nonzeros(): number {
    return this.index.length;
  }

  times(i: number, x: Int32Array): number {
    const { start, index, value } = this;
    let sum = 0;
    for (let k = start[i], end = start[i + 1]; k < end; k++) sum += value[k] * x[index[k]];
    return sum;
  }
}
