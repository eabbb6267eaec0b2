/**
 * An inequality relaxed to a single-node flow set,
 *
 *     sum of inflows - sum of outflows <= demand + s,    0 <= flow_k <= capacity_k * open_k,    s >= 0,
 *
 * where open_k is a binary or its complement. A continuous column is an arc if a variable bound can pin it to one of its
 * simple bounds, and a binary is an arc that is full when open. Any other variable is measured from its nearer bound,
 * and that distance is dropped or joins s.
 */
import { EPSILON } from "@zerogap/model/internal";
import { growIntegers, growReals } from "@zerogap/sparse/internal";
import type { CutBuilder } from "../cut-builder.js";
import { LinearForm } from "../linear-form.js";
import type { Relaxation } from "../relaxation.js";
import { AT_BOUND } from "../tolerances.js";
import type { BoundSide, VariableBounds } from "../variable-bounds.js";

export class SingleNodeFlow {
  arcs = 0;
  /** By arc: 1 for an inflow, -1 for an outflow. */
  direction: Int32Array = new Int32Array(0);
  capacity: Float64Array = new Float64Array(0);
  /** By arc: the literal that opens it. */
  literal: Int32Array = new Int32Array(0);
  /** By arc, at the point. */
  flow: Float64Array = new Float64Array(0);
  open: Float64Array = new Float64Array(0);
  demand = 0;
  /** The value of s at the point. */
  surplus = 0;
  /** Whether a continuous arc is partly open. Without one, a flow cover has nothing to add to a knapsack cover. */
  hasFraction = false;
  /** By arc: flow = factor * (x[column] - origin). */
  private column: Int32Array = new Int32Array(0);
  private factor: Float64Array = new Float64Array(0);
  private origin: Float64Array = new Float64Array(0);
  /** -s. */
  private readonly remainder = new LinearForm();

  constructor(
    private readonly relaxation: Relaxation,
    private readonly bounds: VariableBounds,
  ) {}

  /** Relaxes sign * form <= 0. False if a variable has no bound. */
  load(form: LinearForm, sign: number): boolean {
    const { relaxation, bounds } = this;
    const { columns, lower, upper } = relaxation;
    this.reserve(form.count);
    this.remainder.reset(relaxation);
    this.arcs = this.surplus = 0;
    this.demand = -sign * form.constant;
    this.hasFraction = false;
    for (let k = 0; k < form.count; k++) {
      const j = form.index[k];
      const a = sign * form.value[j];
      if (j < columns && lower[j] < upper[j]) {
        if (relaxation.isBinary(j)) {
          this.addArc(j, a, 0, 1, 2 * j + 1);
          continue;
        }
        if (this.tryArc(j, a, bounds.above, lower[j], 1) || this.tryArc(j, a, bounds.below, upper[j], -1)) continue;
      }
      if (!this.addDistance(j, a)) return false;
    }
    return true;
  }

  /** Adds weight * flow_k to the cut being built. */
  writeFlow(k: number, weight: number, { form }: CutBuilder): void {
    form.add(this.column[k], weight * this.factor[k]);
    form.addConstant(-weight * this.factor[k] * this.origin[k]);
  }

  /** Subtracts s from the cut being built. */
  writeSurplus({ form }: CutBuilder): void {
    const { count, index, value, constant } = this.remainder;
    for (let k = 0; k < count; k++) form.add(index[k], value[index[k]]);
    form.addConstant(constant);
  }

  /** Adds an arc if the variable bound on `side` meets the opposite simple bound at one value of its binary. */
  private tryArc(j: number, a: number, { control, slope, constant }: BoundSide, origin: number, side: number): boolean {
    const y = control[j];
    if (y < 0 || !this.relaxation.isBinary(y)) return false;
    const opensAtOne = side * slope[j] > 0;
    const whenClosed = opensAtOne ? constant[j] : constant[j] + slope[j];
    if (Math.abs(whenClosed - origin) > EPSILON) return false;
    this.addArc(j, a, origin, side * Math.abs(slope[j]), 2 * y + (opensAtOne ? 1 : 0));
    if (this.relaxation.isFractional(y)) this.hasFraction = true;
    return true;
  }

  /** The column moves from `origin` by up to `reach`, which has a sign, when the literal is true. */
  private addArc(j: number, a: number, origin: number, reach: number, literal: number): void {
    const { point } = this.relaxation;
    const k = this.arcs++;
    this.demand -= a * origin;
    this.direction[k] = a * reach > 0 ? 1 : -1;
    this.capacity[k] = Math.abs(a * reach);
    this.column[k] = j;
    this.factor[k] = a * this.direction[k];
    this.origin[k] = origin;
    this.literal[k] = literal;
    this.flow[k] = this.factor[k] * (point[j] - origin);
    this.open[k] = this.relaxation.literalValue(literal);
  }

  private addDistance(j: number, a: number): boolean {
    const { lower, upper, point } = this.relaxation;
    const lean = upper[j] - point[j] - (point[j] - lower[j]);
    const useAbove = Math.abs(lean) <= AT_BOUND ? a < 0 : lean < 0;
    const bound = useAbove ? upper[j] : lower[j];
    this.demand -= a * bound;
    if (useAbove === a > 0 && lower[j] < upper[j]) {
      this.remainder.add(j, a);
      this.remainder.addConstant(-a * bound);
      this.surplus -= a * (point[j] - bound);
    }
    return Number.isFinite(bound);
  }

  private reserve(arcs: number): void {
    if (arcs <= this.direction.length) return;
    this.direction = growIntegers(this.direction, arcs);
    this.literal = growIntegers(this.literal, arcs);
    this.column = growIntegers(this.column, arcs);
    this.capacity = growReals(this.capacity, arcs);
    this.flow = growReals(this.flow, arcs);
    this.open = growReals(this.open, arcs);
    this.factor = growReals(this.factor, arcs);
    this.origin = growReals(this.origin, arcs);
  }
}
