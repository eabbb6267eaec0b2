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
import { IndexedVector, type SparseMatrix } from "@zerogap/sparse";
import type { BasisFactorization } from "@zerogap/sparse/internal";
import type { Space } from "../kernels/space.js";
import {
  columnTimes,
  restingMove,
  restingValue,
  scaledTolerance,
  signError,
  type TableauArrays,
} from "../kernels/tableau.kernel.js";
import { copyWorkingBounds } from "../lp/far-bounds.js";
import type { ScaledLp } from "../lp/scaled-lp.js";
import type { SimplexTechniques } from "../techniques.js";
import { RowPricing } from "./row-pricing.js";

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
  /** The same arrays, as kernels take them. */
  readonly arrays: TableauArrays;

  primalTolerance = PRIMAL_TOLERANCE;
  dualTolerance = DUAL_TOLERANCE;
  /** Which of the factorisation, the basic values and the reduced costs belong to the current basis and data. */
  factorized = false;
  primalKnown = false;
  dualKnown = false;
  costsShifted = false;
  boundsShifted = false;
  /** Pivots since the solution was last computed from fresh factors. */
  age = 0;
  iterations = 0;
  work = 0;

  readonly pricing: RowPricing;
  /** B^-1 times the entering column, and the row of B^-1 of the leaving position. */
  readonly column: IndexedVector;
  readonly inverseRow: IndexedVector;
  /** The sum of a_j times its step over the nonbasic variables that moved since the basic values were updated. */
  readonly displacement: IndexedVector;
  /** The list 0, 1, 2, ... of all variables, which also serves for all positions. */
  readonly everything: Int32Array;
  /** What `listSignErrors` found. */
  readonly signErrors: Int32Array;
  /** Room for a `BasisSnapshot` within reach of the kernels. */
  readonly statuses: Uint8Array;
  readonly basicWeights: Float32Array;
  private readonly dense: IndexedVector;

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
    const {
      lower,
      upper,
      value,
      reducedCost,
      basicValue,
      lowestFeasible,
      highestFeasible,
      weight,
      basic,
      positionOf,
      move,
    } = this;
    const scale = space.reals(variables);
    scale.set(lp.scale);
    this.arrays = space.record("TableauArrays", {
      rows,
      variables,
      scale,
      lower,
      upper,
      value,
      reducedCost,
      basicValue,
      lowestFeasible,
      highestFeasible,
      weight,
      basic,
      positionOf,
      move,
    });
    this.statuses = space.bytes(variables);
    this.basicWeights = space.singles(rows);
    this.everything = space.integers(variables);
    for (let j = 0; j < variables; j++) this.everything[j] = j;
    this.pricing = new RowPricing(this.matrix, this.move, this.everything, space);
    this.column = new IndexedVector(rows, space);
    this.inverseRow = new IndexedVector(rows, space);
    this.displacement = new IndexedVector(rows, space);
    this.dense = new IndexedVector(rows, space);
    this.signErrors = space.integers(variables);
    this.work = 8 * (variables + lp.matrix.start[columns]);
  }

  toleranceOf(j: number): number {
    return scaledTolerance(this.primalTolerance, this.lp.scale[j]);
  }

  /** Copies the bounds of the variable in `position`. */
  noteBasicBounds(position: number): void {
    const j = this.basic[position];
    const tolerance = this.toleranceOf(j);
    this.lowestFeasible[position] = this.lower[j] - tolerance;
    this.highestFeasible[position] = this.upper[j] + tolerance;
  }

  /** Makes `j` nonbasic at the preferred bound if it has that one. Does not update the basic values. */
  makeNonbasic(j: number, preferUpper: boolean): void {
    const lower = this.lower[j];
    const upper = this.upper[j];
    const move = (this.move[j] = restingMove(lower, upper, preferUpper));
    this.positionOf[j] = -1;
    this.value[j] = restingValue(lower, upper, move);
    this.pricing.follow(j);
  }

  /** Makes `j` the basic variable of `position`. */
  makeBasic(j: number, position: number): void {
    this.basic[position] = j;
    this.positionOf[j] = position;
    this.move[j] = 0;
    this.value[j] = 0;
    this.pricing.follow(j);
    this.noteBasicBounds(position);
  }

  /** vector += factor * (column j of [A I]). */
  addColumn(vector: IndexedVector, j: number, factor: number): void {
    if (j >= this.columns) return vector.add(j - this.columns, factor);
    const { start, index, value } = this.matrix;
    for (let k = start[j], end = start[j + 1]; k < end; k++) vector.add(index[k], factor * value[k]);
  }

  /** Column j of [A I] times a dense vector. */
  dotColumn(j: number, vector: Float64Array): number {
    const { start, index, value } = this.matrix;
    return columnTimes(start, index, value, this.columns, j, vector);
  }

  clear(vector: IndexedVector): void {
    if (vector.count > 0) this.space.kernels.clearListed(vector.value, vector.index, vector.count);
    vector.count = 0;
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
    this.work += this.variables;
    return this.space.kernels.listSignErrors(this.move, this.reducedCost, this.variables, tolerance, this.signErrors);
  }

  /** Factorises the basis, replacing dependent columns by logicals. Returns how many it replaced. */
  factorize(): number {
    const dependencies = this.lu.factorize(this.matrix, this.basic);
    for (const { basisPosition: position, row } of dependencies) {
      const j = this.basic[position];
      this.makeNonbasic(j, this.upper[j] - this.basicValue[position] < this.basicValue[position] - this.lower[j]);
      this.makeBasic(this.columns + row, position);
      this.weight[position] = 1;
    }
    this.factorized = true;
    this.primalKnown = false;
    this.dualKnown = false;
    this.age = 0;
    return dependencies.length;
  }

  /** Whether updates have made solves so slow that factorising and recomputing the solution pays off. */
  isStale(): boolean {
    return this.lu.isStale(6 * this.variables + 2 * this.matrix.start[this.columns]);
  }

  /** Brings the basic values up to date: x_B = -B^-1 N x_N. */
  ensurePrimal(): void {
    if (this.primalKnown) return this.applyDisplacement();
    const { dense, matrix, rows, columns, variables } = this;
    this.clear(this.displacement);
    this.clear(dense);
    dense.count = this.space.kernels.negatedProduct(
      matrix.start,
      matrix.index,
      matrix.value,
      rows,
      columns,
      this.value,
      dense.value,
      dense.index,
    );
    this.lu.solve(dense, false);
    this.basicValue.set(dense.value);
    this.primalKnown = true;
    this.work += variables + 4 * this.rows;
  }

  /** Updates the basic values for the nonbasic moves. Leaves B^-1 times the displacement in place until cleared. */
  solveDisplacement(): void {
    const { displacement, basicValue } = this;
    this.lu.solve(displacement, false);
    const { index, value, count } = displacement;
    this.space.kernels.subtractListed(basicValue, 1, value, index, count);
  }

  private applyDisplacement(): void {
    if (this.displacement.count === 0) return;
    this.solveDisplacement();
    this.clear(this.displacement);
  }

  /** Brings the reduced costs up to date. */
  ensureDual(): void {
    if (this.dualKnown) return;
    const { dense, cost, basic, rows } = this;
    this.clear(dense);
    dense.count = this.space.kernels.gatherBasicCosts(cost, basic, rows, dense.value, dense.index);
    this.lu.solveTransposed(dense, false);
    this.reducedCost.set(cost);
    this.pricing.multiply(dense);
    this.work += rows + (this.variables >> 2);
    this.stepDual(1);
    this.dualKnown = true;
  }

  /** reducedCost -= step * (the last product of `pricing`). */
  stepDual(step: number): void {
    const { index, value, count } = this.pricing;
    this.space.kernels.subtractPacked(this.reducedCost, step, value, index, count);
    this.work += count;
  }

  /** basicValue -= step * column. */
  stepPrimal(step: number): void {
    const { index, value, count } = this.column;
    this.space.kernels.subtractListed(this.basicValue, step, value, index, count);
    this.work += count;
  }

  computeColumn(j: number): void {
    this.clear(this.column);
    this.addColumn(this.column, j, 1);
    this.lu.solve(this.column, true);
  }

  computeInverseRow(position: number): void {
    this.clear(this.inverseRow);
    this.inverseRow.add(position, 1);
    this.lu.solveTransposed(this.inverseRow, true);
  }

  /** The row of the tableau that belongs to `inverseRow`, left in `pricing`. */
  computePivotRow(): void {
    this.pricing.multiply(this.inverseRow);
  }

  /** Exchanges `entering`, which has moved by `step`, for the variable in `position`, which rests at a bound. */
  exchange(entering: number, position: number, step: number, dualStep: number, toUpper: boolean): void {
    const leaving = this.basic[position];
    this.basicValue[position] = this.value[entering] + step;
    this.makeBasic(entering, position);
    this.makeNonbasic(leaving, toUpper);
    this.reducedCost[entering] = 0;
    this.reducedCost[leaving] = -dualStep;
    this.lu.update(position, this.column.value[position]);
    this.age++;
    this.iterations++;
    this.work += 150;
  }

  /** The working objective of the basic solution. */
  objective(): number {
    const { cost, value, basic, basicValue, rows } = this;
    const priced = this.costsShifted ? this.variables : this.columns;
    this.work += priced + rows;
    return this.space.kernels.objectiveOf(cost, value, priced, basic, basicValue, rows);
  }

  isPrimalFeasible(): boolean {
    const { basicValue, lowestFeasible, highestFeasible, rows } = this;
    for (let position = 0; position < rows; position++) {
      if (!(basicValue[position] >= lowestFeasible[position] && basicValue[position] <= highestFeasible[position]))
        return false;
    }
    return true;
  }

  isDualFeasible(): boolean {
    return this.listSignErrors(this.dualTolerance) === 0;
  }

  /** The work done since this was last called. */
  takeWork(): number {
    const work = this.work + this.lu.takeWork() + this.pricing.takeWork();
    this.work = 0;
    return work;
  }
}

function copyInto(space: Space, { rows, columns, start, index, value }: SparseMatrix): SparseMatrix {
  const entries = start[columns];
  const copy = {
    rows,
    columns,
    start: space.integers(columns + 1),
    index: space.integers(entries),
    value: space.reals(entries),
  };
  copy.start.set(start);
  copy.index.set(index.subarray(0, entries));
  copy.value.set(value.subarray(0, entries));
  return copy;
}
