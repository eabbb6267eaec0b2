/** The rounding error of `sum = a + b`, exactly (Knuth's two-sum). */
export function additionError(a: number, b: number, sum: number): number {
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

/** Splits a double into halves of 26 bits, whose products are exact. */
const SPLITTER = 2 ** 27 + 1;

/** The rounding error of `product = a * b`, exactly, short of overflow (Dekker's two-product). */
export function multiplicationError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow || 0;
}

/** A sum of finite terms that carries its rounding errors along, so that cancellation does not cost precision. */
export class CompensatedSum {
  private high = 0;
  private low = 0;

  get value(): number {
    return this.high + this.low;
  }

  add(term: number): void {
    const sum = this.high + term;
    this.low += additionError(this.high, term, sum);
    this.high = sum;
  }

  reset(value = 0): void {
    this.high = value;
    this.low = 0;
  }
}
