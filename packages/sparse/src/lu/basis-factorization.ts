/**
 * The LU factorisation of a basis B, kept up to date as its columns are replaced. Column `slot` of B is column
 * `basic[slot]` of [A I]. A solve permutes its vector into pivot order, applies B^-1 = U^-1 R L^-1 or its transpose, and
 * permutes back, at a cost in proportion to the nonzeros touched while results are sparse.
 */
import type { IndexedVector } from "../indexed-vector.js";
import type { SparseMatrix } from "../sparse-matrix.js";
import { Factors } from "./factors.js";
import { ForrestTomlin } from "./forrest-tomlin.js";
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
  private readonly factors = new Factors();
  private readonly singletons = new Singletons(this.factors);
  private readonly markowitz = new Markowitz(this.factors, this.singletons);
  private readonly updater = new ForrestTomlin(this.factors);
  private solver: TriangularSolver;
  private ones = new Float64Array(0);
  private factorWork = 0;
  /** What solves have cost since the factorisation beyond what fresh factors would have. */
  private updateOverhead = 0;

  /** Entries of a solution no larger than `negligible` become zero; the default suits a scaled LP. */
  constructor(private readonly negligible = 1e-14) {
    this.solver = new TriangularSolver(0, negligible);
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
    this.factorWork = work + 6 * (this.size + factors.entries);
    this.solver.work += this.factorWork;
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
    const { work } = this.solver;
    this.solver = new TriangularSolver(count + (count >> 2) + 128, this.negligible);
    this.solver.work = work;
    this.ones = new Float64Array(this.solver.capacity).fill(1);
  }

  /** Overwrites b, indexed by row, with B^-1 b, indexed by slot. `entering` prepares b to enter by `update`. */
  solve(vector: IndexedVector, entering: boolean): void {
    const { factors, solver, updater } = this;
    const sparse = this.load(vector, factors.positionOfRow);
    if (sparse) solver.sparseUpwards(factors.lowerColumns, this.ones);
    else solver.denseUpwards(factors.lowerColumns, this.ones, this.size);
    updater.apply(solver);
    if (entering) updater.spike.copyFrom(solver);
    if (sparse && solver.count < DENSE_RESULT * this.size) {
      solver.queueNonzeros();
      solver.sparseDownwards(factors.upperColumns, factors.inversePivot);
    } else solver.denseDownwards(factors.upperColumns, factors.inversePivot, factors.count);
    this.unload(vector, factors.slotAt);
    this.updateOverhead += updater.rowEntries;
  }

  /** Overwrites c, indexed by slot, with B^-T c, indexed by row. `leaving` prepares the slot of a unit c to leave. */
  solveTransposed(vector: IndexedVector, leaving: boolean): void {
    const { factors, solver, updater } = this;
    let sparse = this.load(vector, factors.positionOfSlot);
    if (sparse) solver.sparseUpwards(factors.upperRows, factors.inversePivot);
    else solver.denseUpwards(factors.upperRows, factors.inversePivot, factors.count);
    if (leaving) updater.partialRow.copyFrom(solver);
    sparse &&= solver.count < DENSE_RESULT * this.size;
    if (sparse) solver.queueNonzeros();
    updater.applyTransposed(solver, sparse);
    if (sparse) solver.sparseDownwards(factors.lowerRows, this.ones);
    else solver.denseDownwards(factors.lowerRows, this.ones, this.size);
    this.unload(vector, factors.rowAt);
  }

  /** Moves the vector into the solver, and says whether to solve sparsely. */
  private load(vector: IndexedVector, positionOf: Int32Array): boolean {
    const { index, value, count } = vector;
    const { x, queue } = this.solver;
    const sparse = this.hypersparse && vector.density < DENSE_RESULT && count < DENSE_RESULT * this.size;
    for (let k = 0; k < count; k++) {
      const i = index[k];
      x[positionOf[i]] = value[i];
      value[i] = 0;
      if (sparse) queue.add(positionOf[i]);
    }
    return sparse;
  }

  private unload(vector: IndexedVector, indexAt: Int32Array): void {
    const { index, value } = vector;
    const { x, nonzeros, count } = this.solver;
    for (let k = 0; k < count; k++) {
      const p = nonzeros[k];
      index[k] = indexAt[p];
      value[indexAt[p]] = x[p];
      x[p] = 0;
    }
    const density = count / (this.size + 1);
    vector.count = count;
    vector.density += DENSITY_MEMORY * (density - vector.density);
    this.updateOverhead += 2 * this.updater.count + Math.min(1, 2 * density) * this.updater.upperGrowth;
  }

  /**
   * Replaces column `slot` by the vector last solved as `entering`, whose solution had `pivot` in that slot. The unit
   * vector of the slot must have been solved as `leaving`.
   */
  update(slot: number, pivot: number): void {
    this.updater.update(slot, pivot);
    this.reservePositions();
    this.solver.work += 30 + 6 * this.updater.spike.count;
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
    const work = this.solver.work;
    this.solver.work = 0;
    return work;
  }
}
