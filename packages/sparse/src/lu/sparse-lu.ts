import { IndexedVector } from "../indexed-vector.js";
import type { SparseMatrix } from "../sparse-matrix.js";
import { BasisFactorization } from "./basis-factorization.js";
import { plainLuWorkspace } from "./lu-workspace.js";

/** The scale of the matrix is unknown, so only results that are about to underflow become zero. */
const UNDERFLOW = 1e-290;
/** An update is refused when its pivot is below this share of the largest entry of A^-1 times the new column. */
const UNSTABLE_UPDATE = 1e-7;

/** Thrown by a solve with a singular matrix. Replacing its `dependentColumns` can mend it. */
export class SingularMatrixError extends Error {
  override readonly name = "SingularMatrixError";

  constructor(readonly dependentColumns: readonly number[]) {
    super(`the matrix is singular: column ${dependentColumns[0]} depends on others; see dependentColumns`);
  }
}

/** The nonzeros of a column. */
export interface SparseColumn {
  readonly index: ArrayLike<number>;
  readonly value: ArrayLike<number>;
}

/** The LU factorisation of a square sparse matrix A, whose columns can be replaced without starting again. */
export class SparseLu {
  private readonly factorization = new BasisFactorization(plainLuWorkspace(), UNDERFLOW);
  private readonly replaced = new Map<number, SparseColumn>();
  private readonly work: IndexedVector;
  private dependent: readonly number[] = [];

  constructor(private matrix: SparseMatrix) {
    if (matrix.rows !== matrix.columns) {
      throw new RangeError(`an LU needs a square matrix, not ${matrix.rows} by ${matrix.columns}`);
    }
    this.work = new IndexedVector(matrix.rows);
    this.factorize();
  }

  get rank(): number {
    return this.matrix.rows - this.dependent.length;
  }

  /** Columns that are, to working precision, combinations of the others. Empty unless A is singular. */
  get dependentColumns(): readonly number[] {
    return this.dependent;
  }

  /** The x with A x = b. Throws `SingularMatrixError` if A is singular. */
  solve(b: ArrayLike<number>): Float64Array {
    this.solveInPlace(this.loadDense(b));
    return this.work.value.slice();
  }

  /** The y with A' y = c. Throws `SingularMatrixError` if A is singular. */
  solveTransposed(c: ArrayLike<number>): Float64Array {
    this.solveTransposedInPlace(this.loadDense(c));
    return this.work.value.slice();
  }

  /** Like `solve`, but overwrites b, in time that depends on the nonzeros touched and not on the size of A. */
  solveInPlace(b: IndexedVector): void {
    this.expectSolvable(b.value.length);
    this.factorization.solve(b, false);
  }

  /** Like `solveTransposed`, but overwrites c, in time that depends on the nonzeros touched. */
  solveTransposedInPlace(c: IndexedVector): void {
    this.expectSolvable(c.value.length);
    this.factorization.solveTransposed(c, false);
  }

  /** Replaces column `j` of A. The matrix given to the constructor is not changed. */
  replaceColumn(j: number, column: SparseColumn): void {
    const { factorization, work } = this;
    if (work.value[j] === undefined) throw new RangeError(`the matrix has no column ${j}`);
    this.replaced.set(j, this.loadSparse(column));
    if (this.dependent.length > 0 || factorization.isStale(0)) return this.factorize();
    factorization.solve(work, true);
    const pivot = work.value[j];
    if (Math.abs(pivot) <= UNSTABLE_UPDATE * Math.sqrt(work.squaredNorm())) return this.factorize();
    work.clear();
    work.add(j, 1);
    factorization.solveTransposed(work, true);
    factorization.update(j, pivot);
  }

  private factorize(): void {
    if (this.replaced.size > 0) this.matrix = withColumns(this.matrix, this.replaced);
    this.replaced.clear();
    const everyColumn = new Int32Array(this.matrix.columns).map((_, j) => j);
    this.dependent = this.factorization.factorize(this.matrix, everyColumn).map(({ slot }) => slot);
  }

  private expectSolvable(length: number): void {
    if (length !== this.matrix.rows) throw new RangeError(`the vector has ${length} entries, not ${this.matrix.rows}`);
    if (this.dependent.length > 0) throw new SingularMatrixError(this.dependent);
  }

  private loadDense(entries: ArrayLike<number>): IndexedVector {
    this.expectSolvable(entries.length);
    this.work.clear();
    for (let i = 0; i < entries.length; i++) if (entries[i] !== 0) this.work.add(i, entries[i]);
    return this.work;
  }

  /** Loads the work vector, and returns a copy of the column with repeated rows summed. */
  private loadSparse({ index, value }: SparseColumn): SparseColumn {
    const work = this.work;
    work.clear();
    for (let k = 0; k < index.length; k++) {
      if (work.value[index[k]] === undefined) throw new RangeError(`the matrix has no row ${index[k]}`);
      if (!Number.isFinite(value[k])) throw new RangeError(`the entry in row ${index[k]} is ${value[k]}`);
      if (value[k] !== 0) work.add(index[k], value[k]);
    }
    const rows = work.index.slice(0, work.count);
    return { index: rows, value: Float64Array.from(rows, (i) => work.value[i]) };
  }
}

function withColumns(matrix: SparseMatrix, replaced: ReadonlyMap<number, SparseColumn>): SparseMatrix {
  const start = new Int32Array(matrix.columns + 1);
  for (let j = 0; j < matrix.columns; j++) {
    start[j + 1] = start[j] + (replaced.get(j)?.index.length ?? matrix.start[j + 1] - matrix.start[j]);
  }
  const index = new Int32Array(start[matrix.columns]);
  const value = new Float64Array(index.length);
  for (let j = 0; j < matrix.columns; j++) {
    const source = replaced.get(j) ?? matrix;
    const from = source === matrix ? matrix.start[j] : 0;
    for (let k = 0; k < start[j + 1] - start[j]; k++) {
      index[start[j] + k] = source.index[from + k];
      value[start[j] + k] = source.value[from + k];
    }
  }
  return { ...matrix, start, index, value };
}
