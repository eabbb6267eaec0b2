/**
 * The linear system of an interior point iteration, for diagonal D >= 0 and E >= 0:
 *
 *     [ -D  A' ] [ dx ]   [ f ]
 *     [  A  E  ] [ dy ] = [ g ].
 *
 * Vectors hold the n entries for the columns, then the m for the rows. What is factored is a regularised reduction of
 * the system. That factor preconditions conjugate residual steps on the true system, taken while the residual is too
 * large, which makes up for regularisation, dropped pivots and rounding alike.
 */
import type { Budget } from "@zerogap/model";
import type { SparseMatrix } from "@zerogap/sparse";
import { Cholesky, type Interrupt } from "@zerogap/sparse/cholesky";
import type { StandardForm } from "../standard-form.js";
import { addMultiple, addTransposedProduct, dot, largestMagnitude } from "../vectors.js";
import { NormalEquations } from "./normal-equations.js";
import { solveWork, type SystemPlan } from "./system-plan.js";

/** Added to D. It bounds the weight of a free column, or of one far from its bounds. */
const PRIMAL_REGULARIZATION = 1e-12;
/** Added to E where an equation may be pivoted on before the columns that it depends on. */
const DUAL_REGULARIZATION = 1e-10;
/** Relative to the diagonal: a few rounding errors, which keeps nearly dependent rows from being dropped. */
const RELATIVE_REGULARIZATION = 1e-15;
const PIVOT_TOLERANCE = 1e-16;
const MOST_REFINEMENTS = 6;
/** Refinement ends when a step leaves more than this share of the residual. */
const STALLED_SHARE = 0.9;

/** The largest residuals that a solve may leave in the equations for the columns and for the rows. */
export interface Accuracy {
  readonly dual: number;
  readonly primal: number;
}

export function chargeTo(budget: Budget): Interrupt {
  return (work) => {
    budget.spend(work);
    return budget.stopReason() !== undefined;
  };
}

export class AugmentedSystem {
  /** D, then E. The caller fills it before `factorize`. */
  readonly diagonal: Float64Array;
  private readonly matrix: SparseMatrix;
  private readonly byRows: SparseMatrix;
  private readonly equations: NormalEquations;
  private readonly regularized: Float64Array;
  private readonly residual: Float64Array;
  /** Corrections, and their products with the weighted matrix, which are orthogonal. */
  private readonly corrections: Float64Array[] = [];
  private readonly images: Float64Array[] = [];

  /** Undefined if there is not enough memory for the factor. */
  static allocate(form: StandardForm, plan: SystemPlan, budget: Budget): AugmentedSystem | undefined {
    const cholesky = Cholesky.allocate(plan.analysis);
    return cholesky && new AugmentedSystem(form, plan, cholesky, budget);
  }

  private constructor(
    form: StandardForm,
    private readonly plan: SystemPlan,
    cholesky: Cholesky,
    private readonly budget: Budget,
  ) {
    this.matrix = form.matrix;
    this.byRows = form.byRows;
    this.equations = new NormalEquations(plan.reduction, plan.analysis.pattern, cholesky);
    this.diagonal = new Float64Array(form.cost.length);
    this.regularized = new Float64Array(form.cost.length);
    this.residual = new Float64Array(form.cost.length);
  }

  /** `freeWeight` stands in for the zeros of D. Returns false if the budget ran out. */
  factorize(freeWeight: number): boolean {
    const { diagonal, regularized, plan } = this;
    const n = this.matrix.columns;
    const plain = plan.eliminates === "columns" && plan.reduction.kept.length === 0;
    for (let j = 0; j < n; j++) regularized[j] = (diagonal[j] === 0 ? freeWeight : diagonal[j]) + PRIMAL_REGULARIZATION;
    for (let k = n; k < diagonal.length; k++) regularized[k] = diagonal[k] + (plain ? 0 : DUAL_REGULARIZATION);
    const d = regularized.subarray(0, n);
    const e = regularized.subarray(n);
    const options = {
      regularization: RELATIVE_REGULARIZATION,
      pivotTolerance: PIVOT_TOLERANCE,
      interrupt: chargeTo(this.budget),
    };
    const result =
      plan.eliminates === "columns" ? this.equations.factorize(d, e, options) : this.equations.factorize(e, d, options);
    return result.status === "factored";
  }

  solve(rightHandSide: Float64Array, solution: Float64Array, accuracy: Accuracy): void {
    const { residual, corrections, images } = this;
    solution.set(rightHandSide);
    this.precondition(solution);
    this.multiply(solution, residual);
    addMultiple(residual, -1, rightHandSide);
    this.scaleBlocks(residual, -1 / accuracy.dual, -1 / accuracy.primal);
    for (let step = 0; step < MOST_REFINEMENTS && largestMagnitude(residual) > 1; step++) {
      if (this.budget.stopReason()) return;
      const correction = (corrections[step] ??= new Float64Array(residual.length));
      const image = (images[step] ??= new Float64Array(residual.length));
      correction.set(residual);
      this.scaleBlocks(correction, accuracy.dual, accuracy.primal);
      this.precondition(correction);
      this.multiply(correction, image);
      this.scaleBlocks(image, 1 / accuracy.dual, 1 / accuracy.primal);
      for (let earlier = 0; earlier < step; earlier++) {
        const overlap = dot(image, images[earlier]) / dot(images[earlier], images[earlier]);
        addMultiple(image, -overlap, images[earlier]);
        addMultiple(correction, -overlap, corrections[earlier]);
      }
      const length = dot(residual, image) / dot(image, image);
      if (!Number.isFinite(length)) return;
      const before = dot(residual, residual);
      addMultiple(residual, -length, image);
      if (dot(residual, residual) > STALLED_SHARE ** 2 * before) return;
      addMultiple(solution, length, correction);
    }
  }

  /** Solves in place with the factor. */
  private precondition(vector: Float64Array): void {
    const f = vector.subarray(0, this.matrix.columns);
    const g = vector.subarray(this.matrix.columns);
    this.budget.spend(solveWork(this.plan));
    if (this.plan.eliminates === "columns") return this.equations.solve(f, g);
    // With B = A' the same system reads  -E (-dy) + B' dx = g,  B (-dy) + D dx = -f.
    this.scaleBlocks(vector, -1, 1);
    this.equations.solve(g, f);
    this.scaleBlocks(vector, 1, -1);
  }

  private multiply(vector: Float64Array, product: Float64Array): void {
    const { diagonal } = this;
    const n = this.matrix.columns;
    for (let j = 0; j < n; j++) product[j] = -diagonal[j] * vector[j];
    for (let k = n; k < vector.length; k++) product[k] = diagonal[k] * vector[k];
    addTransposedProduct(product, 1, this.matrix, vector.subarray(n));
    addTransposedProduct(product.subarray(n), 1, this.byRows, vector);
  }

  private scaleBlocks(vector: Float64Array, forColumns: number, forRows: number): void {
    const n = this.matrix.columns;
    for (let j = 0; j < n; j++) vector[j] *= forColumns;
    for (let k = n; k < vector.length; k++) vector[k] *= forRows;
  }
}
