import { type Basis, BasisStatus, type LpSolution, type Problem } from "@zerogap/model";
import { EPSILON, hasIntegers, senseSign } from "@zerogap/model/internal";
import { multiplyTransposed } from "@zerogap/sparse";
import { expectShape, expectVector } from "@zerogap/sparse/internal";
import { statusOfPrice, RestoredSolution } from "./working/restored-solution.js";
import { gather, type Snapshot } from "./working/snapshot.js";
import type { UndoLog } from "./working/undo-log.js";

/** The way between a reduced problem and its original. Each method can be called any number of times. */
export interface Postsolve {
  /** For each reduced column, the original one. After a merge or a change of variables, it has other values than that. */
  readonly originalColumns: Int32Array;
  /** @internal 1 for each reduced column whose value is not that of its original: a sum, or a new variable. */
  readonly isSum: Uint8Array;
  /** For each reduced row, the original one that it descends from. */
  readonly originalRows: Int32Array;
  /** Turns any feasible point of the reduced problem into one of the original with the same objective value. */
  values(reducedValues: ArrayLike<number>): Float64Array;
  /**
   * Turns an optimal solution of a reduced LP into one of the original, with a basis if it is given one. Only `sparsify`,
   * which is off for LPs by default, can lose the basis.
   */
  solution(reduced: LpSolution): LpSolution;
  /**
   * Turns a point of the original problem into one of the reduced. With `dualReductions: false` a feasible point stays
   * feasible and keeps its objective value. Otherwise it may have been cut off, so check the result.
   */
  reduce(originalValues: ArrayLike<number>): Float64Array;
}

export class LogPostsolve implements Postsolve {
  readonly originalColumns: Int32Array;
  readonly originalRows: Int32Array;
  readonly isSum: Uint8Array;
  private readonly original: Problem;
  private readonly reduced: Problem;
  private readonly log: UndoLog;

  constructor(original: Problem, { problem, rows, columns }: Snapshot, log: UndoLog) {
    this.originalColumns = columns;
    this.originalRows = rows;
    this.isSum = new Uint8Array(columns.length);
    if (log.sums.size > 0) columns.forEach((original, j) => (this.isSum[j] = Number(log.sums.has(original))));
    this.original = original;
    this.reduced = problem;
    this.log = log;
  }

  values(reducedValues: ArrayLike<number>): Float64Array {
    const solution = this.startFrom(reducedValues, false);
    this.log.undoAll(solution);
    const { values } = solution;
    const { integer } = this.original;
    for (let j = 0; j < values.length; j++) {
      const whole = Math.round(values[j]) + 0;
      if (integer[j] === 1 && Math.abs(values[j] - whole) <= EPSILON) values[j] = whole;
    }
    return values;
  }

  solution(given: LpSolution): LpSolution {
    expectShape(given, "the solution", "{ values, duals, reducedCosts }");
    const { values, duals, reducedCosts, basis } = given;
    const { original, reduced, originalRows, originalColumns } = this;
    if (hasIntegers(original)) throw new TypeError("a problem with integer columns has no duals; use values()");
    expectLength("duals", duals, originalRows.length);
    expectLength("reducedCosts", reducedCosts, originalColumns.length);
    const sign = senseSign(original);
    const solution = this.startFrom(values, true);
    for (let i = 0; i < originalRows.length; i++) {
      const price = (solution.duals[originalRows[i]] = sign * duals[i]);
      const isFixed = reduced.rowLower[i] === reduced.rowUpper[i];
      solution.rowStatus[originalRows[i]] = startingStatus(basis?.rows[i], price, isFixed);
    }
    for (let j = 0; j < originalColumns.length; j++) {
      const price = (solution.reducedCosts[originalColumns[j]] = sign * reducedCosts[j]);
      const isFixed = reduced.colLower[j] === reduced.colUpper[j];
      solution.columnStatus[originalColumns[j]] = startingStatus(basis?.columns[j], price, isFixed);
    }
    this.log.undoAll(solution);
    const hasBasis = basis !== undefined && !solution.isBasisLost;
    return finish(
      original,
      solution,
      hasBasis ? { columns: solution.columnStatus, rows: solution.rowStatus } : undefined,
    );
  }

  reduce(originalValues: ArrayLike<number>): Float64Array {
    const { rows, columns } = this.original.matrix;
    expectLength("values", originalValues, columns);
    const solution = new RestoredSolution(rows, columns, false);
    solution.values.set(originalValues);
    this.log.redoAll(solution);
    return gather(solution.values, this.originalColumns);
  }

  private startFrom(values: ArrayLike<number>, hasDuals: boolean): RestoredSolution {
    const { originalColumns } = this;
    expectLength("values", values, originalColumns.length);
    const solution = new RestoredSolution(this.original.matrix.rows, this.original.matrix.columns, hasDuals);
    for (let j = 0; j < originalColumns.length; j++) solution.values[originalColumns[j]] = values[j];
    return solution;
  }
}

function startingStatus(given: number | undefined, price: number, isFixed: boolean): number {
  if (given === undefined) return price === 0 ? BasisStatus.basic : statusOfPrice(price);
  return isFixed && given !== BasisStatus.basic ? statusOfPrice(price) : given;
}

/** Returns to the problem's own sense, with reduced costs from its own numbers. */
function finish(problem: Problem, { values, duals }: RestoredSolution, basis: Basis | undefined): LpSolution {
  if (problem.sense === "maximize") for (let i = 0; i < duals.length; i++) duals[i] = 0 - duals[i];
  const reducedCosts = multiplyTransposed(problem.matrix, duals);
  for (let j = 0; j < values.length; j++) reducedCosts[j] = problem.cost[j] - reducedCosts[j];
  return basis ? { values, duals, reducedCosts, basis } : { values, duals, reducedCosts };
}

function expectLength(name: string, array: ArrayLike<number>, length: number): void {
  expectVector(array, name);
  if (array.length !== length) throw new RangeError(`${name} has ${array.length} entries, but needs ${length}`);
}
