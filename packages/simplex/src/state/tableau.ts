/**
 * A basis of the scaled LP with its primal and dual solution, shared by both methods.
 *
 * Variable `basic[position]` has the value `basicValue[position]`; every other variable rests at `value[j]`, which is a bound
 * unless it is free. With y the solution of B'y = cost_B, reducedCost = cost - [A I]'y. The reduced costs of fixed
 * columns are not maintained, but those of all logicals are, so y, and from it any reduced cost, is always at hand.
 *
 * `cost`, `lower` and `upper` are working copies, which the methods perturb and shift; `lp` keeps the true ones.
 */
import { DUAL_TOLERANCE, PRIMAL_TOLERANCE } from "@zerogap/model/internal";
import type { SparseMatrix } from "@zerogap/sparse";
import { type BasisFactorization, createListedVector, type ListedVector } from "@zerogap/sparse/internal";
import type { MatrixByRows } from "../kernels/row-pricing.kernel.js";
import { copyInto, type Kernels, type Space } from "../kernels/space.js";
import { columnTimes, scaledTolerance, signError, type TableauState } from "../kernels/tableau.kernel.js";
import { copyWorkingBounds } from "../lp/far-bounds.js";
import type { ScaledLp } from "../lp/scaled-lp.js";
import type { SimplexTechniques } from "../techniques.js";
import { createRowPricing } from "./row-pricing.js";

export class Tableau {
  readonly matrix: SparseMatrix;
  readonly rows: number;
  readonly columns: number;
  readonly variables: number;
  /** The memory behind all arrays that a pivot or a bound change writes, so that one copy saves them. */
  readonly memory: Uint8Array;

  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly value: Float64Array;
  readonly reducedCost: Float64Array;
  readonly basicValue: Float64Array;
  /** The bounds of the basic variables, widened by their tolerances. */
  readonly lowestFeasible: Float64Array;
  readonly highestFeasible: Float64Array;
  /** The dual steepest-edge weight of each position. */
  readonly weight: Float64Array;
  readonly basic: Int32Array;
  /** -1 for a nonbasic variable. */
  readonly positionOf: Int32Array;
  readonly move: Int8Array;
  /** All of this as kernels take it. It owns the numbers that they change. */
  readonly state: TableauState;

  /** Which of the factorisation, the basic values and the reduced costs belong to the current basis and data. */
  factorized = false;
  primalKnown = false;
  dualKnown = false;
  boundsShifted = false;
  /** Done outside the kernels. */
  work = 0;

  readonly pricing: MatrixByRows;
  /** B^-1 times the entering column, and the row of B^-1 of the leaving position. */
  readonly column: ListedVector;
  readonly inverseRow: ListedVector;
  /** The sum of a_j times its step over the nonbasic variables that moved since the basic values were updated. */
  readonly displacement: ListedVector;
  /** The list 0, 1, 2, ... of all variables, which also serves for all positions. */
  readonly everything: Int32Array;
  /** What `listSignErrors` found. */
  readonly signErrors: Int32Array;
  /** Room for a `BasisSnapshot` within reach of the kernels. */
  readonly statuses: Uint8Array;
  readonly basicWeights: Float32Array;
  private readonly dense: ListedVector;

  constructor(
    readonly lp: ScaledLp,
    readonly lu: BasisFactorization,
    readonly space: Space,
    readonly techniques: Required<Omit<SimplexTechniques, "webAssembly">>,
  ) {
    const { rows, columns } = (this.matrix = copyInto(space, lp.matrix));
    const variables = rows + columns;
    this.rows = rows;
    this.columns = columns;
    this.variables = variables;
    const integersAt = 8 * (5 * variables + 4 * rows);
    const { buffer, byteOffset: at } = (this.memory = space.bytes(integersAt + 4 * (rows + variables) + variables));
    const byVariable = (k: number): Float64Array => new Float64Array(buffer, at + 8 * k * variables, variables);
    const byPosition = (k: number): Float64Array => new Float64Array(buffer, at + 8 * (5 * variables + k * rows), rows);
    this.cost = byVariable(0);
    this.lower = byVariable(1);
    this.upper = byVariable(2);
    this.value = byVariable(3);
    this.reducedCost = byVariable(4);
    this.basicValue = byPosition(0);
    this.lowestFeasible = byPosition(1);
    this.highestFeasible = byPosition(2);
    this.weight = byPosition(3);
    this.basic = new Int32Array(buffer, at + integersAt, rows);
    this.positionOf = new Int32Array(buffer, at + integersAt + 4 * rows, variables);
    this.move = new Int8Array(buffer, at + integersAt + 4 * (rows + variables), variables);
    this.cost.set(lp.cost);
    copyWorkingBounds(lp, this.lower, this.upper);
    this.statuses = space.bytes(variables);
    this.basicWeights = space.singles(rows);
    this.everything = space.integers(variables);
    space.kernels.countUp(this.everything, variables);
    this.pricing = createRowPricing(this.matrix, this.move, space);
    this.column = createListedVector(space, rows);
    this.inverseRow = createListedVector(space, rows);
    this.displacement = createListedVector(space, rows);
    this.dense = createListedVector(space, rows);
    this.signErrors = space.integers(variables);
    this.work = 8 * (variables + lp.matrix.start[columns]);
    const scale = space.reals(variables);
    scale.set(lp.scale);
    this.state = space.record("TableauState", {
      ...this,
      scale,
      solver: lu.solver,
      ...{ primalTolerance: PRIMAL_TOLERANCE, dualTolerance: DUAL_TOLERANCE, costsShifted: 0, iterations: 0, work: 0 },
    });
  }

  get kernels(): Kernels {
    return this.space.kernels;
  }

  get primalTolerance(): number {
    return this.state.primalTolerance;
  }

  get dualTolerance(): number {
    return this.state.dualTolerance;
  }

  get costsShifted(): boolean {
    return this.state.costsShifted === 1;
  }

  get iterations(): number {
    return this.state.iterations;
  }

  /** Pivots since the solution was last computed from fresh factors. */
  get age(): number {
    return this.lu.updates;
  }

  toleranceOf(j: number): number {
    return scaledTolerance(this.primalTolerance, this.lp.scale[j]);
  }

  noteBasicBounds(position: number): void {
    this.kernels.noteBasicBounds(this.state, position);
  }

  makeNonbasic(j: number, preferUpper: boolean): void {
    this.kernels.makeNonbasic(this.state, j, preferUpper);
  }

  addColumn(vector: ListedVector, j: number, factor: number): void {
    this.kernels.addColumn(this.state, vector, j, factor);
  }

  /** Column j of [A I] times a dense vector. */
  dotColumn(j: number, vector: Float64Array): number {
    const { start, index, value } = this.matrix;
    return columnTimes(start, index, value, this.columns, j, vector);
  }

  clear(vector: ListedVector): void {
    this.kernels.clearListed(vector);
  }

  /** The reduced cost of any variable, maintained or not. */
  reducedCostOf(j: number): number {
    const { columns, cost, reducedCost } = this;
    if (this.positionOf[j] >= 0) return 0;
    if (j >= columns || this.move[j] !== 0) return reducedCost[j];
    const { start, index, value } = this.matrix;
    let sum = cost[j];
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      sum -= value[k] * (cost[columns + index[k]] - reducedCost[columns + index[k]]);
    }
    return sum;
  }

  /** By how much the reduced cost of `j` has the wrong sign; not positive if it has the right one. */
  dualInfeasibility(j: number): number {
    return signError(this.move[j], this.reducedCost[j]);
  }

  /** Lists the variables whose dual infeasibility exceeds `tolerance` in `signErrors`, and returns their number. */
  listSignErrors(tolerance: number): number {
    return this.kernels.listSignErrors(this.state, tolerance, this.signErrors);
  }

  /** Factorises the basis, replacing dependent columns by logicals. Returns how many it replaced. */
  factorize(): number {
    const dependencies = this.lu.factorize(this.matrix, this.basic);
    for (const { basisPosition: position, row } of dependencies) {
      const j = this.basic[position];
      this.makeNonbasic(j, this.upper[j] - this.basicValue[position] < this.basicValue[position] - this.lower[j]);
      this.kernels.makeBasic(this.state, this.columns + row, position);
      this.weight[position] = 1;
    }
    this.factorized = true;
    this.primalKnown = false;
    this.dualKnown = false;
    return dependencies.length;
  }

  isStale(): boolean {
    return this.kernels.isStale(this.state);
  }

  /** Brings the basic values up to date: x_B = -B^-1 N x_N. */
  ensurePrimal(): void {
    const { dense, displacement } = this;
    if (this.primalKnown) {
      if (displacement.count === 0) return;
      this.kernels.solveDisplacement(this.state);
      return this.clear(displacement);
    }
    this.clear(displacement);
    this.clear(dense);
    this.kernels.negatedProduct(this.state, dense);
    this.lu.solve(dense, false);
    this.basicValue.set(dense.value);
    this.primalKnown = true;
    this.work += this.variables + 4 * this.rows;
  }

  /** Brings the reduced costs up to date. */
  ensureDual(): void {
    if (this.dualKnown) return;
    const { dense } = this;
    this.clear(dense);
    this.kernels.gatherBasicCosts(this.state, dense);
    this.lu.solveTransposed(dense, false);
    this.reducedCost.set(this.cost);
    this.price(dense);
    this.work += this.rows + (this.variables >> 2);
    this.stepDual(1);
    this.dualKnown = true;
  }

  stepDual(step: number): void {
    this.kernels.stepDual(this.state, step);
  }

  stepPrimal(step: number): void {
    this.kernels.stepPrimal(this.state, step);
  }

  computeColumn(j: number): void {
    this.kernels.computeColumn(this.state, j);
  }

  computeInverseRow(position: number): void {
    this.kernels.computeInverseRow(this.state, position);
  }

  /** Leaves multipliers'[A I] in `pricing`. */
  price(multipliers: ListedVector): void {
    this.kernels.priceRows(this.pricing, multipliers);
  }

  /** Exchanges `entering`, which has moved by `step`, for the variable in `position`, which rests at a bound. */
  exchange(entering: number, position: number, step: number, dualStep: number, toUpper: boolean): void {
    this.kernels.exchange(this.state, entering, position, step, dualStep, toUpper);
    this.updateFactors(position);
  }

  /** For the entering column, which has taken `position`. */
  updateFactors(position: number): void {
    this.lu.update(position, this.column.value[position]);
  }

  /** The working objective of the basic solution. */
  objective(): number {
    return this.kernels.objectiveOf(this.state);
  }

  isPrimalFeasible(): boolean {
    return this.kernels.isPrimalFeasible(this.state);
  }

  isDualFeasible(): boolean {
    return this.listSignErrors(this.dualTolerance) === 0;
  }

  /** The work done since this was last called. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work + this.kernels.takeKernelWork(this.state);
  }
}
