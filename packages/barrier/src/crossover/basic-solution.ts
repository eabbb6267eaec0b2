/**
 * The solution of a basis, if that is clearly optimal, as it mostly is after crossover. The simplex would only scale and
 * factor the problem a second time to find the same. Anything doubtful is left to it.
 */
import { DUAL_TOLERANCE, PRIMAL_TOLERANCE } from "@zerogap/model/internal";
import { multiply, multiplyTransposed } from "@zerogap/sparse";
import type { StandardForm } from "../standard-form.js";
import type { WorkingBasis } from "./working-basis.js";

/** Errors may be this share of the simplex's tolerances, both in this form and in the problem's own units. */
const CLEAR_SHARE = 0.1;
/** A solve, and one step of refinement. */
const SOLVES = 2;

/** The duals, if the basis is optimal. The nonbasic entries of `x` must be at rest; the basic ones are computed. */
export function optimalDuals(form: StandardForm, basis: WorkingBasis, x: Float64Array): Float64Array | undefined {
  const { basic, positionOf } = basis;
  const n = form.matrix.columns;
  const y = new Float64Array(basic.length);
  // Starting afresh, rather than from the pushed values, gives exact results wherever the data allow.
  for (let position = 0; position < basic.length; position++) x[basic[position]] = 0;
  let rowResidual = rowResiduals(form, x);
  let reducedCost = form.cost;
  for (let round = 0; round < SOLVES; round++) {
    const valueChange = basis.solve(rowResidual);
    const dualChange = basis.solveTransposed(reducedCost);
    for (let k = 0; k < basic.length; k++) {
      x[basic[k]] += valueChange[k];
      y[k] = positionOf[n + k] < 0 ? y[k] + dualChange[k] : 0;
    }
    rowResidual = rowResiduals(form, x);
    reducedCost = reducedCosts(form, y);
  }
  for (let v = 0; v < x.length; v++) {
    const scale = v < n ? form.columnScale[v] : 1 / form.rowScale[v - n];
    const outside = Math.max(form.lower[v] - x[v], x[v] - form.upper[v], v < n ? 0 : Math.abs(rowResidual[v - n]));
    const gainUp = positionOf[v] >= 0 || x[v] < form.upper[v] ? -reducedCost[v] : 0;
    const gainDown = positionOf[v] >= 0 || x[v] > form.lower[v] ? reducedCost[v] : 0;
    const primalError = outside * Math.max(1, scale * form.valueUnit);
    const dualError = Math.max(gainUp, gainDown) * Math.max(1, form.priceUnit / scale);
    if (!(primalError <= CLEAR_SHARE * PRIMAL_TOLERANCE && dualError <= CLEAR_SHARE * DUAL_TOLERANCE)) return undefined;
  }
  return y;
}

/** s - A x. */
function rowResiduals({ matrix }: StandardForm, x: Float64Array): Float64Array {
  const residual = multiply(matrix, x);
  for (let i = 0; i < matrix.rows; i++) residual[i] = x[matrix.columns + i] - residual[i];
  return residual;
}

function reducedCosts({ matrix, cost }: StandardForm, y: Float64Array): Float64Array {
  const reducedCost = cost.slice();
  const products = multiplyTransposed(matrix, y);
  for (let j = 0; j < matrix.columns; j++) reducedCost[j] -= products[j];
  reducedCost.set(y, matrix.columns);
  return reducedCost;
}
