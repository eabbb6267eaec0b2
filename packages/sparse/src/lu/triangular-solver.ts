import type { IndexedVector } from "../indexed-vector.js";
import type { LuWorkspace } from "./lu-workspace.js";
import type { Segments } from "./segments.js";

/** A vector in pivot order, on its way through the triangular factors. */
export class TriangularSolver {
  /** The right-hand side, and then the solution. All zero between solves. */
  readonly x: Float64Array;
  /** The first `count` entries include every position at which `x` is nonzero. */
  readonly nonzeros: Int32Array;
  count = 0;
  /** The inverse pivots of a triangle with a unit diagonal. */
  readonly ones: Float64Array;
  private readonly queue: Int32Array;
  private readonly middle: number;
  private readonly top: number;
  private readonly peak: number;

  /** Results no larger than `negligible` are taken for rounding noise, and become zero. Work is added to `work[0]`. */
  constructor(
    readonly capacity: number,
    private readonly negligible: number,
    readonly work: Float64Array,
    private readonly space: LuWorkspace,
  ) {
    this.x = space.reals(capacity);
    this.nonzeros = space.integers(capacity + 1);
    this.ones = space.reals(capacity).fill(1);
    this.middle = (capacity >> 5) + 1;
    this.top = this.middle + (capacity >> 10) + 1;
    this.peak = this.top + (capacity >> 15) + 1;
    this.queue = space.integers(this.peak + (capacity >> 20) + 1);
  }

  /** Takes the entries out of `vector`. */
  load(vector: IndexedVector, positionOf: Int32Array): void {
    this.space.kernels.moveEntries(vector.value, vector.index, vector.count, positionOf, this.x, this.nonzeros);
    this.count = vector.count;
  }

  unload(vector: IndexedVector, indexAt: Int32Array): void {
    this.space.kernels.moveEntries(this.x, this.nonzeros, this.count, indexAt, vector.value, vector.index);
    vector.count = this.count;
  }

  /** Solves with a triangle of `size` positions, from the lowest position or from the highest. */
  sweep(
    { start, end, index, value }: Segments,
    inversePivot: Float64Array,
    size: number,
    upwards: boolean,
    sparse: boolean,
  ): void {
    const { x, nonzeros, negligible, work, queue, middle, top, peak } = this;
    const { kernels } = this.space;
    this.count = sparse
      ? kernels.sparseSweep(
          start,
          end,
          index,
          value,
          inversePivot,
          x,
          nonzeros,
          this.count,
          upwards,
          negligible,
          work,
          queue,
          middle,
          top,
          peak,
          (size >> 20) + 1,
        )
      : kernels.denseSweep(
          start,
          end,
          index,
          value,
          inversePivot,
          x,
          nonzeros,
          upwards ? 0 : size - 1,
          upwards ? size : -1,
          negligible,
          work,
        );
  }
}
