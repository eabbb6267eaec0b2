/**
 * The LP as separators see it: equations a_i x - r_i = 0 over bounded variables, and the point to be cut off.
 * Variable j < columns is a column; variable columns + i is the activity r_i of row i, bounded by the row's limits, and
 * integer if the row has whole coefficients on integer columns only. All bounds are global, and far ones count as none.
 */
import type { Problem } from "@zerogap/model";
import { INTEGRALITY_TOLERANCE, isFar } from "@zerogap/model/internal";
import { transpose } from "@zerogap/sparse";
import { growIntegers, growReals } from "@zerogap/sparse/internal";
import type { Cut } from "./cut.js";
import { AT_BOUND } from "./tolerances.js";

export class Relaxation {
  readonly problem: Problem;
  /** The value in the domain of one unit of each column. Bounds from its implications must be divided by it. */
  readonly units: Float64Array;
  readonly columns: number;
  readonly problemRows: number;
  /** The problem's rows and the cuts. */
  rows: number;
  /** The rows, stored by row. */
  start: Int32Array;
  index: Int32Array;
  value: Float64Array;
  /** The largest magnitude in each row. */
  rowScale: Float64Array;
  /** By variable. */
  lower: Float64Array;
  upper: Float64Array;
  point: Float64Array;
  integer: Int32Array;

  constructor(problem: Problem, units: Float64Array = new Float64Array(problem.matrix.columns).fill(1)) {
    const { rows, columns } = problem.matrix;
    const byRow = transpose(problem.matrix);
    this.problem = problem;
    this.units = units;
    this.columns = columns;
    this.problemRows = this.rows = rows;
    this.start = byRow.start;
    this.index = byRow.index;
    this.value = byRow.value;
    this.rowScale = new Float64Array(rows);
    this.lower = new Float64Array(columns + rows);
    this.upper = new Float64Array(columns + rows);
    this.point = new Float64Array(columns + rows);
    this.integer = new Int32Array(columns + rows);
    this.lower.set(problem.colLower);
    this.upper.set(problem.colUpper);
    this.integer.set(problem.integer);
    for (let i = 0; i < rows; i++) {
      this.describeRow(i, problem.rowLower[i], problem.rowUpper[i], this.hasWholeActivity(i));
    }
  }

  get nonzeros(): number {
    return this.start[this.rows];
  }

  /** Takes the current global bounds, cuts and point. */
  load(lower: Float64Array, upper: Float64Array, cuts: readonly Cut[], values: Float64Array): void {
    this.loadCuts(cuts);
    for (let j = 0; j < this.columns; j++) {
      const whole = this.integer[j] === 1;
      this.lower[j] = 0 - usableLimit(-lower[j], whole, 1);
      this.upper[j] = usableLimit(upper[j], whole, 1);
      this.point[j] = values[j];
    }
    for (let i = 0; i < this.rows; i++) this.point[this.columns + i] = this.activity(i);
  }

  isBinary(j: number): boolean {
    return this.integer[j] === 1 && this.lower[j] === 0 && this.upper[j] === 1;
  }

  isFractional(variable: number): boolean {
    const x = this.point[variable];
    return this.integer[variable] === 1 && Math.abs(x - Math.round(x)) > AT_BOUND;
  }

  /** At the point. The literal 2j + 1 is x_j, and 2j is 1 - x_j. */
  literalValue(literal: number): number {
    return literal & 1 ? this.point[literal >> 1] : 1 - this.point[literal >> 1];
  }

  /** The room left in `side` * row i <= its limit, for a side of 1 or -1. Infinite if that side has no limit. */
  slack(i: number, side: number): number {
    const r = this.columns + i;
    return side > 0 ? this.upper[r] - this.point[r] : this.point[r] - this.lower[r];
  }

  /** The right side of `side` * row i <= its limit. */
  limit(i: number, side: number): number {
    return side > 0 ? this.upper[this.columns + i] : -this.lower[this.columns + i];
  }

  isTight(i: number, side: number): boolean {
    return this.slack(i, side) <= AT_BOUND * this.rowScale[i];
  }

  rowLength(i: number): number {
    return this.start[i + 1] - this.start[i];
  }

  /** The number of continuous columns in row i. */
  continuousCount(i: number): number {
    const { start, index, integer } = this;
    let count = 0;
    for (let k = start[i], end = start[i + 1]; k < end; k++) count += 1 - integer[index[k]];
    return count;
  }

  private loadCuts(cuts: readonly Cut[]): void {
    this.rows = this.problemRows + cuts.length;
    const variables = this.columns + this.rows;
    this.start = growIntegers(this.start, this.rows + 1);
    this.rowScale = growReals(this.rowScale, this.rows);
    this.lower = growReals(this.lower, variables);
    this.upper = growReals(this.upper, variables);
    this.point = growReals(this.point, variables);
    this.integer = growIntegers(this.integer, variables);
    for (let i = this.problemRows; i < this.rows; i++) {
      const cut = cuts[i - this.problemRows];
      const end = (this.start[i + 1] = this.start[i] + cut.index.length);
      this.index = growIntegers(this.index, end);
      this.value = growReals(this.value, end);
      this.index.set(cut.index, this.start[i]);
      this.value.set(cut.value, this.start[i]);
      this.describeRow(i, -Infinity, cut.upper, cut.integral);
    }
  }

  private describeRow(i: number, lower: number, upper: number, whole: boolean): void {
    const { start, value } = this;
    const r = this.columns + i;
    this.integer[r] = whole ? 1 : 0;

    let largest = 0;
    for (let k = start[i], end = start[i + 1]; k < end; k++) largest = Math.max(largest, Math.abs(value[k]));
    this.rowScale[i] = largest;
    this.lower[r] = 0 - usableLimit(-lower, whole, Math.max(1, largest));
    this.upper[r] = usableLimit(upper, whole, Math.max(1, largest));
  }

  private hasWholeActivity(i: number): boolean {
    const { start, index, value, integer } = this;
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      if (integer[index[k]] === 0 || !Number.isInteger(value[k])) return false;
    }
    return true;
  }

  private activity(i: number): number {
    const { start, index, value, point } = this;
    let sum = 0;
    for (let k = start[i], end = start[i + 1]; k < end; k++) sum += value[k] * point[index[k]];
    return sum;
  }
}

/** An upper bound, or minus a lower one, on a variable of which one `unit` is a step of a column. */
function usableLimit(limit: number, isIntegral: boolean, unit: number): number {
  if (isFar(limit / unit)) return Infinity;
  return isIntegral ? Math.floor(limit + INTEGRALITY_TOLERANCE) : limit;
}
