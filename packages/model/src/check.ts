/**
 * Checks of an answer against a problem's own numbers. They share nothing with the algorithms, so an answer that
 * passes is right whatever produced it. Each returns the first fault found, or undefined.
 */
import { pooledBytes, pooledReals } from "@zerogap/sparse/internal";
import { CompensatedSum } from "./compensated-sum.js";
import type { SpecialOrderedSet } from "./logic.js";
import { columnName, type Problem, rowName, senseSign } from "./problem.js";
import {
  EPSILON,
  FEASIBILITY_TOLERANCE,
  INTEGRALITY_TOLERANCE,
  OPTIMALITY_TOLERANCE,
  WHOLE_TERM_SHARE,
} from "./tolerances.js";

/** What a check found wrong, and by how much. */
export interface Fault {
  readonly kind: "bound" | "integrality" | "row" | "set" | "dualSign" | "dualityGap" | "certificate";
  /** By how much the condition is missed. */
  readonly amount: number;
  readonly message: string;
}

/** A proof's margin must exceed this share of its terms, or rounding could account for it. */
const PROOF_MARGIN = 1e-14;

/** cost'values + offset. */
export function objectiveValue({ cost, offset }: Problem, values: ArrayLike<number>): number {
  const sum = new CompensatedSum();
  sum.add(offset);
  for (let j = 0; j < cost.length; j++) sum.add(cost[j] * values[j]);
  return sum.value;
}

/** Checks bounds, integrality, rows and logical constraints. `tolerance`, 1e-6 by default, applies to all but integrality. */
export function checkFeasibility(
  problem: Problem,
  values: ArrayLike<number>,
  tolerance: number = FEASIBILITY_TOLERANCE,
): Fault | undefined {
  const { colLower, colUpper, rowLower, rowUpper, integer, matrix, semiContinuous } = problem;
  for (let j = 0; j < matrix.columns; j++) {
    const x = values[j];
    const outside = Math.max(colLower[j] - x, x - colUpper[j]);
    const amount = semiContinuous?.[j] ? Math.min(outside, Math.abs(x)) : outside;
    if (!Number.isFinite(x) || amount > tolerance * Math.max(1, Math.abs(x))) {
      return { kind: "bound", amount, message: `${columnName(problem, j)} = ${x} is outside its bounds` };
    }
    const fraction = integer[j] ? Math.abs(x - Math.round(x)) : 0;
    if (fraction > INTEGRALITY_TOLERANCE) {
      return { kind: "integrality", amount: fraction, message: `${columnName(problem, j)} = ${x} is not whole` };
    }
  }
  const { sum, size } = rowSums(problem, values, integer);
  const isOff = problem.indicators && rowsSwitchedOff(problem, values);
  for (let i = 0; i < matrix.rows; i++) {
    const amount = Math.max(rowLower[i] - sum[i], sum[i] - rowUpper[i]);
    if (!(amount <= tolerance * Math.max(1, size[i])) && !isOff?.[i]) {
      return { kind: "row", amount, message: `row ${rowName(problem, i)} is violated by ${amount}` };
    }
  }
  for (const [n, set] of problem.sets?.entries() ?? []) {
    const amount = excessOfSet(set, values);
    if (amount <= tolerance) continue;
    const allowed = set.type === 1 ? "one column" : "two neighbouring columns";
    return { kind: "set", amount, message: `set ${set.name ?? `s${n}`} is not zero outside ${allowed}` };
  }
  return undefined;
}

function rowsSwitchedOff({ indicators = [], matrix }: Problem, values: ArrayLike<number>): Uint8Array {
  const isOff = pooledBytes(matrix.rows);
  for (const { row, column, value } of indicators) isOff[row] = Number(Math.round(values[column]) !== value);
  return isOff;
}

/** Over the pairs of members that are too far apart to be both nonzero, the largest of their smaller magnitudes. */
export function excessOfSet({ type, columns }: SpecialOrderedSet, values: ArrayLike<number>): number {
  let largestBefore = 0;
  let excess = 0;
  for (let k = type; k < columns.length; k++) {
    largestBefore = Math.max(largestBefore, Math.abs(values[columns[k - type]]));
    excess = Math.max(excess, Math.min(largestBefore, Math.abs(values[columns[k]])));
  }
  return excess;
}

/** Checks that no point of the LP relaxation beats `values`, by weak duality with `duals`. */
export function checkOptimality(
  problem: Problem,
  values: ArrayLike<number>,
  duals: ArrayLike<number>,
): Fault | undefined {
  const { cost, colLower, colUpper, rowLower, rowUpper, matrix } = problem;
  const sign = senseSign(problem);
  const activity = rowSums(problem, values).sum;
  // objective - dual objective = the sum, over rows and columns, of price * (value - the bound that the price leans on).
  let gap = 0;
  // A dual with a slightly wrong sign counts as 0, so that the reduced costs show what large coefficients make of it.
  const usable = pooledReals(matrix.rows);
  for (let i = 0; i < matrix.rows; i++) {
    const price = sign * duals[i];
    const bound = price > 0 ? rowLower[i] : rowUpper[i];
    if (Number.isFinite(bound)) {
      gap += price * (activity[i] - bound);
      usable[i] = duals[i];
    } else if (!(Math.abs(price) <= OPTIMALITY_TOLERANCE)) return wrongSign(`dual of ${rowName(problem, i)}`, price);
  }
  const { sum, size } = columnSums(problem, usable);
  for (let j = 0; j < matrix.columns; j++) {
    const price = sign * (cost[j] - sum[j]);
    const scale = Math.max(1, size[j], Math.abs(cost[j]));
    if (Math.abs(price) <= EPSILON * scale) continue;
    const bound = price > 0 ? colLower[j] : colUpper[j];
    if (Number.isFinite(bound)) gap += price * (values[j] - bound);
    else if (!(Math.abs(price) <= OPTIMALITY_TOLERANCE * scale)) {
      return wrongSign(`reduced cost of ${columnName(problem, j)}`, price);
    }
  }
  if (Math.abs(gap) <= OPTIMALITY_TOLERANCE * Math.max(1, Math.abs(objectiveValue(problem, values)))) return undefined;
  return { kind: "dualityGap", amount: Math.abs(gap), message: `the duals leave a gap of ${gap}` };
}

/**
 * Checks a Farkas proof: the rows, times `multipliers` (positive on a lower limit, negative on an upper one), add up to
 * an inequality a'x >= b that no x within the column bounds meets. Crossed bounds need no proof.
 */
export function checkInfeasibility(problem: Problem, multipliers: ArrayLike<number>): Fault | undefined {
  const { colLower, colUpper, rowLower, rowUpper, matrix } = problem;
  if (colLower.some((lower, j) => lower > colUpper[j]) || rowLower.some((lower, i) => lower > rowUpper[i])) {
    return undefined;
  }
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
    const term = sum[j] * (sum[j] > 0 ? colUpper[j] : colLower[j]);
    if (Number.isFinite(term)) {
      margin.add(-term);
      magnitude += Math.abs(term);
    } else if (Math.abs(sum[j]) > EPSILON * size[j]) {
      return noProof(Math.abs(sum[j]), `${columnName(problem, j)} can move without limit to meet the combined row`);
    }
  }
  return margin.value > PROOF_MARGIN * magnitude ? undefined : noProof(-margin.value, "the combined row can be met");
}

/** Checks that moving along `ray` improves the objective for ever, and never runs into a bound or a row's limit. */
export function checkRay(problem: Problem, ray: ArrayLike<number>): Fault | undefined {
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
    if (Math.abs(sum[i]) > EPSILON * size[i] && Number.isFinite(sum[i] > 0 ? rowUpper[i] : rowLower[i])) {
      return noProof(Math.abs(sum[i]), `the ray runs into row ${rowName(problem, i)}`);
    }
  }
  return gain > PROOF_MARGIN * magnitude ? undefined : noProof(-gain, "the objective does not improve along the ray");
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

function rowSums({ matrix }: Problem, x: ArrayLike<number>, integer?: Uint8Array): Sums {
  const { rows, columns, start, index, value } = matrix;
  const sum = pooledReals(rows);
  const size = pooledReals(rows);
  for (let j = 0; j < columns; j++) {
    if (x[j] === 0) continue;
    const share = integer?.[j] && Number.isInteger(x[j]) ? WHOLE_TERM_SHARE : 1;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const term = value[k] * x[j];
      sum[index[k]] += term;
      size[index[k]] = Math.max(size[index[k]], share * Math.abs(term));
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
