/**
 * Substitution with a triangular matrix T whose columns are segments, in pivot order: for each position p in turn,
 * x[p] /= T[p][p] and then x -= x[p] T[.][p]. A lower triangle is swept upwards and an upper one downwards. The dense
 * sweeps test every position; the sparse ones take only the nonzero positions, from a queue.
 */
import { highestBit, lowestBit, PositionQueue } from "./position-queue.js";
import type { Segments } from "./segments.js";

export class TriangularSolver {
  /** The right-hand side, and then the solution. All zero between solves. */
  readonly x: Float64Array;
  /** After a sweep, the positions at which `x` is nonzero. */
  readonly nonzeros: Int32Array;
  count = 0;
  readonly queue: PositionQueue;
  /** Entries visited; the owner resets it. */
  work = 0;

  /** Results no larger than `negligible` are taken for rounding noise, and become zero. */
  constructor(
    readonly capacity: number,
    private readonly negligible: number,
  ) {
    this.x = new Float64Array(capacity);
    this.nonzeros = new Int32Array(capacity);
    this.queue = new PositionQueue(capacity);
  }

  /** Queues the last result, as the right-hand side of a sparse sweep. */
  queueNonzeros(): void {
    const { nonzeros, count, queue } = this;
    for (let k = 0; k < count; k++) queue.add(nonzeros[k]);
  }

  denseUpwards({ start, end, index, value }: Segments, inversePivot: Float64Array, size: number): void {
    const { x, nonzeros, negligible } = this;
    let count = 0;
    let work = size >> 1;
    for (let p = 0; p < size; p++) {
      if (x[p] === 0) continue;
      const solved = x[p] * inversePivot[p];
      if (Math.abs(solved) <= negligible) {
        x[p] = 0;
        continue;
      }
      x[p] = solved;
      nonzeros[count++] = p;
      const last = end[p];
      work += last - start[p];
      for (let k = start[p]; k < last; k++) x[index[k]] -= solved * value[k];
    }
    this.count = count;
    this.work += work + 4 * count;
  }

  denseDownwards({ start, end, index, value }: Segments, inversePivot: Float64Array, size: number): void {
    const { x, nonzeros, negligible } = this;
    let count = 0;
    let work = size >> 1;
    for (let p = size - 1; p >= 0; p--) {
      if (x[p] === 0) continue;
      const solved = x[p] * inversePivot[p];
      if (Math.abs(solved) <= negligible) {
        x[p] = 0;
        continue;
      }
      x[p] = solved;
      nonzeros[count++] = p;
      const last = end[p];
      work += last - start[p];
      for (let k = start[p]; k < last; k++) x[index[k]] -= solved * value[k];
    }
    this.count = count;
    this.work += work + 4 * count;
  }

  sparseUpwards(triangle: Segments, inversePivot: Float64Array): void {
    const queue = this.queue;
    const bits = queue.bits;
    this.count = 0;
    for (let word = queue.takeLowestWord(0); word >= 0; word = queue.takeLowestWord(word)) {
      while (bits[word] !== 0) {
        const p = (word << 5) + lowestBit(bits[word]);
        this.eliminate(triangle, inversePivot, p);
        bits[word] ^= 1 << p;
      }
    }
  }

  sparseDownwards(triangle: Segments, inversePivot: Float64Array): void {
    const queue = this.queue;
    const bits = queue.bits;
    this.count = 0;
    for (let word = queue.takeHighestWord(bits.length - 1); word >= 0; word = queue.takeHighestWord(word)) {
      while (bits[word] !== 0) {
        const p = (word << 5) + highestBit(bits[word]);
        this.eliminate(triangle, inversePivot, p);
        bits[word] ^= 1 << p;
      }
    }
  }

  private eliminate({ start, end, index, value }: Segments, inversePivot: Float64Array, p: number): void {
    const { x, queue } = this;
    const solved = x[p] * inversePivot[p];
    if (Math.abs(solved) <= this.negligible) {
      x[p] = 0;
      return;
    }
    x[p] = solved;
    this.nonzeros[this.count++] = p;
    const last = end[p];
    this.work += 6 + 2 * (last - start[p]);
    for (let k = start[p]; k < last; k++) {
      x[index[k]] -= solved * value[k];
      queue.add(index[k]);
    }
  }
}
