/**
 * The LU factorisation of a basis B, kept up to date as its columns are replaced. The column of B at basis position
 * k is column `basic[k]` of [A I]. While results are sparse, a solve costs in proportion to the nonzeros touched.
 */
import type { SparseMatrix } from "../sparse-matrix.js";
import { addPivot, type Factors } from "./kernels/factors.kernel.js";
import type { ListedVector } from "./kernels/listed-vector.kernel.js";
import { areFactorsStale, type Solver } from "./kernels/solve.kernel.js";
import { type LuWorkspace, plainLuWorkspace } from "./lu-workspace.js";
import { Storage } from "./storage.js";

/** Above this share of nonzeros, testing every position is cheaper than queueing the nonzero ones. */
const DENSE_RESULT = 0.1;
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
  /** A pivot is at least this share of the largest entry in its column: higher is more stable, lower is sparser. */
  pivotThreshold = 0.1;
  /** Asked during a long factorisation. If it says so, the columns still left count as dependent, which ends it at once. */
  interrupter: { isInterrupted(): boolean } | undefined = undefined;
  #size = 0;
  readonly #storage: Storage;
  /** For kernels that solve and update by themselves. */
  readonly solver: Solver;

  /**
   * Matrices and vectors given to the methods must be within reach of the kernels of `space`. Entries of a solution no
   * larger than `negligible` become zero; the default suits a scaled LP.
   */
  constructor(
    private readonly space: LuWorkspace = plainLuWorkspace(),
    negligible = 1e-14,
  ) {
    this.#storage = new Storage(space, negligible);
    this.solver = this.#storage.solver;
    this.solver.denseShare = DENSE_RESULT;
  }

  /** From now on, every solve tests every position. */
  forgoHypersparsity(): void {
    this.solver.denseShare = 0;
  }

  get factors(): Factors {
    return this.solver.factors;
  }

  get updates(): number {
    return this.solver.updates.count;
  }

  /** If B is singular, factorises it with unit columns in place of the dependent ones, and lists those. */
  factorize(matrix: SparseMatrix, basic: Int32Array): Dependency[] {
    const storage = this.#storage;
    const space = this.space;
    const solver = this.solver;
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
    this.solver.factorWork = 18 * this.#size + work + 8 * factors.entries;
    this.solver.work += this.solver.factorWork;
  }

  #reset({ rows, columns, start, index, value }: SparseMatrix, basic: Int32Array): void {
    const { active } = this.#storage;
    const { factors, updates } = this.solver;
    this.#storage.reserveRows(rows);
    this.#storage.reservePositions(rows);
    this.#size = factors.size = rows;
    this.generation++;
    active.columns = columns;
    active.start = start;
    active.index = index;
    active.value = value;
    active.basic = basic;
    this.solver.overhead = updates.count = updates.rowEntries = updates.upperGrowth = updates.transformations.tail = 0;
  }

  /** Returns the work done. */
  #eliminateNucleus(entries: number): number {
    const storage = this.#storage;
    const space = this.space;
    const { factors } = this.solver;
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
    const { factors } = this.solver;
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
  solve(vector: ListedVector, entering: boolean): void {
    this.space.kernels.solve(this.solver, vector, entering);
  }

  /** Overwrites c, indexed by basis position, with B^-T c, indexed by row. `leaving` keeps a unit c for `update`. */
  solveTransposed(vector: ListedVector, leaving: boolean): void {
    this.space.kernels.solveTransposed(this.solver, vector, leaving);
  }

  /**
   * Replaces a column of B by the vector last solved as `entering`, whose solution had `pivot` at that basis position. The
   * unit vector of the position must have been solved as `leaving`.
   */
  update(column: number, pivot: number): void {
    while (!this.space.kernels.update(this.solver, column, pivot)) {
      this.#storage.growAsWanted();
      this.#storage.reservePositions(this.factors.count + 1);
    }
  }

  /** Takes updates back until `count` remain. */
  undoUpdates(count: number): void {
    while (this.updates > count) this.space.kernels.undoUpdate(this.solver);
  }

  /** Whether to factorise afresh, given the caller's own work in doing so. */
  isStale(callerWork: number): boolean {
    return areFactorsStale(this.solver, callerWork);
  }

  /** The work done since this was last called. */
  takeWork(): number {
    const { work } = this.solver;
    this.solver.work = 0;
    return work;
  }
}
