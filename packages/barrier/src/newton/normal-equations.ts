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
import type { ResidentForm } from "../resident-form.js";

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
  private readonly pattern: SymmetricPattern;
  private readonly entries: Float64Array;
  /** P^-1, and zero for the kept columns. */
  private readonly inverse: Float64Array;
  private readonly reduced: Float64Array;
  private readonly next: Int32Array;

  /** The matrices of `reduction` are those of `form`. */
  constructor(
    private readonly form: ResidentForm,
    private readonly reduction: Reduction,
    private readonly assemblyWork: number,
    { columns, start, index }: SymmetricPattern,
    private readonly cholesky: Cholesky,
  ) {
    const { space } = form;
    this.unknown = space.copyIntegers(keptUnknowns(reduction));
    this.pattern = { columns, start: space.copyIntegers(start), index: space.copyIntegers(index) };
    this.entries = space.reals(index.length);
    this.inverse = space.reals(reduction.matrix.columns);
    this.reduced = space.reals(columns);
    this.next = space.integers(reduction.matrix.columns + 1);
  }

  factorize(p: Float64Array, q: Float64Array, options: Required<FactorizeOptions>): FactorizeResult {
    const { matrix, kept } = this.reduction;
    this.form.kernels.invertEliminated(matrix.columns, this.unknown, p, this.inverse);
    for (let k = 0; k < kept.length; k++) this.entries[this.pattern.start[matrix.rows + k]] = -p[kept[k]];
    this.next.set(matrix.start);
    this.reduced.fill(0);
    const batches = Math.ceil(this.assemblyWork / WORK_BETWEEN_INTERRUPTS);
    const border = (batch: number): number => Math.floor((batch * matrix.rows) / batches);
    for (let batch = 0; batch < batches; batch++) {
      this.assemble(border(batch), border(batch + 1), q);
      if (options.interrupt(Math.ceil(this.assemblyWork / batches))) return { status: "interrupted" };
    }
    return this.cholesky.factorize(this.entries, options);
  }

  /** Overwrites f with u, and g with v. */
  solve(f: Float64Array, g: Float64Array): void {
    const { rows, columns, start, index, value } = this.reduction.matrix;
    const { form, reduced, inverse, unknown } = this;
    reduced.set(g);
    form.kernels.splitRightHandSide(columns, unknown, inverse, f, reduced);
    form.addTransposedProduct(reduced, 1, this.reduction.byRows, f);
    this.cholesky.solve(reduced);
    g.set(reduced.subarray(0, rows));
    form.kernels.recoverColumns(columns, start, index, value, unknown, inverse, reduced, f);
  }

  private assemble(from: number, to: number, q: Float64Array): void {
    const { matrix, byRows } = this.reduction;
    const { next, unknown, inverse, reduced, pattern, entries } = this;
    this.form.kernels.assembleColumns(
      from,
      to,
      matrix.start,
      matrix.index,
      matrix.value,
      byRows.start,
      byRows.index,
      next,
      unknown,
      inverse,
      q,
      reduced,
      pattern.start,
      pattern.index,
      entries,
    );
  }
}
