/** The standard form with its arrays in a `Space`, and the vector arithmetic that the interior point method does there. */
import type { SparseMatrix } from "@zerogap/sparse";
import { type Kernels, Space } from "./kernels/space.js";
import type { StandardForm } from "./standard-form.js";

/** A solve with fewer nonzeros does not pay for setting up a WebAssembly memory. */
const FEWEST_COMPILED_NONZEROS = 200;
/** Points, directions, residuals and refinements take at most this many numbers for each variable. */
const REALS_PER_VARIABLE = 80;
const BYTES_PER_ENTRY = 12;

export class ResidentForm {
  readonly space: Space;
  readonly kernels: Kernels;
  readonly matrix: SparseMatrix;
  readonly byRows: SparseMatrix;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;

  /** Leaves room for a reduced matrix of `entries` entries. */
  constructor(
    readonly source: StandardForm,
    entries: number,
  ) {
    const nonzeros = source.matrix.index.length;
    const bytes = 8 * REALS_PER_VARIABLE * source.cost.length + BYTES_PER_ENTRY * (2 * nonzeros + entries);
    const space = (this.space = new Space(nonzeros < FEWEST_COMPILED_NONZEROS ? 0 : bytes));
    this.kernels = space.kernels;
    this.matrix = space.copyMatrix(source.matrix);
    this.byRows = space.copyMatrix(source.byRows);
    this.cost = space.copyReals(source.cost);
    this.lower = space.copyReals(source.lower);
    this.upper = space.copyReals(source.upper);
  }

  /** Zeros, one for each variable. */
  newVector(): Float64Array {
    return this.space.reals(this.cost.length);
  }

  dot(a: Float64Array, b: Float64Array): number {
    return this.kernels.dot(a.length, a, b);
  }

  /** target += factor * source. */
  addMultiple(target: Float64Array, factor: number, source: Float64Array): void {
    this.kernels.addMultiple(target.length, target, factor, source);
  }

  largestMagnitude(vector: Float64Array): number {
    return this.kernels.largestMagnitude(vector.length, vector);
  }

  /** target += factor * M' source. */
  addTransposedProduct(target: Float64Array, factor: number, matrix: SparseMatrix, source: Float64Array): void {
    this.kernels.addTransposedProduct(target, factor, matrix.columns, matrix.start, matrix.index, matrix.value, source);
  }
}
