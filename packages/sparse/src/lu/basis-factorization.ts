/**
 * The LU factorisation of a basis B, kept up to date as its columns are replaced. The column of B at basis position
 * k is column `basic[k]` of [A I]. While results are sparse, a solve costs in proportion to the nonzeros touched.
 */
import type { IndexedVector } from "../indexed-vector.js";
import type { SparseMatrix } from "../sparse-matrix.js";
import { addPivot, type Factors } from "./kernels/factors.kernel.js";
import type { Solver } from "./kernels/solve.kernel.js";
import { type LuWorkspace, plainLuWorkspace } from "./lu-workspace.js";
import { Storage } from "./storage.js";

/** Above this share of nonzeros, testing every position is cheaper than queueing the nonzero ones. */
const DENSE_RESULT = 0.1;
/** The weight of the latest result in a vector's running density. */
const DENSITY_MEMORY = 0.1;
/** Rounding errors grow with the updates, however cheap those are. */
const MOST_UPDATES = 2000;
/** Some ten milliseconds. */
const WORK_BETWEEN_PAUSES = 5e6;

/** A column of B that depends on the others, and the row whose unit column stands in for it. */
export interface Dependency {
  /** Its basis position. */
  readonly basisPosition: number;
  readonly row: number;
}

export class BasisFactorization {
  /** Counts factorisations, so that a caller can tell whether `undoUpdates` still leads back to a basis it knew. */
  generation = 0;
  /** With false, every solve tests every position. */
  hypersparse = true;
  /** A pivot is at least this share of the largest entry in its column: higher is more stable, lower is sparser. */
  pivotThreshold = 0.1;
  /** Asked during a long factorisation. If it says so, the columns still left count as dependent, which ends it at once. */
  interrupter: { isInterrupted(): boolean } | undefined = undefined;
  #size = 0;
  #factorWork = 0;
  readonly #storage: Storage;
  readonly #solver: Solver;

  /**
   * Matrices and vectors given to the methods must be within reach of the kernels of `space`. Entries of a solution no
   * larger than `negligible` become zero; the default suits a scaled LP.
   */
  constructor(
    private readonly space: LuWorkspace = plainLuWorkspace(),
    negligible = 1e-14,
  ) {
    this.#storage = new Storage(space, negligible);
    this.#solver = this.#storage.solver;
  }

  get factors(): Factors {
    return this.#solver.factors;
  }

  get updates(): number {
    return this.#solver.updates.count;
  }

  /** If B is singular, factorises it with unit columns in place of the dependent ones, and lists those. */
  factorize(matrix: SparseMatrix, basic: Int32Array): Dependency[] {
    const storage = this.#storage;
    const space = this.space;
    const solver = this.#solver;
    const { factors } = solver;
    this.#reset(matrix, basic);
    const entries = space.kernels.takeUnitColumns(factors, storage.active);
    storage.reserveForSingletons(entries);
    space.kernels.takeSingletons(factors, storage.active);
    const nucleusWork = factors.count < this.#size ? this.#eliminateNucleus(entries) : 0;
    const dependencies = this.#completeWithUnitColumns();
    this.#finish(5 * entries + nucleusWork);
    return dependencies;
  }

  /** Leaves all the pivots of a square matrix to `eliminate`, which returns its work, or 0 if it gave up. */
  factorizeBy(matrix: SparseMatrix, basic: Int32Array, eliminate: (storage: Storage) => number): boolean {
    this.#reset(matrix, basic);
    this.space.kernels.takeUnitColumns(this.factors, this.#storage.active);
    const work = eliminate(this.#storage);
    if (work > 0) this.#finish(work);
    return work > 0;
  }

  #finish(work: number): void {
    const factors = this.factors;
    while (!this.space.kernels.finishFactors(factors)) this.#storage.growAsWanted();
    this.#factorWork = 18 * this.#size + work + 8 * factors.entries;
    this.#solver.work += this.#factorWork;
  }

  #reset({ rows, columns, start, index, value }: SparseMatrix, basic: Int32Array): void {
    const { active } = this.#storage;
    const { factors, updates } = this.#solver;
    this.#storage.reserveRows(rows);
    this.#storage.reservePositions(rows);
    this.#size = factors.size = rows;
    this.generation++;
    active.columns = columns;
    active.start = start;
    active.index = index;
    active.value = value;
    active.basic = basic;
    this.#solver.overhead = updates.count = updates.rowEntries = updates.upperGrowth = updates.transformations.tail = 0;
  }

  /** Returns the work done. */
  #eliminateNucleus(entries: number): number {
    const storage = this.#storage;
    const space = this.space;
    const { factors } = this.#solver;
    const nucleus = storage.nucleus(entries);
    nucleus.threshold = this.pivotThreshold;
    nucleus.work = 0;
    space.kernels.loadNucleus(nucleus, factors, storage.active);
    for (let pause = WORK_BETWEEN_PAUSES; !space.kernels.eliminateNucleus(nucleus, factors, pause);) {
      if (nucleus.work <= pause) storage.growAsWanted();
      else if (this.interrupter?.isInterrupted()) break;
      else pause += WORK_BETWEEN_PAUSES;
    }
    return nucleus.work;
  }

  #completeWithUnitColumns(): Dependency[] {
    const { factors } = this.#solver;
    const dependencies: Dependency[] = [];
    for (let row = 0, column = 0; factors.count < this.#size;) {
      while (factors.positionOfRow[row] >= 0) row++;
      while (factors.pivotPositionOf[column] >= 0) column++;
      addPivot(factors, row, column, 0, 0);
      dependencies.push({ basisPosition: column, row });
    }
    return dependencies;
  }

  /** Overwrites b, indexed by row, with B^-1 b, indexed by basis position. `entering` prepares b to enter by `update`. */
  solve(vector: IndexedVector, entering: boolean): void {
    const { value, index, count } = vector;
    vector.count = this.space.kernels.solve(this.#solver, value, index, count, this.#mostSparse(vector), entering);
    this.#noteDensity(vector);
  }

  /** Overwrites c, indexed by basis position, with B^-T c, indexed by row. `leaving` keeps a unit c for `update`. */
  solveTransposed(vector: IndexedVector, leaving: boolean): void {
    const { value, index, count } = vector;
    vector.count = this.space.kernels.solveTransposed(
      this.#solver,
      value,
      index,
      count,
      this.#mostSparse(vector),
      leaving,
    );
    this.#noteDensity(vector);
  }

  #mostSparse({ density }: IndexedVector): number {
    return this.hypersparse && density < DENSE_RESULT ? (DENSE_RESULT * this.#size) | 0 : 0;
  }

  #noteDensity(vector: IndexedVector): void {
    vector.density += DENSITY_MEMORY * (vector.count / (this.#size + 1) - vector.density);
  }

  /**
   * Replaces a column of B by the vector last solved as `entering`, whose solution had `pivot` at that basis position. The
   * unit vector of the position must have been solved as `leaving`.
   */
  update(column: number, pivot: number): void {
    const storage = this.#storage;
    const solver = this.#solver;
    while (!this.space.kernels.update(solver, column, pivot)) storage.growAsWanted();
    if (solver.factors.count >= storage.positions) storage.reservePositions(solver.factors.count);
  }

  /** Takes updates back until `count` remain. */
  undoUpdates(count: number): void {
    while (this.updates > count) this.space.kernels.undoUpdate(this.#solver);
  }

  /**
   * Whether to factorise afresh, given the caller's own work in doing so. The mean cost of a solve is least when the
   * overhead of the updates has added up to the cost of a factorisation.
   */
  isStale(callerWork: number): boolean {
    return this.#solver.overhead > this.#factorWork + callerWork || this.updates >= MOST_UPDATES;
  }

  /** The work done since this was last called. */
  takeWork(): number {
    const { work } = this.#solver;
    this.#solver.work = 0;
    return work;
  }
}
