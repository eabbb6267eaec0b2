/**
 * What the dense kernels work on. The factor L D L' is cut into panels of consecutive columns. A panel is a dense block
 * stored row by row; its first rows are its own columns, and what lies on and above their diagonal is never read.
 *
 * A factorisation is a list of steps, grouped by target in ascending order. A step from an earlier panel subtracts
 * S D T' from the target, where S is the source from `firstRow` down and T is the first `count` rows of S, those that
 * are columns of the target. A step from the target itself, which comes last, factors it. Steps write only to their
 * target and to the two scratch arrays.
 */

/** The widest panel. The scaled copy of T, at most this squared, stays in the second-level cache. */
export const PANEL_WIDTH = 128;

/** The most entries of the matrix that are loaded at a time. */
export const LOAD_CHUNK = 1 << 16;

export interface Panels {
  /** The first column of each panel, and then the number of columns. */
  readonly column: Int32Array;
  /** The rows of panel p, ascending, are `height[p]` entries of `rows` from `rowStart[p]`. */
  readonly height: Int32Array;
  readonly rowStart: Int32Array;
  readonly rows: Int32Array;
  /** Where each panel begins in `values`, and then their total length. */
  readonly valueStart: Int32Array;
  /** Four numbers a step: source, target, firstRow, count. */
  readonly steps: Int32Array;
}

export interface PanelLayout extends Panels {
  /** The row of the matrix that each column of L stands for. */
  readonly order: Int32Array;
  /** Where each entry of the matrix goes in `values`, or -1 for one above the diagonal. */
  readonly places: Int32Array;
}

export interface Kernels {
  /** The input of `load`. */
  readonly entries: Float64Array;
  /** The lower triangle of the matrix before the steps, and L after them. */
  readonly values: Float64Array;
  /**
   * Before the steps, a nonzero threshold for each pivot, which must lie beyond it on the same side of zero.
   * After them D, with zero for the pivots that did not: their columns of L are zero too.
   */
  readonly pivots: Float64Array;
  /** The right-hand side before `solve`, and the solution after it. */
  readonly vector: Float64Array;
  /** Puts the matrix's entries `from` up to `to`, which are at the front of `entries`, in their places. */
  load(from: number, to: number): void;
  /** Multiplies the diagonal by `growth`, and sets each threshold to `tolerance` times it, and `least` further out. */
  prepare(growth: number, tolerance: number, least: number): void;
  /** Takes the steps `from` up to, but not including, `to`. */
  eliminate(from: number, to: number): void;
  solve(): void;
}
