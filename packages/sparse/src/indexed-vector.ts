import { addListed } from "./lu/kernels/listed-vector.kernel.js";
import { expectShape } from "./shapes.js";

export const FIRST_DENSITY = 0.01;

/**
 * A dense array together with the list of its nonzeros, so that both looking up an entry and visiting all entries are
 * cheap. Invariant: `value[i]` is nonzero exactly for the `i` in `index[0..count)`.
 */
export class IndexedVector {
  readonly value: Float64Array;
  readonly index: Int32Array;
  count = 0;
  /** @internal See `ListedVector`. */
  density = FIRST_DENSITY;

  /** A vector of zeros. */
  constructor(size: number) {
    expectShape(size >>> 0 === size, "size", "a count");
    this.value = new Float64Array(size);
    this.index = new Int32Array(size + 1);
  }

  /** Adds `amount` to entry `i`. */
  add(i: number, amount: number): void {
    expectShape(this.value[i] !== undefined && typeof amount === "number", "an entry", "an index and a number");
    addListed(this, i, amount);
  }

  /** Sets all entries to zero. */
  clear(): void {
    const { value, index, count } = this;
    if (count > 12 + (value.length >> 5)) value.fill(0);
    else for (let k = 0; k < count; k++) value[index[k]] = 0;
    this.count = 0;
  }
}
