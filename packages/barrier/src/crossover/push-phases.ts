/**
 * Megiddo's push phases, which turn a complementary point into a basic one without losing optimality.
 *
 * A primal push moves a nonbasic variable onto a bound, along its column of the tableau. A dual push moves a basic
 * variable's reduced cost to zero, along its row. If another variable blocks the move, the two change places. Either
 * way one variable fewer is out of place, so each is pushed once. Both ratio tests are Harris's: of the variables that
 * block within a tolerance, the one with the largest pivot is taken.
 */
import type { StandardForm } from "../standard-form.js";
import type { ComplementaryPoint } from "./complementary-point.js";
import type { WorkingBasis } from "./working-basis.js";

/** How far a push may take a value past its bound, or a reduced cost past zero. Well inside the simplex's tolerances. */
const OVERSHOOT = 1e-9;
/** Smaller entries of the tableau do not block. What that costs in feasibility, the simplex restores. */
const SMALLEST_PIVOT = 1e-7;

export class PushPhases {
  private readonly x: Float64Array;
  private readonly reducedCost: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  /** For primal pushes, each variable's lowest and then highest value. One with a reduced cost must stay where it is. */
  private readonly range: Float64Array;
  /** The positions that may block the current primal push. */
  private readonly blockers: Int32Array;

  constructor(
    form: StandardForm,
    point: ComplementaryPoint,
    private readonly basis: WorkingBasis,
  ) {
    this.x = point.x;
    this.reducedCost = point.reducedCost;
    this.lower = form.lower;
    this.upper = form.upper;
    this.blockers = new Int32Array(basis.basic.length);
    this.range = new Float64Array(2 * point.x.length);
    for (let v = 0; v < point.x.length; v++) {
      this.range[2 * v] = point.reducedCost[v] === 0 ? form.lower[v] : point.x[v];
      this.range[2 * v + 1] = point.reducedCost[v] === 0 ? form.upper[v] : point.x[v];
    }
  }

  /** Where the variable rests when it is nonbasic: its nearer bound, or zero if it has none. */
  restingValue(v: number): number {
    const { x, lower, upper } = this;
    if (lower[v] === -Infinity && upper[v] === Infinity) return 0;
    return x[v] - lower[v] <= upper[v] - x[v] ? lower[v] : upper[v];
  }

  /** Returns false if the basis was factored afresh, and the push must be tried again. */
  pushPrimal(v: number): boolean {
    const { basis, x } = this;
    const target = this.restingValue(v);
    const move = target - x[v];
    basis.computeColumn(v);
    const position = this.blockingPosition(move);
    if (position < 0) {
      this.moveBasics(move);
      x[v] = target;
      return true;
    }
    const leaving = basis.basic[position];
    const rate = -basis.column.value[position];
    const step = (Math.sign(move) * this.primalRoom(leaving, rate * move)) / Math.abs(rate);

    basis.computeInverseRow(position);
    this.moveBasics(step);
    x[v] += step;

    if (!basis.exchange(position, v)) return false;
    x[leaving] = this.restingValue(leaving);
    return true;
  }

  /** Returns false if the basis was factored afresh, and the push must be tried again. */
  pushDual(v: number): boolean {
    const { basis, reducedCost } = this;
    const position = basis.positionOf[v];
    basis.computeRow(position);
    const entering = this.blockingVariable(reducedCost[v]);
    if (entering < 0) {
      this.moveReducedCosts(v, reducedCost[v]);
      return true;
    }
    const rate = -basis.row.value[entering];
    const room = this.dualRoom(entering, rate * reducedCost[v]);
    this.moveReducedCosts(v, (Math.sign(reducedCost[v]) * room) / Math.abs(rate));
    reducedCost[entering] = 0;
    basis.computeColumn(entering);
    return basis.exchange(position, entering);
  }

  /** How far a basic variable may move with the sign of `direction`. */
  private primalRoom(v: number, direction: number): number {
    return Math.max(0, direction > 0 ? this.range[2 * v + 1] - this.x[v] : this.x[v] - this.range[2 * v]);
  }

  /** How far a nonbasic variable's reduced cost may move with the sign of `direction`. */
  private dualRoom(v: number, direction: number): number {
    if (direction > 0)
      return this.x[v] <= this.lower[v] || this.lower[v] === this.upper[v]
        ? Infinity
        : Math.max(0, -this.reducedCost[v]);
    return this.x[v] >= this.upper[v] || this.lower[v] === this.upper[v] ? Infinity : Math.max(0, this.reducedCost[v]);
  }

  private blockingPosition(move: number): number {
    const { x, range, blockers } = this;
    const { basic } = this.basis;
    const { index, value, count } = this.basis.column;
    const direction = -Math.sign(move);
    let limit = Math.abs(move);
    let found = 0;
    for (let k = 0; k < count; k++) {
      const v = basic[index[k]];
      const rate = direction * value[index[k]];
      // room > limit |rate|, times |rate|. Most entries end here, and a branch on their sign could not be predicted.
      if ((range[2 * v + Number(rate > 0)] - x[v]) * rate > limit * rate * rate) continue;
      if (Math.abs(rate) < SMALLEST_PIVOT) continue;
      blockers[found++] = index[k];
      limit = Math.min(limit, (this.primalRoom(v, rate) + OVERSHOOT) / Math.abs(rate));
    }
    if (limit === Math.abs(move)) return -1;
    let blocking = -1;
    for (let k = 0, largest = 0; k < found; k++) {
      const position = blockers[k];
      const size = Math.abs(value[position]);
      if (size <= largest || this.primalRoom(basic[position], direction * value[position]) > limit * size) continue;
      largest = size;
      blocking = position;
    }
    return blocking;
  }

  private blockingVariable(move: number): number {
    const { index, value, count } = this.basis.row;
    let limit = Math.abs(move);
    for (let k = 0; k < count; k++) {
      const size = Math.abs(value[index[k]]);
      if (size < SMALLEST_PIVOT) continue;
      const room = this.dualRoom(index[k], -value[index[k]] * move) + OVERSHOOT;
      if (room < limit * size) limit = room / size;
    }
    if (limit === Math.abs(move)) return -1;
    let blocking = -1;
    for (let k = 0, largest = 0; k < count; k++) {
      const size = Math.abs(value[index[k]]);
      if (size <= largest || this.dualRoom(index[k], -value[index[k]] * move) > limit * size) continue;
      largest = size;
      blocking = index[k];
    }
    return blocking;
  }

  private moveBasics(step: number): void {
    const { x, reducedCost } = this;
    const { basic } = this.basis;
    const { index, value, count } = this.basis.column;
    for (let k = 0; k < count; k++) {
      if (reducedCost[basic[index[k]]] === 0) x[basic[index[k]]] -= step * value[index[k]];
    }
  }

  private moveReducedCosts(pushed: number, step: number): void {
    const { reducedCost } = this;
    const { index, value, count } = this.basis.row;
    for (let k = 0; k < count; k++) reducedCost[index[k]] -= step * value[index[k]];
    reducedCost[pushed] -= step;
  }
}
