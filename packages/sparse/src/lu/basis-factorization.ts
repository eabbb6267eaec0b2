/**
 * The LU factorisation of a basis B, kept up to date as its columns are replaced. Column `slot` of B is column
 * `basic[slot]` of [A I]. A solve permutes its vector into pivot order, applies B^-1 = U^-1 R L^-1 or its transpose, and
 * permutes back, at a cost in proportion to the nonzeros touched while results are sparse.
 */
import type { IndexedVector } from "../indexed-vector.js";
import type { SparseMatrix } from "../sparse-matrix.js";
import { Factors } from "./factors.js";
import { ForrestTomlin } from "./forrest-tomlin.js";
import { type LuWorkspace, plainLuWorkspace } from "./lu-workspace.js";
import { Markowitz } from "./markowitz.js";
import { Singletons } from "./singletons.js";
import { TriangularSolver } from "./triangular-solver.js";

/** Above this share of nonzeros, testing every position is cheaper than queueing the nonzero ones. */
const DENSE_RESULT = 0.1;
/** The weight of the latest result in a vector's running density. */
const DENSITY_MEMORY = 0.1;
/** Rounding errors grow with the updates, however cheap those are. */
const MOST_UPDATES = 2000;

/** A column of B that depends on the others, and the row whose unit column stands in for it. */
export interface Dependency {
  readonly slot: number;
  readonly row: number;
}

export class BasisFactorization {
  /** Counts factorisations, so that a caller can tell whether `undoUpdates` still leads back to a basis it knew. */
  generation = 0;
  /** With false, every solve tests every position. */
  hypersparse = true;
  private size = 0;
  private readonly factors: Factors;
  private readonly singletons: Singletons;
  private readonly markowitz: Markowitz;
  private readonly updater: ForrestTomlin;
  private readonly work: Float64Array;
  private solver: TriangularSolver;
  private factorWork = 0;
  /** What solves have cost since the factorisation beyond what fresh factors would have. */
  private updateOverhead = 0;

  /**
   * Matrices and vectors given to the methods must be within reach of the kernels of `space`. Entries of a solution no
   * larger than `negligible` become zero; the default suits a scaled LP.
   */
  constructor(
    private readonly space: LuWorkspace = plainLuWorkspace(),
    private readonly negligible = 1e-14,
  ) {
    this.factors = new Factors(space);
    this.singletons = new Singletons(this.factors, space);
    this.markowitz = new Markowitz(this.factors, this.singletons, space);
    this.updater = new ForrestTomlin(this.factors, space);
    this.work = space.reals(1);
    this.solver = new TriangularSolver(0, negligible, this.work, space);
  }

  get updates(): number {
    return this.updater.count;
  }

  /** A pivot is at least this share of the largest entry in its column: higher is more stable, lower is sparser. */
  get pivotThreshold(): number {
    return this.markowitz.threshold;
  }

  set pivotThreshold(threshold: number) {
    this.markowitz.threshold = threshold;
  }

  /** If B is singular, factorises it with unit columns in place of the dependent ones, and lists those. */
  factorize(matrix: SparseMatrix, basic: Int32Array): Dependency[] {
    const factors = this.factors;
    this.size = matrix.rows;
    this.generation++;
    this.updateOverhead = 0;
    this.updater.reset();
    factors.reset(this.size);
    const work = this.singletons.eliminate(matrix, basic) + this.markowitz.eliminate(matrix, basic);
    const dependencies = this.completeWithUnitColumns();
    factors.finish();
    this.reservePositions();
    this.factorWork = work + 8 * (this.size + factors.entries);
    this.work[0] += this.factorWork;
    return dependencies;
  }

  private completeWithUnitColumns(): Dependency[] {
    const factors = this.factors;
    const dependencies: Dependency[] = [];
    for (let row = 0, slot = 0; factors.count < this.size;) {
      while (factors.positionOfRow[row] >= 0) row++;
      while (factors.positionOfSlot[slot] >= 0) slot++;
      factors.addPivot(row, slot, 0, 0);
      dependencies.push({ slot, row });
    }
    return dependencies;
  }

  private reservePositions(): void {
    const { count } = this.factors;
    if (count <= this.solver.capacity) return;
    this.solver = new TriangularSolver(count + (count >> 2) + 128, this.negligible, this.work, this.space);
  }

  /** Overwrites b, indexed by row, with B^-1 b, indexed by slot. `entering` prepares b to enter by `update`. */
  solve(vector: IndexedVector, entering: boolean): void {
    const { factors, solver, updater } = this;
    solver.load(vector, factors.positionOfRow);
    solver.sweep(factors.lowerColumns, solver.ones, this.size, true, this.isSparse(vector));
    updater.apply(solver);
    if (entering) updater.spike.copyFrom(solver);
    solver.sweep(factors.upperColumns, factors.inversePivot, factors.count, false, this.isSparse(vector));
    solver.unload(vector, factors.slotAt);
    this.noteResult(vector);
    this.updateOverhead += updater.rowEntries;
  }

  /** Overwrites c, indexed by slot, with B^-T c, indexed by row. `leaving` prepares the slot of a unit c to leave. */
  solveTransposed(vector: IndexedVector, leaving: boolean): void {
    const { factors, solver, updater } = this;
    solver.load(vector, factors.positionOfSlot);
    solver.sweep(factors.upperRows, factors.inversePivot, factors.count, true, this.isSparse(vector));
    if (leaving) updater.partialRow.copyFrom(solver);
    updater.applyTransposed(solver);
    solver.sweep(factors.lowerRows, solver.ones, this.size, false, this.isSparse(vector));
    solver.unload(vector, factors.rowAt);
    this.noteResult(vector);
  }

  private isSparse(vector: IndexedVector): boolean {
    return this.hypersparse && vector.density < DENSE_RESULT && this.solver.count < DENSE_RESULT * this.size;
  }

  private noteResult(vector: IndexedVector): void {
    const density = vector.count / (this.size + 1);
    vector.density += DENSITY_MEMORY * (density - vector.density);
    this.updateOverhead += 3 * this.updater.count + Math.min(1, 2 * density) * this.updater.upperGrowth;
  }

  /**
   * Replaces column `slot` by the vector last solved as `entering`, whose solution had `pivot` in that slot. The unit
   * vector of the slot must have been solved as `leaving`.
   */
  update(slot: number, pivot: number): void {
    this.updater.update(slot, pivot);
    this.reservePositions();
    this.work[0] += 30 + 6 * this.updater.spike.count;
  }

  /** Takes updates back until `count` remain. */
  undoUpdates(count: number): void {
    while (this.updater.count > count) this.updater.undo();
  }

  /**
   * Whether to factorise afresh, given the caller's own work in doing so. The mean cost of a solve is least when the
   * overhead of the updates has added up to the cost of a factorisation.
   */
  isStale(callerWork: number): boolean {
    return this.updateOverhead > this.factorWork + callerWork || this.updater.count >= MOST_UPDATES;
  }

  /** The work done since this was last called. */
  takeWork(): number {
    const work = this.work[0];
    this.work[0] = 0;
    return work;
  }
}
