/** Row `index[k]` has the multiplier `value[k]`. */
export interface RowMultipliers {
  readonly index: ArrayLike<number>;
  readonly value: ArrayLike<number>;
}

/** What separation needs of a solved LP relaxation, unscaled. A `Simplex` is one. */
export interface LpView {
  /** The value of each column. */
  values(): Float64Array;
  /** The dual value of each row. Only magnitudes are used. */
  duals(): Float64Array;
  /** What is basic at each position: column j as j, the slack of row i as `columns + i`. */
  basicVariables(): Int32Array;
  /** A row of the basis inverse, or any nonzero multiple of it. It is read before the next call. */
  basisInverseRow(position: number): RowMultipliers;
}
