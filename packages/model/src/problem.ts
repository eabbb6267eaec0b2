import type { SparseMatrix } from "@zerogap/sparse";
import { expectVector } from "@zerogap/sparse/internal";
import { expectProblem } from "./arguments.js";
import { CompensatedSum } from "./compensated-sum.js";
import { type LogicalConstraints, refuseLogic, validateLogic } from "./logic.js";

/** The direction of an objective. */
export type Sense = "minimize" | "maximize";

/**
 * Minimise or maximise cost'x + offset subject to rowLower <= matrix x <= rowUpper and colLower <= x <= colUpper.
 * A missing bound is infinite. Solvers never change a problem, and it can be posted to a worker as it is.
 */
export interface Problem extends LogicalConstraints {
  readonly sense: Sense;
  readonly offset: number;
  readonly cost: Float64Array;
  readonly matrix: SparseMatrix;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly colLower: Float64Array;
  readonly colUpper: Float64Array;
  /** 1 for a column that must take a whole value, else 0. */
  readonly integer: Uint8Array;
  readonly name?: string;
  readonly objectiveName?: string;
  readonly rowNames?: readonly string[];
  readonly colNames?: readonly string[];
}

/** lower <= the sum of value[k] x[index[k]] <= upper. */
export interface SparseRow {
  readonly index: ArrayLike<number>;
  readonly value: ArrayLike<number>;
  readonly lower: number;
  readonly upper: number;
}

/** Like `validateLogicalProblem`, but it also refuses logical constraints, so that no algorithm overlooks them. */
export function validateProblem(problem: Problem): void {
  expectProblem(problem);
  refuseLogic(problem);
  validateLogicalProblem(problem);
}

/** Throws a RangeError that names the first malformed part. Crossed bounds are well formed, and merely infeasible. */
export function validateLogicalProblem(problem: Problem): void {
  expectProblem(problem);
  const { rows, columns, start, index, value } = problem.matrix;
  if (problem.sense !== "minimize" && problem.sense !== "maximize") {
    throw new RangeError(`sense is "${String(problem.sense)}"; use "minimize" or "maximize"`);
  }
  if (!Number.isFinite(problem.offset)) throw new RangeError(`offset is ${problem.offset}`);
  expectLength("integer", problem.integer, columns);
  expectLength("matrix.start", start, columns + 1);
  expectNumbers("cost", problem.cost, columns, 0);
  expectNumbers("colLower", problem.colLower, columns, -Infinity);
  expectNumbers("colUpper", problem.colUpper, columns, Infinity);
  expectNumbers("rowLower", problem.rowLower, rows, -Infinity);
  expectNumbers("rowUpper", problem.rowUpper, rows, Infinity);
  const lastColumn = new Int32Array(rows).fill(-1);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) {
      const i = index[k];
      if (!(lastColumn[i] < j)) throw new RangeError(`column ${j} has row ${i} twice, or there is no such row`);
      if (!Number.isFinite(value[k])) throw new RangeError(`the coefficient in row ${i}, column ${j} is ${value[k]}`);
      lastColumn[i] = j;
    }
  }
  validateLogic(problem);
}

export function expectLength(name: string, array: ArrayLike<unknown>, length: number): void {
  if (array.length !== length) throw new RangeError(`${name} has ${array.length} entries, but needs ${length}`);
}

function expectNumbers(name: string, array: Float64Array, length: number, alsoAllowed: number): void {
  expectLength(name, array, length);
  for (let k = 0; k < length; k++) {
    if (!Number.isFinite(array[k]) && array[k] !== alsoAllowed) throw new RangeError(`${name}[${k}] is ${array[k]}`);
  }
}

/** cost'values + offset. */
export function objectiveValue(problem: Problem, values: ArrayLike<number>): number {
  if (!problem?.cost) expectProblem(problem);
  const { cost, offset } = problem;
  expectVector(values, "values", cost.length);
  const sum = new CompensatedSum();
  sum.add(offset);
  for (let j = 0; j < cost.length; j++) sum.add(cost[j] * values[j]);
  return sum.value;
}

/** The sum of the absolute values of the objective's terms, without its offset. */
export function objectiveMagnitude({ cost }: Problem, values: ArrayLike<number>): number {
  let magnitude = 0;
  for (let j = 0; j < cost.length; j++) magnitude += Math.abs(cost[j] * values[j]);
  return magnitude;
}

/** The factor that turns the objective into one to minimise. */
export function senseSign(problem: Problem): 1 | -1 {
  return problem.sense === "maximize" ? -1 : 1;
}

/** The same problem as a minimisation: a maximised objective is negated. */
export function asMinimization(problem: Problem): Problem {
  if (problem.sense === "minimize") return problem;
  return { ...problem, sense: "minimize", offset: 0 - problem.offset, cost: problem.cost.map((cost) => 0 - cost) };
}

export function hasIntegers(problem: Problem): boolean {
  return problem.integer.includes(1);
}

export function columnName(problem: Problem, j: number): string {
  return problem.colNames?.[j] ?? `x${j}`;
}

export function rowName(problem: Problem, i: number): string {
  return problem.rowNames?.[i] ?? `r${i}`;
}
