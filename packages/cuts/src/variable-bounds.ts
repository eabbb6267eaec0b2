/**
 * Variable bounds x <= slope * y + constant and x >= slope * y + constant, for integer y and continuous x, or for
 * binary y and general integer x. Of all that
 * are offered for a column, each side keeps the one nearest to the point, provided that the simple bound is no nearer.
 */
import type { ImplicationTable } from "@zerogap/propagation/internal";
import type { Relaxation } from "./relaxation.js";
import { AT_BOUND } from "./tolerances.js";

/** Substituting a steeper bound would swamp the other coefficients of a row. */
const MAX_SLOPE = 1e7;

/** One side's bounds, by column. */
export class BoundSide {
  /** The column y, or -1 if there is no variable bound. */
  readonly control: Int32Array;
  readonly slope: Float64Array;
  readonly constant: Float64Array;
  /** From the point to the variable bound, or to the simple one if there is none. */
  readonly distance: Float64Array;

  constructor(columns: number) {
    this.control = new Int32Array(columns);
    this.slope = new Float64Array(columns);
    this.constant = new Float64Array(columns);
    this.distance = new Float64Array(columns);
  }
}

export class VariableBounds {
  readonly below: BoundSide;
  readonly above: BoundSide;
  private readonly relaxation: Relaxation;

  constructor(relaxation: Relaxation) {
    this.relaxation = relaxation;
    this.below = new BoundSide(relaxation.columns);
    this.above = new BoundSide(relaxation.columns);
  }

  /** Starts afresh for a new point, with the bounds that rows of two terms state and those that probing found. */
  load(implications: ImplicationTable): void {
    const { columns, rows, start, index, lower, upper, point } = this.relaxation;
    for (let j = 0; j < columns; j++) {
      this.below.control[j] = this.above.control[j] = -1;
      this.below.distance[j] = Math.max(0, point[j] - lower[j]);
      this.above.distance[j] = Math.max(0, upper[j] - point[j]);
    }
    for (let i = 0; i < rows; i++) {
      const k = start[i];
      if (start[i + 1] !== k + 2) continue;
      if (this.canControl(index[k + 1], index[k])) this.offerRow(i, k, k + 1);
      else if (this.canControl(index[k], index[k + 1])) this.offerRow(i, k + 1, k);
    }
    if (implications.count === 0) return;
    for (let j = 0; j < columns; j++) {
      if (this.relaxation.isBinary(j)) continue;
      this.offerImplications(implications, j, 1);
      this.offerImplications(implications, j, -1);
    }
  }

  /** How far column j is from its nearest bound of any kind. */
  distance(j: number): number {
    return Math.min(this.below.distance[j], this.above.distance[j]);
  }

  /** How far the control of column j's upper bound has opened it. Without one: 2 if it is off its bounds, else 0. */
  opening(j: number): number {
    const { lower, upper, point } = this.relaxation;
    const y = this.above.control[j];
    if (y < 0) return this.distance(j) > AT_BOUND ? 2 : 0;
    return this.above.slope[j] > 0 ? point[y] - lower[y] : upper[y] - point[y];
  }

  /** Whether an integer column lies on a variable bound whose control is fractional, and so is best taken as a flow. */
  isHeldByControl(j: number): boolean {
    return this.isHeldBy(this.above, j) || this.isHeldBy(this.below, j);
  }

  private isHeldBy({ control, distance }: BoundSide, j: number): boolean {
    return control[j] >= 0 && distance[j] <= AT_BOUND && this.relaxation.isFractional(control[j]);
  }

  private canControl(y: number, x: number): boolean {
    const { relaxation } = this;
    return relaxation.integer[x] === 0
      ? relaxation.integer[y] === 1
      : relaxation.isBinary(y) && !relaxation.isBinary(x);
  }

  /** Offers side * x <= side * (slope * y + constant). */
  private offer(x: number, side: number, y: number, slope: number, constant: number): void {
    const { lower, upper, point } = this.relaxation;
    if (!Number.isFinite(constant) || lower[y] === upper[y]) return;
    if (lower[y] === 0 && upper[y] === 1) {
      // Where the bound is looser than the simple one, the simple one takes its place.
      const simple = side > 0 ? upper[x] : lower[x];
      if (side * (slope + constant - simple) > 0) slope = simple - constant;
      if (side * (constant - simple) > 0) {
        slope += constant - simple;
        constant = simple;
      }
    }
    if (Math.abs(slope) < AT_BOUND || Math.abs(slope) > MAX_SLOPE) return;
    const best = side > 0 ? this.above : this.below;
    const distance = Math.max(0, side * (slope * point[y] + constant - point[x]));
    if (distance > best.distance[x] + AT_BOUND) return;
    if (best.control[x] >= 0 && distance > best.distance[x] - AT_BOUND && !this.winsTie(best, x, y, slope)) return;
    best.control[x] = y;
    best.slope[x] = slope;
    best.constant[x] = constant;
    best.distance[x] = distance;
  }

  /** Only a fractional control can make a cut violated. Of two bounds on one control, the flatter is the tighter. */
  private winsTie(best: BoundSide, x: number, y: number, slope: number): boolean {
    if (best.control[x] === y) return Math.abs(slope) < Math.abs(best.slope[x]);
    return this.relaxation.isFractional(y) && !this.relaxation.isFractional(best.control[x]);
  }

  private offerImplications({ ofBound: { start, end, item, value } }: ImplicationTable, x: number, side: number): void {
    const simple = (side > 0 ? this.relaxation.upper : this.relaxation.lower)[x];
    const bound = side > 0 ? 2 * x : 2 * x + 1;
    if (!Number.isFinite(simple)) return;
    for (let k = start[bound]; k < end[bound]; k++) {
      const implied = value[k] / this.relaxation.units[x];
      if (item[k] & 1) this.offer(x, side, item[k] >> 1, implied - simple, simple);
      else this.offer(x, side, item[k] >> 1, simple - implied, implied);
    }
  }

  private offerRow(i: number, boundedPlace: number, controlPlace: number): void {
    const { columns, index, value, lower, upper } = this.relaxation;
    const x = index[boundedPlace];
    const y = index[controlPlace];
    const a = value[boundedPlace];
    const slope = -value[controlPlace] / a;
    this.offer(x, Math.sign(a), y, slope, upper[columns + i] / a);
    this.offer(x, -Math.sign(a), y, slope, lower[columns + i] / a);
  }
}
