import { expectShape } from "./shapes.js";
import { type Allocator, HEAP } from "./workspace.js";

/** Stands in for a sum that cancelled exactly, so that "nonzero" and "listed" stay the same thing. */
const CANCELLED = 1e-100;

/**
 * A dense array together with the list of its nonzeros, so that both looking up an entry and visiting all entries are
 * cheap. Invariant: `value[i]` is nonzero exactly for the `i` in `index[0..count)`.
 */
export class IndexedVector {
  readonly value: Float64Array;
  readonly index: Int32Array;
  count = 0;
  /** @internal Running mean of the share of nonzeros after a solve. The next solve into this vector picks its method by it. */
  density = 0.01;

  /** A vector of zeros. */
  constructor(size: number);
  /** @internal */
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- Only the first is public.
  constructor(size: number, allocator: Allocator | undefined);
  constructor(size: number, allocator: Allocator = HEAP) {
    expectShape(size >>> 0 === size, "size", "a count");
    this.value = allocator.reals(size);
    this.index = allocator.integers(size + 1);
  }

  /** Adds `amount` to entry `i`. */
  add(i: number, amount: number): void {
    const old = this.value[i];
    expectShape(old !== undefined && typeof amount === "number", "an entry", "an index and a number");
    if (old === 0) this.index[this.count++] = i;
    const sum = old + amount;
    this.value[i] = sum === 0 ? CANCELLED : sum;
  }

  /** Sets all entries to zero. */
  clear(): void {
    const { value, index, count } = this;
    if (count > 12 + (value.length >> 5)) value.fill(0);
    else for (let k = 0; k < count; k++) value[index[k]] = 0;
    this.count = 0;
  }

  /** @internal */
  squaredNorm(): number {
    const { value, index, count } = this;
    let sum = 0;
    for (let k = 0; k < count; k++) sum += value[index[k]] * value[index[k]];
    return sum;
  }
}
