import { matrixFromTriplets, type Triplet } from "@zerogap/sparse";
import { expectShape, expectVector, isList } from "@zerogap/sparse/internal";
import { expectFields, type Fields } from "./arguments.js";
import type { LogicalConstraints } from "./logic.js";
import { expectLength, type Problem, type Sense, validateLogicalProblem } from "./problem.js";

/** Each defaults to none. */
interface RowLimits {
  readonly lower?: number;
  readonly upper?: number;
}

interface DenseRow extends RowLimits {
  /** One per column. */
  readonly coefficients: ArrayLike<number>;
}

/** It has `value[k]` in column `index[k]`. Entries in one column are summed. */
interface IndexedRow extends RowLimits {
  readonly index: ArrayLike<number>;
  readonly value: ArrayLike<number>;
}

/** A problem in plain arrays. `createProblem` also takes rows of the form `{ index, value, lower, upper }`. */
export interface ProblemDescription<Row = DenseRow> extends Pick<LogicalConstraints, "sets" | "indicators"> {
  /** Default "minimize". */
  readonly sense?: Sense;
  /** Default 0. */
  readonly offset?: number;
  /** One entry per column. */
  readonly cost: ArrayLike<number>;
  readonly rows?: readonly Row[];
  /** Default 0 for every column. */
  readonly colLower?: ArrayLike<number>;
  /** Default Infinity for every column. */
  readonly colUpper?: ArrayLike<number>;
  /** Default false for every column. */
  readonly integer?: ArrayLike<boolean>;
  /** Whether a column may be 0 as well as within its bounds. Default false for every column. */
  readonly semiContinuous?: ArrayLike<boolean>;
}

const FIELDS: Fields = {
  sense: "a string",
  offset: "a number",
  cost: "an array",
  rows: "an array",
  colLower: "an array",
  colUpper: "an array",
  integer: "an array",
  semiContinuous: "an array",
  sets: "an array",
  indicators: "an array",
};
const ROW_FIELDS: Fields = { coefficients: "an array", lower: "a number or null", upper: "a number or null" };

/** Builds a problem from rows, each dense or sparse. */
export function createProblem(description: ProblemDescription<DenseRow | IndexedRow>): Problem {
  expectFields(description, "the description", FIELDS);
  const { sense = "minimize", offset = 0, cost, rows = [], colLower, colUpper, integer } = description;
  const { semiContinuous, sets, indicators } = description;
  expectVector(cost, "cost");
  expectShape(Array.isArray(rows), "rows", "an array");
  const triplets = rows.flatMap((row, i) => tripletsOf(row, i, cost.length));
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

function tripletsOf(row: DenseRow | IndexedRow, i: number, columns: number): Triplet[] {
  expectFields(row, `row ${i}`, ROW_FIELDS);
  const { coefficients, index, value }: Partial<DenseRow & IndexedRow> = row;
  if (coefficients) {
    expectLength(`row ${i}`, coefficients, columns);
    return Array.from(coefficients, (entry, j) => [i, j, entry]);
  }
  expectShape(isList(index) && isList(value), `row ${i}`, "{ coefficients } or { index, value }, with lower or upper");
  expectLength(`the value of row ${i}`, value, index.length);
  return Array.from(index, (j, k) => [i, j, value[k]]);
}
