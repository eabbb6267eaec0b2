/**
 * The linear system of an interior point iteration, for diagonal D >= 0 and E >= 0:
 *
 *     [ -D  A' ] [ dx ]   [ f ]
 *     [  A  E  ] [ dy ] = [ g ].
 *
 * Vectors hold the n entries for the columns, then the m for the rows. Tiny proximal terms are added to D and E, which
 * damp the step along directions that nothing else limits, and do not move the optimum. What is factored is a reduction
 * of the system with more regularisation. That factor preconditions conjugate residual steps, taken while the residual
 * is too large, which make up for regularisation, dropped pivots and rounding alike.
 */
import type { Budget } from "@zerogap/model";

import { Cholesky, type FactorizeResult } from "@zerogap/sparse/cholesky";
import type { SharingOptions } from "@zerogap/sparse/cholesky/internal";
import { chargeTo } from "../interrupt.js";
import { ResidentForm } from "../resident-form.js";
import type { StandardForm } from "../standard-form.js";
import { NormalEquations } from "./normal-equations.js";
import { isQuasiDefinite, solveWork, type SystemPlan } from "./system-plan.js";

/** Without these, x or y grows without limit on a model that has no interior, and takes all the digits with it. */
const PRIMAL_PROXIMAL = 1e-14;
const DUAL_PROXIMAL = 1e-12;
/** Added to D in the factor. It bounds the weight of a column far from its bounds. */
const PRIMAL_REGULARIZATION = 1e-13;
/** Added to E in a quasi-definite factor, where an equation may be pivoted on before the columns that it depends on. */
const DUAL_REGULARIZATION = 1e-10;
/** A quasi-definite matrix has no zero pivots, so a dropped one means cancellation. Both terms then grow this much. */
const BOOST = 100;
const LARGEST_BOOST = 1e4;
/** Relative to the diagonal: a few rounding errors, which keeps nearly dependent rows from being dropped. */
const RELATIVE_REGULARIZATION = 1e-15;
const PIVOT_TOLERANCE = 1e-16;
const MOST_REFINEMENTS = 6;
/** Refinement ends when a step leaves more than this share of the residual. */
const STALLED_SHARE = 0.9;
/** Once refinement has fallen short with a factor, later solves with it are content within this multiple of that. */
const SHORTFALL_MARGIN = 1.5;

/** The largest residuals that a solve may leave in the equations for the columns and for the rows. */
export interface Accuracy {
  readonly dual: number;
  readonly primal: number;
}

export class AugmentedSystem {
  /** D, then E. The caller fills it before `factorize`. */
  readonly diagonal: Float64Array;

  private readonly equations: NormalEquations;
  private readonly regularized: Float64Array;
  private readonly residual: Float64Array;
  /** Corrections, and their products with the weighted matrix, which are orthogonal. */
  private readonly corrections: Float64Array[] = [];
  private readonly images: Float64Array[] = [];
  private boost = 1;
  /** The residual that is good enough, in units of the accuracy asked for. */
  private acceptable = SHORTFALL_MARGIN;

  /** Undefined if there is not enough memory for the factor. */
  static allocate(
    form: StandardForm,
    plan: SystemPlan,
    budget: Budget,
    sharing: SharingOptions = {},
  ): AugmentedSystem | undefined {
    const cholesky = Cholesky.allocate(plan.analysis, sharing);
    if (budget.isInterrupted()) return undefined;
    return (
      cholesky &&
      new AugmentedSystem(new ResidentForm(form, plan.analysis.pattern.index.length), plan, cholesky, budget)
    );
  }

  private constructor(
    /** Every vector given to `solve` must come from its space. */
    readonly form: ResidentForm,
    private readonly plan: SystemPlan,
    cholesky: Cholesky,
    private readonly budget: Budget,
  ) {
    const [matrix, byRows] = plan.eliminates === "columns" ? [form.matrix, form.byRows] : [form.byRows, form.matrix];
    const reduction = { matrix, byRows, kept: plan.reduction.kept };
    this.equations = new NormalEquations(form, reduction, plan.assemblyWork, plan.analysis.pattern, cholesky);
    this.diagonal = form.newVector();
    this.regularized = form.newVector();
    this.residual = form.newVector();
  }

  /** `freeWeight` stands in for the zeros of D. Returns false if the budget ran out. */
  factorize(freeWeight: number): boolean {
    this.acceptable = 1;
    for (; ; this.boost *= BOOST) {
      const result = this.factorizeRegularized(freeWeight);
      if (result.status === "interrupted") return false;
      if (result.droppedPivots === 0 || !isQuasiDefinite(this.plan) || this.boost >= LARGEST_BOOST) return true;
    }
  }

  solve(rightHandSide: Float64Array, solution: Float64Array, accuracy: Accuracy): void {
    const { form, residual } = this;
    solution.set(rightHandSide);
    this.precondition(solution);
    this.multiply(solution, residual);
    form.addMultiple(residual, -1, rightHandSide);
    this.scaleBlocks(residual, -1 / accuracy.dual, -1 / accuracy.primal);
    for (let step = 0; form.largestMagnitude(residual) > this.acceptable; step++) {
      if (step < MOST_REFINEMENTS && !this.budget.stopReason() && this.refine(step, solution, accuracy)) continue;
      this.acceptable = Math.max(this.acceptable, SHORTFALL_MARGIN * form.largestMagnitude(residual));
    }
  }

  private factorizeRegularized(freeWeight: number): FactorizeResult {
    const { diagonal, regularized, plan } = this;
    const n = this.form.matrix.columns;
    const primal = PRIMAL_PROXIMAL + this.boost * PRIMAL_REGULARIZATION;
    const dual = DUAL_PROXIMAL + (isQuasiDefinite(plan) ? this.boost * DUAL_REGULARIZATION : 0);
    this.form.kernels.shiftDiagonal(0, n, regularized, diagonal, freeWeight, primal);
    this.form.kernels.shiftDiagonal(n, diagonal.length, regularized, diagonal, 0, dual);
    const d = regularized.subarray(0, n);
    const e = regularized.subarray(n);
    const options = {
      regularization: RELATIVE_REGULARIZATION,
      pivotTolerance: PIVOT_TOLERANCE,
      interrupt: chargeTo(this.budget),
    };
    const { equations } = this;
    return plan.eliminates === "columns" ? equations.factorize(d, e, options) : equations.factorize(e, d, options);
  }

  /** One conjugate residual step, on a residual that is divided by `accuracy`. Returns whether it helped. */
  private refine(step: number, solution: Float64Array, accuracy: Accuracy): boolean {
    const { form, residual, corrections, images } = this;
    const correction = (corrections[step] ??= form.newVector());
    const image = (images[step] ??= form.newVector());
    correction.set(residual);
    this.scaleBlocks(correction, accuracy.dual, accuracy.primal);
    this.precondition(correction);
    this.multiply(correction, image);
    this.scaleBlocks(image, 1 / accuracy.dual, 1 / accuracy.primal);
    for (let earlier = 0; earlier < step; earlier++) {
      const overlap = form.dot(image, images[earlier]) / form.dot(images[earlier], images[earlier]);
      form.addMultiple(image, -overlap, images[earlier]);
      form.addMultiple(correction, -overlap, corrections[earlier]);
    }
    const overlap = form.dot(residual, image);
    const length = overlap / form.dot(image, image);
    // The step takes length * overlap off the residual's squared norm.
    if (!(length * overlap > (1 - STALLED_SHARE ** 2) * form.dot(residual, residual))) return false;
    form.addMultiple(residual, -length, image);
    form.addMultiple(solution, length, correction);
    return true;
  }

  /** Solves in place with the factor. */
  private precondition(vector: Float64Array): void {
    const f = vector.subarray(0, this.form.matrix.columns);
    const g = vector.subarray(this.form.matrix.columns);
    this.budget.spend(solveWork(this.plan));
    if (this.plan.eliminates === "columns") return this.equations.solve(f, g);
    // With B = A' the same system reads  -E (-dy) + B' dx = g,  B (-dy) + D dx = -f.
    this.scaleBlocks(vector, -1, 1);
    this.equations.solve(g, f);
    this.scaleBlocks(vector, 1, -1);
  }

  private multiply(vector: Float64Array, product: Float64Array): void {
    const { form, diagonal } = this;
    const n = form.matrix.columns;
    form.kernels.multiplyDiagonal(0, n, product, -1, diagonal, PRIMAL_PROXIMAL, vector);
    form.kernels.multiplyDiagonal(n, vector.length, product, 1, diagonal, DUAL_PROXIMAL, vector);
    form.addTransposedProduct(product, 1, form.matrix, vector.subarray(n));
    form.addTransposedProduct(product.subarray(n), 1, form.byRows, vector);
  }

  private scaleBlocks(vector: Float64Array, forColumns: number, forRows: number): void {
    this.form.kernels.scaleBlocks(this.form.matrix.columns, vector.length, vector, forColumns, forRows);
  }
}
