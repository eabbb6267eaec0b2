/**
 * Checks of the certificates of optimality, infeasibility and unboundedness against a problem's own numbers. They share
 * nothing with the algorithms. Each returns the first fault found, or undefined.
 *
 * Where a sum that should be zero is left with noise, a far bound counts as none: their product would be noise too.
 */
import { pooledReals } from "@zerogap/sparse/internal";
import { expectProblem } from "./arguments.js";
import { CompensatedSum } from "./compensated-sum.js";
import { costUnit } from "./cost-scale.js";
import { type Fault, lengthFault } from "./fault.js";
import { columnName, objectiveMagnitude, objectiveValue, type Problem, rowName, senseSign } from "./problem.js";
import { roundingError } from "./rounding-error.js";
import { EPSILON, isFar, OPTIMALITY_TOLERANCE, ZERO_TOLERANCE } from "./tolerances.js";

/** Checks that no point of the LP relaxation beats `values`, by weak duality with `duals`. */
export function checkOptimality(
  problem: Problem,
  values: ArrayLike<number>,
  duals: ArrayLike<number>,
): Fault | undefined {
  expectProblem(problem);
  const misfit =
    lengthFault("values", values, problem.matrix.columns) ?? lengthFault("duals", duals, problem.matrix.rows);
  if (misfit) return misfit;
  const { cost, colLower, colUpper, rowLower, rowUpper, matrix } = problem;
  const sign = senseSign(problem);
  const unit = costUnit(cost);
  const activity = rowSums(problem, values);
  // objective - dual objective = the sum, over rows and columns, of price * (value - the bound that the price belongs to).
  let gap = 0;
  let magnitude = objectiveMagnitude(problem, values);
  // A dual with a slightly wrong sign counts as 0, so that the reduced costs show what large coefficients make of it.
  const usable = pooledReals(matrix.rows);
  for (let i = 0; i < matrix.rows; i++) {
    const price = sign * duals[i];
    const slack = activity.sum[i] - (price > 0 ? rowLower[i] : rowUpper[i]);
    if (isFar(Math.abs(slack)) && Math.abs(price) <= OPTIMALITY_TOLERANCE * unit) continue;
    if (!Number.isFinite(price * slack)) return wrongSign(`dual of ${rowName(problem, i)}`, price);
    gap += price * slack;
    magnitude += Math.abs(price) * activity.size[i];
    usable[i] = duals[i];
  }
  const { sum, size } = columnSums(problem, usable);
  for (let j = 0; j < matrix.columns; j++) {
    const price = sign * (cost[j] - sum[j]);
    const scale = Math.max(unit, Math.abs(cost[j]));
    const slack = values[j] - (price > 0 ? colLower[j] : colUpper[j]);
    // Duals far above the costs excuse only their own rounding, or they would prove any point optimal.
    const noise = isFar(Math.abs(slack))
      ? OPTIMALITY_TOLERANCE * Math.max(scale, size[j])
      : EPSILON * scale + roundingError((matrix.start[j + 1] - matrix.start[j]) * size[j]);
    if (Math.abs(price) <= noise) {
      // A price that no cancellation explains is real, however small: the column may have far to go in large rows.
      const isReal = isFar(Math.abs(slack)) && Math.abs(price) > OPTIMALITY_TOLERANCE * size[j];
      if (isReal) gap += Math.abs(price) * reach(problem, j, usable, activity.size);
      continue;
    }
    if (!Number.isFinite(price * slack)) return wrongSign(`reduced cost of ${columnName(problem, j)}`, price);
    gap += price * slack;
  }
  const objective = Math.abs(objectiveValue({ ...problem, offset: 0 }, values));
  const allowed = OPTIMALITY_TOLERANCE * Math.max(unit, objective) + roundingError(magnitude);
  if (Math.abs(gap) <= allowed) return undefined;
  return { kind: "dualityGap", amount: Math.abs(gap), message: `the duals leave a gap of ${gap}` };
}

/**
 * Checks a Farkas proof: the rows, times `multipliers` (positive on a lower limit, negative on an upper one), add up to
 * an inequality a'x >= b that no x within the column bounds meets. Crossed bounds need no proof.
 */
export function checkInfeasibility(problem: Problem, multipliers: ArrayLike<number>): Fault | undefined {
  expectProblem(problem);
  const { colLower, colUpper, rowLower, rowUpper, matrix } = problem;
  if (colLower.some((lower, j) => lower > colUpper[j]) || rowLower.some((lower, i) => lower > rowUpper[i])) {
    return undefined;
  }
  const misfit = lengthFault("multipliers", multipliers, matrix.rows);
  if (misfit) return misfit;
  const margin = new CompensatedSum();
  let magnitude = 0;
  for (let i = 0; i < matrix.rows; i++) {
    if (multipliers[i] === 0) continue;
    const term = multipliers[i] * (multipliers[i] > 0 ? rowLower[i] : rowUpper[i]);
    if (!Number.isFinite(term)) return noProof(Infinity, `row ${rowName(problem, i)} has no limit on that side`);
    margin.add(term);
    magnitude += Math.abs(term);
  }
  const { sum, size } = columnSums(problem, multipliers);
  for (let j = 0; j < matrix.columns; j++) {
    const limit = sum[j] > 0 ? colUpper[j] : -colLower[j];
    if (isFar(limit) && Math.abs(sum[j]) <= EPSILON * size[j]) continue;
    const term = Math.abs(sum[j]) * limit;
    if (!Number.isFinite(term)) {
      return noProof(Math.abs(sum[j]), `${columnName(problem, j)} can move without limit to meet the combined row`);
    }
    margin.add(-term);
    magnitude += Math.abs(term);
  }
  return margin.value > roundingError(magnitude) ? undefined : noProof(-margin.value, "the combined row can be met");
}

/** Checks that moving along `ray` improves the objective for ever, and never runs into a bound or a row's limit. */
export function checkRay(problem: Problem, ray: ArrayLike<number>): Fault | undefined {
  expectProblem(problem);
  const misfit = lengthFault("ray", ray, problem.matrix.columns);
  if (misfit) return misfit;
  const { cost, colLower, colUpper, rowLower, rowUpper, matrix } = problem;
  let gain = 0;
  let magnitude = 0;
  for (let j = 0; j < matrix.columns; j++) {
    if (ray[j] !== 0 && Number.isFinite(ray[j] > 0 ? colUpper[j] : colLower[j])) {
      return noProof(Math.abs(ray[j]), `the ray runs into a bound of ${columnName(problem, j)}`);
    }
    gain -= senseSign(problem) * cost[j] * ray[j];
    magnitude += Math.abs(cost[j] * ray[j]);
  }
  const { sum, size } = rowSums(problem, ray);
  for (let i = 0; i < matrix.rows; i++) {
    if (Math.abs(sum[i]) > ZERO_TOLERANCE * size[i] && Number.isFinite(sum[i] > 0 ? rowUpper[i] : rowLower[i])) {
      return noProof(Math.abs(sum[i]), `the ray runs into row ${rowName(problem, i)}`);
    }
  }
  return gain > roundingError(magnitude) ? undefined : noProof(-gain, "the objective does not improve along the ray");
}

/** How far column `j` can move before it outgrows the largest term of a row that has a dual; 0 if it is in no such row. */
function reach({ matrix }: Problem, j: number, duals: Float64Array, rowSize: Float64Array): number {
  let least = Infinity;
  for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
    const i = matrix.index[k];
    if (duals[i] !== 0) least = Math.min(least, rowSize[i] / Math.abs(matrix.value[k]));
  }
  return least < Infinity ? least : 0;
}

function wrongSign(what: string, price: number): Fault {
  return { kind: "dualSign", amount: Math.abs(price), message: `the ${what} has the wrong sign` };
}

function noProof(amount: number, message: string): Fault {
  return { kind: "certificate", amount, message };
}

/** Sums of products, each with the magnitude of its largest term. */
interface Sums {
  readonly sum: Float64Array;
  readonly size: Float64Array;
}

function rowSums({ matrix }: Problem, x: ArrayLike<number>): Sums {
  const { rows, columns, start, index, value } = matrix;
  const sum = pooledReals(rows);
  const size = pooledReals(rows);
  for (let j = 0; j < columns; j++) {
    if (x[j] === 0) continue;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const term = value[k] * x[j];
      sum[index[k]] += term;
      size[index[k]] = Math.max(size[index[k]], Math.abs(term));
    }
  }
  return { sum, size };
}

function columnSums({ matrix: { columns, start, index, value } }: Problem, y: ArrayLike<number>): Sums {
  const sum = pooledReals(columns);
  const size = pooledReals(columns);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const term = value[k] * y[index[k]];
      if (term === 0) continue;
      sum[j] += term;
      size[j] = Math.max(size[j], Math.abs(term));
    }
  }
  return { sum, size };
}
