/**
 * How columns become integer variables. Variable j counts column j in units of 1 / scale[j]. An integral column is that
 * multiple exactly. Any other is relaxed to a grid: its variable is floor(scale[j] x[j]), and is never decided.
 *
 * A bound that is infinite or too far is replaced by an artificial one. The search then sees only a box, and what it
 * proves is true of the problem only once the rows, with the cutoff, are shown to keep every point inside that box.
 */
import type { Problem, SparseRow } from "@zerogap/model";
import { INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import { LARGEST_BOUND } from "../kernels/trail.kernel.js";
import type { Term } from "../literals.js";
import { FAR, tightenBounds } from "./implied-bounds.js";
import { integralScales } from "./implied-integrality.js";
import { objectiveRow, sparseRows } from "./sparse-rows.js";

/** An artificial bound is this many times the problem's largest number, and at least the second. */
const BOX_MARGIN = 2 ** 10;
const LEAST_BOX = 2 ** 20;
/** Cells of a grid, between zero and its farthest bound or the problem's largest number. */
const GRID_CELLS = 2 ** 16;

/** The terms of a sum over views, and by how much the sum over columns can be below it. */
export interface Translation {
  readonly terms: Term[];
  readonly shortfall: number;
}

function largestNumber({ matrix, rowLower, rowUpper, colLower, colUpper }: Problem): number {
  let largest = 1;
  for (const numbers of [matrix.value, rowLower, rowUpper, colLower, colUpper]) {
    for (const x of numbers) if (Math.abs(x) < FAR) largest = Math.max(largest, Math.abs(x));
  }
  return largest;
}

export class Columns {
  readonly count: number;
  readonly rows: readonly SparseRow[];
  /** How many columns are on a grid. */
  readonly relaxed: number;
  private readonly scale: Float64Array;
  private readonly integral: Uint8Array;
  /** By view: its upper bound in the problem, in the column's units, and in the box, in the variable's. */
  private readonly most: Float64Array;
  private readonly box: Float64Array;
  /** The rows that always apply. */
  private readonly firmRows: readonly SparseRow[];

  constructor(private readonly problem: Problem) {
    const { colLower, colUpper, semiContinuous, indicators = [] } = problem;
    this.count = problem.matrix.columns;
    this.rows = sparseRows(problem);
    const switched = new Set(indicators.map(({ row }) => row));
    this.firmRows = this.rows.filter((_, i) => !switched.has(i));
    this.scale = integralScales(problem, this.rows);
    this.integral = Uint8Array.from(this.scale, (scale) => Number(scale > 0));
    this.relaxed = this.count - this.integral.reduce((sum, flag) => sum + flag, 0);
    this.most = new Float64Array(2 * this.count).map((_, view) => {
      const bound = view & 1 ? -colLower[view >> 1] : colUpper[view >> 1];
      return semiContinuous?.[view >> 1] ? Math.max(0, bound) : bound;
    });
    const isFar = Array.from(this.most, (bound) => bound > LEAST_BOX);
    if (isFar.includes(true)) tightenBounds(this.firmRows, this.most, (view) => isFar[view]);
    const largest = largestNumber(problem);
    for (let j = 0; j < this.count; j++) this.scale[j] ||= this.gridScale(j, largest);
    this.box = this.most.map((bound, view) => {
      const own = this.upperOf(view, bound);
      const artificial = Math.ceil(Math.max(LEAST_BOX, BOX_MARGIN * largest) * this.scale[view >> 1]);
      return own <= LARGEST_BOUND ? own : Math.min(artificial, LARGEST_BOUND);
    });
  }

  /** Whether each column has a value within the range of a variable, and the problem's numbers can be added up. */
  get fit(): boolean {
    const { matrix, cost } = this.problem;
    const isModerate = (x: number): boolean => Math.abs(x) < FAR * FAR;
    return (
      this.box.every((bound) => bound >= -LARGEST_BOUND) && matrix.value.every(isModerate) && cost.every(isModerate)
    );
  }

  isIntegral(j: number): boolean {
    return this.integral[j] === 1;
  }

  /** The upper bound of a view in the box. */
  upper(view: number): number {
    return this.box[view];
  }

  isArtificial(view: number): boolean {
    return this.upperOf(view, this.most[view]) > this.box[view];
  }

  /** The upper bound of a view that follows from one in the column's units. */
  upperOf(view: number, bound: number): number {
    const scaled = bound * this.scale[view >> 1];
    if (this.integral[view >> 1]) return Math.floor(scaled + INTEGRALITY_TOLERANCE);
    return view & 1 ? Math.ceil(scaled) : Math.floor(scaled);
  }

  /** The variable's value for a value of the column, and the reverse. */
  toVariable(j: number, x: number): number {
    return this.integral[j] ? Math.round(x * this.scale[j]) : Math.floor(x * this.scale[j]);
  }

  toColumn(j: number, value: number): number {
    return value / this.scale[j];
  }

  /** The row's sum times `sign`. */
  translate({ index, value }: SparseRow, sign: number): Translation {
    const terms: Term[] = [];
    let shortfall = 0;
    for (let k = 0; k < index.length; k++) {
      if (value[k] === 0) continue;
      const j = index[k];
      const isNegative = sign * value[k] < 0;
      const coefficient = Math.abs(value[k]) / this.scale[j];
      terms.push({ view: 2 * j + Number(isNegative), coefficient });
      if (isNegative && !this.integral[j]) shortfall += coefficient;
    }
    return { terms, shortfall };
  }

  /** A lower bound on cost'x that rests on no artificial bound. */
  leastCost(): number {
    const { cost } = this.problem;
    let [sum, size] = [0, 0];
    for (let j = 0; j < this.count; j++) {
      if (cost[j] === 0) continue;
      const term = -Math.abs(cost[j]) * this.most[2 * j + Number(cost[j] > 0)];
      sum += term;
      size += Math.abs(term);
    }
    return Number.isFinite(size) ? sum - this.count * Number.EPSILON * size : -Infinity;
  }

  /** Whether the box is shown to hold every feasible point with cost'x <= `mostCost`, and the work of trying. */
  boxHolds(mostCost: number): { holds: boolean; work: number } {
    const isArtificial = Array.from(this.box, (_, view) => this.isArtificial(view));
    if (!isArtificial.includes(true) || mostCost < this.leastCost()) return { holds: true, work: this.count };
    const most = this.most.slice();
    const rows = [objectiveRow(this.problem, mostCost), ...this.firmRows];
    const work = tightenBounds(rows, most, (view) => isArtificial[view]);
    const isEmpty = most.some((bound, view) => this.upperOf(view, bound) < -this.upperOf(view ^ 1, most[view ^ 1]));
    return { holds: isEmpty || most.every((bound, view) => this.upperOf(view, bound) <= this.box[view]), work };
  }

  /** A power of two, so that a column's value and its cell convert exactly. */
  private gridScale(j: number, largest: number): number {
    const farthest = Math.max(Math.abs(this.most[2 * j]), Math.abs(this.most[2 * j + 1]));
    const extent = farthest < FAR ? Math.max(farthest, 1) : Math.max(largest, LEAST_BOX / BOX_MARGIN);
    return GRID_CELLS / 2 ** Math.ceil(Math.log2(extent) + (farthest < FAR ? 0 : 4));
  }
}
