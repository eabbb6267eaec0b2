import { matrixFromTriplets, type SparseMatrix, type Triplet } from "@zerogap/sparse";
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

/** A problem in plain arrays. */
export interface ProblemDescription extends Pick<LogicalConstraints, "sets" | "indicators"> {
  /** Default "minimize". */
  readonly sense?: Sense;
  /** Default 0. */
  readonly offset?: number;
  /** One entry per column. */
  readonly cost: ArrayLike<number>;
  /** Each row's coefficients, one per column, and its limits, which default to none. */
  readonly rows?: readonly {
    readonly coefficients: ArrayLike<number>;
    readonly lower?: number;
    readonly upper?: number;
  }[];
  /** Default 0 for every column. */
  readonly colLower?: ArrayLike<number>;
  /** Default Infinity for every column. */
  readonly colUpper?: ArrayLike<number>;
  /** Default false for every column. */
  readonly integer?: ArrayLike<boolean>;
  /** Whether a column may be 0 as well as within its bounds. Default false for every column. */
  readonly semiContinuous?: ArrayLike<boolean>;
}

/** Builds a small problem from dense rows. */
export function createProblem(description: ProblemDescription): Problem {
  const { sense = "minimize", offset = 0, cost, rows = [], colLower, colUpper, integer } = description;
  const { semiContinuous, sets, indicators } = description;
  const triplets = rows.flatMap(({ coefficients }, i) => {
    expectLength(`row ${i}`, coefficients, cost.length);
    return Array.from(coefficients, (entry, j): Triplet => [i, j, entry]);
  });
  const problem: Problem = {
    sense,
    offset,
    cost: Float64Array.from(cost),
    matrix: matrixFromTriplets(rows.length, cost.length, triplets),
    rowLower: Float64Array.from(rows, (row) => row.lower ?? -Infinity),
    rowUpper: Float64Array.from(rows, (row) => row.upper ?? Infinity),
    colLower: colLower ? Float64Array.from(colLower) : new Float64Array(cost.length),
    colUpper: colUpper ? Float64Array.from(colUpper) : new Float64Array(cost.length).fill(Infinity),
    integer: integer ? Uint8Array.from(integer, Number) : new Uint8Array(cost.length),
    ...(semiContinuous && { semiContinuous: Uint8Array.from(semiContinuous, Number) }),
    ...(sets && { sets }),
    ...(indicators && { indicators }),
  };
  validateLogicalProblem(problem);
  return problem;
}

/** Like `validateLogicalProblem`, but it also refuses logical constraints, so that no algorithm overlooks them. */
export function validateProblem(problem: Problem): void {
  refuseLogic(problem);
  validateLogicalProblem(problem);
}

/** Throws a RangeError that names the first malformed part. Crossed bounds are well formed, and merely infeasible. */
export function validateLogicalProblem(problem: Problem): void {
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

function expectLength(name: string, array: ArrayLike<unknown>, length: number): void {
  if (array.length !== length) throw new RangeError(`${name} has ${array.length} entries, but needs ${length}`);
}

function expectNumbers(name: string, array: Float64Array, length: number, alsoAllowed: number): void {
  expectLength(name, array, length);
  for (let k = 0; k < length; k++) {
    if (!Number.isFinite(array[k]) && array[k] !== alsoAllowed) throw new RangeError(`${name}[${k}] is ${array[k]}`);
  }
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
