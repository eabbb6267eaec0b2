/**
 * The one way from a valid inequality to a `Cut`. Row activities are expanded, negligible terms are relaxed away
 * through bounds, coefficients are tightened, and the result is scaled: to whole numbers if it can be, which lets its
 * right side be rounded down. That side is relaxed by its rounding error. What is too dense, too wide in range or not violated is dropped.
 */
import type { Budget } from "@zerogap/model";
import { EPSILON, outward, roundingError, ZERO_TOLERANCE } from "@zerogap/model/internal";
import type { Cut, CutFamily } from "./cut.js";
import { euclideanNorm } from "./euclidean-norm.js";
import { integralScale } from "./integral-scale.js";
import { LinearForm } from "./linear-form.js";
import type { Relaxation } from "./relaxation.js";
import { MIN_EFFICACY, RESOLUTION } from "./tolerances.js";

/** The largest coefficient is at most this many times the smallest, or the LP's basis would be badly conditioned. */
const MAX_RANGE = 1e6;

/** A term that can vary by only this share of the violation is not worth its nonzero. */
const NEGLIGIBLE_SHARE = 1e-3;

/** Tightening to a smaller share of the largest term than this would magnify rounding errors too far. */
const MIN_EXCESS = 1e-5;

/** Whole coefficients are kept only up to this size. Beyond it a unit of the right side is worth nothing. */
const MAX_WHOLE_COEFFICIENT = 1e4;

/** A whole right side may have come out too small by this much, once scaling has magnified its rounding errors. */
const FLOOR_TOLERANCE = 1e-4;

/** What allocating a cut costs, in nonzeros visited. */
const WORK_PER_CUT = 400;

export class CutBuilder {
  /** The inequality form <= 0, which a separator fills between `begin` and `finish`. */
  readonly form = new LinearForm();
  /** Cuts with more nonzeros are dropped. */
  maxLength = Infinity;
  /** The family to which finished cuts are credited. */
  family: CutFamily = "mir";
  /** Finished cuts. Their consumer empties the list. */
  readonly cuts: Cut[] = [];
  private readonly index: Int32Array;
  private readonly value: Float64Array;
  private count = 0;
  private rightSide = 0;

  constructor(
    private readonly relaxation: Relaxation,
    private readonly budget: Budget,
  ) {
    this.index = new Int32Array(relaxation.columns);
    this.value = new Float64Array(relaxation.columns);
  }

  begin(): LinearForm {
    this.form.reset(this.relaxation);
    return this.form;
  }

  /** Adds weight * literal, where the literal 2j + 1 is x_j and 2j is 1 - x_j. */
  addLiteral(literal: number, weight: number): void {
    this.form.add(literal >> 1, literal & 1 ? weight : -weight);
    if ((literal & 1) === 0) this.form.addConstant(weight);
  }

  /** Turns the form into a cut. Returns whether it was good enough to keep. */
  finish(): boolean {
    const magnitude = this.form.magnitude(this.relaxation);
    this.expandActivities();
    this.budget.spend(16 * this.form.count);
    if (!this.gatherTerms() || this.count === 0) return false;
    if (this.count > this.maxLength) return false;
    if (!(this.violation() > RESOLUTION * magnitude)) return false;
    this.tightenCoefficients();
    this.rightSide = outward(this.rightSide, roundingError(this.count * magnitude));
    const integral = this.scaleToWholeNumbers();
    if (!integral) this.scaleToUnitSize();
    if (!(this.violation() >= MIN_EFFICACY * euclideanNorm(this.value, this.count))) return false;
    this.budget.spend(WORK_PER_CUT + 16 * this.count);
    this.cuts.push(this.toCut(integral));
    return true;
  }

  private expandActivities(): void {
    const { form, relaxation } = this;
    for (let k = 0, count = form.count; k < count; k++) {
      const variable = form.index[k];
      if (variable < relaxation.columns) continue;
      form.addRow(relaxation, variable - relaxation.columns, form.value[variable]);
      this.budget.spend(2 * relaxation.rowLength(variable - relaxation.columns));
      form.value[variable] = 0;
    }
    form.compact();
  }

  /** Copies the terms that matter. False if the form is not violated, or a tiny term has no bound to relax it with. */
  private gatherTerms(): boolean {
    const { form } = this;
    const { lower, upper, point } = this.relaxation;
    let largest = 0;
    let violation = form.constant;
    for (let k = 0; k < form.count; k++) {
      const j = form.index[k];
      violation += form.value[j] * point[j];
      if (lower[j] < upper[j]) largest = Math.max(largest, Math.abs(form.value[j]));
    }
    if (!(violation > 0)) return false;
    const negligible = (NEGLIGIBLE_SHARE * violation) / Math.sqrt(form.count);
    this.count = 0;
    for (let k = 0; k < form.count; k++) {
      const j = form.index[k];
      const a = form.value[j];
      if (Math.abs(a) * MAX_RANGE >= largest && Math.abs(a) * (upper[j] - lower[j]) > negligible) {
        this.index[this.count] = j;
        this.value[this.count++] = a;
        continue;
      }
      const bound = a > 0 ? lower[j] : upper[j];
      if (Number.isFinite(bound)) form.addConstant(a * bound);
      else if (Math.abs(a) > ZERO_TOLERANCE * largest) return false;
    }
    this.rightSide = -form.constant;
    return true;
  }

  /** If the left side can exceed the right by at most e, no integer column needs a coefficient larger than e. */
  private tightenCoefficients(): void {
    const { index, value, count } = this;
    const { lower, upper, integer } = this.relaxation;
    let excess = -this.rightSide;
    let size = 0;
    for (let k = 0; k < count; k++) {
      const term = value[k] * (value[k] > 0 ? upper[index[k]] : lower[index[k]]);
      excess += term;
      size = Math.max(size, Math.abs(term), Math.abs(value[k]));
    }
    if (!(excess > MIN_EXCESS * size)) return;
    for (let k = 0; k < count; k++) {
      const j = index[k];
      if (integer[j] === 0 || Math.abs(value[k]) <= excess * (1 + EPSILON)) continue;
      const tightened = value[k] > 0 ? excess : -excess;
      this.rightSide -= (value[k] - tightened) * (value[k] > 0 ? upper[j] : lower[j]);
      value[k] = tightened;
    }
  }

  private scaleToWholeNumbers(): boolean {
    const { index, value, count } = this;
    const { lower, upper, integer } = this.relaxation;
    for (let k = 0; k < count; k++) if (integer[index[k]] === 0) return false;
    const scale = integralScale(value, count, MAX_WHOLE_COEFFICIENT);
    if (scale === 0) return false;
    let rightSide = scale * this.rightSide;
    for (let k = 0; k < count; k++) {
      const scaled = scale * value[k];
      const change = Math.round(scaled) - scaled;
      const bound = change > 0 ? upper[index[k]] : lower[index[k]];
      if (Number.isFinite(bound)) rightSide += change * bound;
      else if (Math.abs(change) > ZERO_TOLERANCE * Math.abs(scaled)) return false;
    }
    for (let k = 0; k < count; k++) value[k] = Math.round(scale * value[k]);
    this.rightSide = Math.floor(rightSide + FLOOR_TOLERANCE + EPSILON * Math.abs(rightSide));
    return true;
  }

  /** By a power of two, which is exact. */
  private scaleToUnitSize(): void {
    const { value, count } = this;
    let largest = 0;
    let smallest = Infinity;
    for (let k = 0; k < count; k++) {
      largest = Math.max(largest, Math.abs(value[k]));
      smallest = Math.min(smallest, Math.abs(value[k]));
    }
    const scale = 2 ** -Math.round(Math.log2(largest * smallest) / 2);
    for (let k = 0; k < count; k++) value[k] *= scale;
    this.rightSide *= scale;
  }

  private violation(): number {
    const { index, value, count } = this;
    const { point } = this.relaxation;
    let violation = -this.rightSide;
    for (let k = 0; k < count; k++) violation += value[k] * point[index[k]];
    return violation;
  }

  private toCut(integral: boolean): Cut {
    const { count } = this;
    const byColumn = this.form.value;
    for (let k = 0; k < count; k++) byColumn[this.index[k]] = this.value[k];
    const index = this.index.slice(0, count).sort();
    const value = new Float64Array(count);
    for (let k = 0; k < count; k++) value[k] = byColumn[index[k]];
    return { index, value, lower: -Infinity, upper: this.rightSide + 0, family: this.family, integral };
  }
}
