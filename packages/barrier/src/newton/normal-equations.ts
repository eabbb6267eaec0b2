/**
 * Solves  -P u + B' v = f,  B u + Q v = g  for diagonal P > 0 and Q >= 0, by eliminating most of u. With B split into
 * the columns S that are eliminated and the columns K that are kept, because they are dense, what remains is
 *
 *     [ S P^-1 S' + Q    K ] [ v   ]   [ g + S P^-1 f ]
 *     [ K'              -P ] [ u_K ] = [ f_K          ],
 *
 * which is quasi-definite, and so has an L D L' factor in any order. With nothing kept it is the normal equations.
 */
import type { SparseMatrix } from "@zerogap/sparse";
import type {
  Cholesky,
  FactorizeOptions,
  FactorizeResult,
  Interrupt,
  SymmetricPattern,
} from "@zerogap/sparse/cholesky";
import { growIntegers } from "@zerogap/sparse/internal";
import { addTransposedProduct } from "../vectors.js";

export interface Reduction {
  /** B by columns and by rows, with sorted indices. */
  readonly matrix: SparseMatrix;
  readonly byRows: SparseMatrix;
  /** The columns K, ascending. */
  readonly kept: Int32Array;
}

const WORK_BETWEEN_INTERRUPTS = 500_000;

/** For each column its unknown in the reduced system, or -1 if it is eliminated. */
function keptUnknowns({ matrix, kept }: Reduction): Int32Array {
  const unknown = new Int32Array(matrix.columns).fill(-1);
  for (let k = 0; k < kept.length; k++) unknown[kept[k]] = matrix.rows + k;
  return unknown;
}

/** The lower triangle of the reduced matrix, with the diagonal first in each column. Undefined if interrupted. */
export function reducedPattern(reduction: Reduction, interrupt: Interrupt): SymmetricPattern | undefined {
  const { matrix, byRows, kept } = reduction;
  const size = matrix.rows + kept.length;
  const unknown = keptUnknowns(reduction);
  const next = matrix.start.slice();
  const seenIn = new Int32Array(size).fill(-1);
  const start = new Int32Array(size + 1);
  let index: Int32Array = new Int32Array(matrix.index.length + size);
  let count = 0;
  let work = 0;
  for (let i = 0; i < size; i++) {
    index = growIntegers(index, count + size);
    index[count++] = i;
    for (let k = i < matrix.rows ? byRows.start[i] : 0, end = i < matrix.rows ? byRows.start[i + 1] : 0; k < end; k++) {
      const j = byRows.index[k];
      if (unknown[j] >= 0) index[count++] = unknown[j];
      else {
        work += matrix.start[j + 1] - next[j];
        count = appendUnseen(matrix.index, ++next[j], matrix.start[j + 1], seenIn, i, index, count);
      }
    }
    start[i + 1] = count;
    if (work < WORK_BETWEEN_INTERRUPTS) continue;
    if (interrupt(work)) return undefined;
    work = 0;
  }
  return interrupt(work) ? undefined : { columns: size, start, index: index.slice(0, count) };
}

function appendUnseen(
  rows: Int32Array,
  from: number,
  to: number,
  seenIn: Int32Array,
  column: number,
  list: Int32Array,
  length: number,
): number {
  let count = length;
  for (let k = from; k < to; k++) {
    if (seenIn[rows[k]] === column) continue;
    seenIn[rows[k]] = column;
    list[count++] = rows[k];
  }
  return count;
}

export class NormalEquations {
  private readonly unknown: Int32Array;
  private readonly value: Float64Array;
  /** P^-1, and zero for the kept columns. */
  private readonly inverse: Float64Array;
  private readonly reduced: Float64Array;
  /** While assembling, the position in each column of the current row. */
  private readonly next: Int32Array;

  constructor(
    private readonly reduction: Reduction,
    private readonly pattern: SymmetricPattern,
    private readonly cholesky: Cholesky,
  ) {
    this.unknown = keptUnknowns(reduction);
    this.value = new Float64Array(pattern.index.length);
    this.inverse = new Float64Array(reduction.matrix.columns);
    this.reduced = new Float64Array(pattern.columns);
    this.next = new Int32Array(reduction.matrix.columns + 1);
  }

  factorize(p: Float64Array, q: Float64Array, options: Required<FactorizeOptions>): FactorizeResult {
    const { matrix, kept } = this.reduction;
    const { inverse, value, pattern } = this;
    for (let j = 0; j < inverse.length; j++) inverse[j] = 1 / p[j];
    for (let k = 0; k < kept.length; k++) {
      inverse[kept[k]] = 0;
      value[pattern.start[matrix.rows + k]] = -p[kept[k]];
    }
    this.next.set(matrix.start);
    this.reduced.fill(0);
    let work = 0;
    for (let i = 0; i < matrix.rows; i++) {
      work += this.assembleColumn(i, q[i]);
      if (work < WORK_BETWEEN_INTERRUPTS && i + 1 < matrix.rows) continue;
      if (options.interrupt(work)) return { status: "interrupted" };
      work = 0;
    }
    return this.cholesky.factorize(value, options);
  }

  /** Overwrites f with u, and g with v. */
  solve(f: Float64Array, g: Float64Array): void {
    const { matrix, byRows, kept } = this.reduction;
    const { reduced, inverse } = this;
    for (let k = 0; k < kept.length; k++) reduced[matrix.rows + k] = f[kept[k]];
    for (let j = 0; j < f.length; j++) f[j] *= inverse[j];
    reduced.set(g);
    addTransposedProduct(reduced, 1, byRows, f);
    this.cholesky.solve(reduced);
    g.set(reduced.subarray(0, matrix.rows));
    recoverEliminated(matrix, inverse, g, f);
    for (let k = 0; k < kept.length; k++) f[kept[k]] = reduced[matrix.rows + k];
  }

  /** Sums column i of the reduced matrix in `reduced`, and moves it to `value`. Returns the work. */
  private assembleColumn(i: number, diagonal: number): number {
    const { start, index, value } = this.reduction.matrix;
    const { byRows } = this.reduction;
    const { reduced, inverse, unknown, next, pattern } = this;
    let work = 0;
    reduced[i] = diagonal;
    for (let r = byRows.start[i], rowEnd = byRows.start[i + 1]; r < rowEnd; r++) {
      const j = byRows.index[r];
      if (unknown[j] >= 0) {
        reduced[unknown[j]] = byRows.value[r];
        continue;
      }
      const factor = byRows.value[r] * inverse[j];
      const end = start[j + 1];
      work += 3 + end - next[j];
      for (let k = next[j]++; k < end; k++) reduced[index[k]] += factor * value[k];
    }
    for (let k = pattern.start[i], end = pattern.start[i + 1]; k < end; k++) {
      this.value[k] = reduced[pattern.index[k]];
      reduced[pattern.index[k]] = 0;
    }
    return work;
  }
}

/** u = P^-1 B' v - P^-1 f, where `u` holds the last term at first. */
function recoverEliminated(matrix: SparseMatrix, inverse: Float64Array, v: Float64Array, u: Float64Array): void {
  const { columns, start, index, value } = matrix;
  for (let j = 0, k = 0; j < columns; j++) {
    let sum = 0;
    for (const end = start[j + 1]; k < end; k++) sum += value[k] * v[index[k]];
    u[j] = inverse[j] * sum - u[j];
  }
}
