import { IndexedVector } from "../indexed-vector.js";
import { expectShape } from "../shapes.js";
import { expectMatrix, matrixFromTriplets, type SparseMatrix, type Triplet } from "../sparse-matrix.js";
import { BasisFactorization } from "./basis-factorization.js";
import { determinantOf, explicitFactors, type LuFactors } from "./explicit-factors.js";
import { InverseNorm } from "./inverse-norm.js";
import type { Factors } from "./kernels/factors.kernel.js";
import { plainLuWorkspace } from "./lu-workspace.js";
import { symmetricOrder } from "./symmetric-order.js";
import { upLookingLu } from "./up-looking.js";

/** The scale of the matrix is unknown, so only results that are about to underflow become zero. */
const UNDERFLOW = 1e-290;

/** Thrown by a solve with a singular matrix. Replacing its `dependentColumns` can repair it. */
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
  readonly #factorization = new BasisFactorization(plainLuWorkspace(), UNDERFLOW);
  readonly #replaced = new Map<number, SparseColumn>();
  readonly #work: IndexedVector;
  #matrix: SparseMatrix;
  #order: Int32Array | undefined = undefined;
  #dependent: readonly number[] = [];
  /** Only replacements need these, so the first one makes them. */
  #inverseRow: IndexedVector | undefined = undefined;
  #inverseNorm: InverseNorm | undefined = undefined;

  /** Takes a sparse matrix, or a dense one as a list of rows. */
  constructor(matrix: SparseMatrix | readonly ArrayLike<number>[]) {
    this.#matrix = squareMatrix(matrix);
    this.#work = new IndexedVector(this.#matrix.rows);
    this.#factorize();
  }

  get rank(): number {
    return this.#matrix.rows - this.#dependent.length;
  }

  /** Columns that are, to working precision, combinations of the others. Empty unless A is singular. */
  get dependentColumns(): readonly number[] {
    return this.#dependent;
  }

  /** 0 if A is singular. */
  determinant(): number {
    const factors = this.#freshFactors();
    return this.#dependent.length > 0 ? 0 : determinantOf(factors);
  }

  /** Copies of L, U and the permutations. Throws `SingularMatrixError` if A is singular. */
  factors(): LuFactors {
    const factors = this.#freshFactors();
    this.#expectSolvable(this.#work.value);
    return explicitFactors(factors);
  }

  /** Replaces A by a matrix of the same size. It reuses the memory, and if the pattern is the same, the ordering. */
  refactorize(matrix: SparseMatrix | readonly ArrayLike<number>[]): void {
    const next = squareMatrix(matrix, this.#matrix.rows);
    const isSame = (key: "start" | "index"): boolean => next[key].every((entry, k) => entry === this.#matrix[key][k]);
    const keptOrder = isSame("start") && isSame("index") ? this.#order : undefined;
    this.#matrix = next;
    this.#replaced.clear();
    this.#factorize(keptOrder);
  }

  /** The x with A x = b. Throws `SingularMatrixError` if A is singular. */
  solve(b: ArrayLike<number>): Float64Array {
    this.solveInPlace(this.#loadDense(b));
    return this.#work.value.slice();
  }

  /** The y with A' y = c. Throws `SingularMatrixError` if A is singular. */
  solveTransposed(c: ArrayLike<number>): Float64Array {
    this.solveTransposedInPlace(this.#loadDense(c));
    return this.#work.value.slice();
  }

  /** Like `solve`, but overwrites b, in time that depends on the nonzeros touched and not on the size of A. */
  solveInPlace(b: IndexedVector): void {
    this.#expectSolvable(b?.value, "an IndexedVector");
    this.#factorization.solve(b, false);
  }

  /** Like `solveTransposed`, but overwrites c, in time that depends on the nonzeros touched. */
  solveTransposedInPlace(c: IndexedVector): void {
    this.#expectSolvable(c?.value, "an IndexedVector");
    this.#factorization.solveTransposed(c, false);
  }

  /**
   * Replaces column `j` of A. The rank is then that of a new `SparseLu` of the same matrix. The matrix given to the
   * constructor is not changed.
   */
  replaceColumn(j: number, column: SparseColumn): void {
    if (this.#work.value[j] === undefined) throw new RangeError(`the matrix has no column ${j}`);
    const entries = this.#loadSparse(j, column);
    this.#replaced.set(j, entries);
    if (this.#dependent.length > 0 || this.#factorization.isStale(0) || !this.#update(j, entries)) this.#factorize();
  }

  /** Updates the factors with the column that is in the work vector. False if that is not safe. */
  #update(j: number, column: SparseColumn): boolean {
    const factorization = this.#factorization;
    const matrix = this.#matrix;
    const work = this.#work;
    const inverseNorm = (this.#inverseNorm ??= new InverseNorm(matrix, factorization));
    const inverseRow = (this.#inverseRow ??= new IndexedVector(matrix.rows));
    factorization.solve(work, true);
    inverseRow.clear();
    inverseRow.add(j, 1);
    factorization.solveTransposed(inverseRow, true);
    inverseNorm.replaceColumn(j, column.value, work, inverseRow);
    if (!inverseNorm.isSafe) return false;
    factorization.update(j, work.value[j]);
    return true;
  }

  #factorize(keptOrder?: Int32Array): void {
    this.#inverseNorm = undefined;
    if (this.#replaced.size > 0) this.#matrix = withColumns(this.#matrix, this.#replaced);
    this.#replaced.clear();
    const matrix = this.#matrix;
    const factorization = this.#factorization;
    const everyColumn = new Int32Array(matrix.columns).map((_, j) => j);
    const order = (this.#order = keptOrder ?? symmetricOrder(matrix));
    const isDone = order && factorization.factorizeBy(matrix, everyColumn, (into) => upLookingLu(matrix, order, into));
    this.#dependent = isDone
      ? []
      : factorization.factorize(matrix, everyColumn).map(({ basisPosition }) => basisPosition);
  }

  #freshFactors(): Factors {
    if (this.#factorization.updates > 0) this.#factorize();
    return this.#factorization.factors;
  }

  #expectSolvable(vector: ArrayLike<number>, expected = "an array of numbers"): void {
    expectShape(
      typeof vector === "object" && vector?.length >= 0 && typeof vector[0] !== "object",
      "the vector",
      expected,
    );
    const { length } = vector;
    if (length !== this.#matrix.rows)
      throw new RangeError(`the vector has ${length} entries, not ${this.#matrix.rows}`);
    if (this.#dependent.length > 0) throw new SingularMatrixError(this.#dependent);
  }

  #loadDense(entries: ArrayLike<number>): IndexedVector {
    this.#expectSolvable(entries);
    this.#work.clear();
    for (let i = 0; i < entries.length; i++) if (entries[i] !== 0) this.#work.add(i, entries[i]);
    return this.#work;
  }

  /** Loads the work vector, and returns a copy of the column with repeated rows summed and without zeros. */
  #loadSparse(j: number, column: SparseColumn): SparseColumn {
    expectShape(column?.index?.length <= column?.value?.length, "the column", "{ index, value }");
    const { index, value } = column;
    const work = this.#work;
    const sums = new Map<number, number>();
    for (let k = 0; k < index.length; k++) {
      expectEntry(work.value[index[k]] !== undefined, index[k], j, value[k]);
      sums.set(index[k], (sums.get(index[k]) ?? 0) + value[k]);
    }
    work.clear();
    for (const [i, sum] of sums) if (sum !== 0) work.add(i, sum);
    const rows = work.index.slice(0, work.count);
    return { index: rows, value: Float64Array.from(rows, (i) => work.value[i]) };
  }
}

/** Elimination would not end on entries that are out of range or repeated. */
function squareMatrix(given: SparseMatrix | readonly ArrayLike<number>[], size?: number): SparseMatrix {
  const matrix = Array.isArray(given) ? matrixFromRows(given) : expectMatrix(given as SparseMatrix);
  const { rows, columns, start, index, value } = matrix;
  if (rows !== columns || rows !== (size ?? rows)) {
    throw new RangeError(`an LU needs a square matrix of size ${size ?? rows}, not ${rows} by ${columns}`);
  }
  const lastColumn = new Int32Array(rows).fill(-1);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      expectEntry(lastColumn[index[k]] < j, index[k], j, value[k]);
      lastColumn[index[k]] = j;
    }
  }
  return matrix;
}

function expectEntry(isInPlace: boolean, i: number, j: number, entry: number): void {
  if (!isInPlace) throw new RangeError(`entry (${i}, ${j}) is outside the matrix, or repeated`);
  if (!Number.isFinite(entry)) throw new RangeError(`entry (${i}, ${j}) is ${entry}, not a finite number`);
}

function matrixFromRows(rows: readonly ArrayLike<number>[]): SparseMatrix {
  const triplets: Triplet[] = [];
  const columns = rows[0]?.length ?? 0;
  for (let i = 0; i < rows.length; i++) {
    expectShape(rows[i]?.length === columns, "the matrix", "a list of rows of one length");
    for (let j = 0; j < columns; j++) if (rows[i][j] !== 0) triplets.push([i, j, rows[i][j]]);
  }
  return matrixFromTriplets(rows.length, columns, triplets);
}

function withColumns(matrix: SparseMatrix, replaced: ReadonlyMap<number, SparseColumn>): SparseMatrix {
  const start = new Int32Array(matrix.columns + 1);
  for (let j = 0; j < matrix.columns; j++) {
    start[j + 1] = start[j] + (replaced.get(j)?.index.length ?? matrix.start[j + 1] - matrix.start[j]);
  }
  const index = new Int32Array(start[matrix.columns]);
  const value = new Float64Array(index.length);
  for (let j = 0; j < matrix.columns; j++) {
    const column = replaced.get(j);
    index.set(column?.index ?? matrix.index.slice(matrix.start[j], matrix.start[j + 1]), start[j]);
    value.set(column?.value ?? matrix.value.slice(matrix.start[j], matrix.start[j + 1]), start[j]);
  }
  return { ...matrix, start, index, value };
}
