import { checkFeasibility, type Problem, type SparseRow } from "@zerogap/model";
import { type Postsolve, presolve } from "@zerogap/presolve";
import { transpose } from "@zerogap/sparse";
import type { Session } from "./session.js";

/** The problem as one run of the search sees it, after any number of presolves, with the way back to the original. */
export class Formulation {
  private constructor(
    /** Implied integers are marked integer in it. */
    readonly problem: Problem,
    /** 1 for a column that is whole whenever the others are, so that branching can leave it for last. */
    readonly implied: Uint8Array,
    private readonly postsolves: readonly Postsolve[],
  ) {}

  static of(problem: Problem): Formulation {
    return new Formulation(problem, new Uint8Array(problem.matrix.columns), []);
  }

  /** The same columns within other bounds, with `cuts` as further rows. */
  restricted(colLower: Float64Array, colUpper: Float64Array, cuts: readonly SparseRow[]): Formulation {
    const problem = { ...withCuts(this.problem, cuts), colLower, colUpper };
    return new Formulation(problem, this.implied, this.postsolves);
  }

  presolved(session: Session): Formulation | "infeasible" | "infeasibleOrUnbounded" {
    const { reductions, probingLevel, knownSolution } = session.options;
    const result = presolve(this.problem, {
      budget: session.budget,
      reductions,
      probingLevel,
      dualReductions: knownSolution === undefined,
      effort: session.isSubMip ? "light" : "full",
    });
    if (result.status !== "reduced") return result.status;
    const { postsolve, impliedInteger } = result;
    const integer = result.problem.integer.map((whole, j) => whole | impliedInteger[j]);
    const implied = impliedInteger.map((found, j) => found | this.implied[postsolve.originalColumns[j]]);
    return new Formulation({ ...result.problem, integer }, implied, [...this.postsolves, postsolve]);
  }

  toOriginal(values: Float64Array): Float64Array {
    return this.postsolves.reduceRight((point, postsolve) => postsolve.values(point), values);
  }

  /** The result need not be feasible, since presolve and restarts keep only the solutions worth finding. */
  fromOriginal(values: ArrayLike<number>): Float64Array {
    return this.postsolves.reduce<Float64Array>(
      (point, postsolve) => postsolve.reduce(point),
      Float64Array.from(values),
    );
  }

  /** For each column, the original one that it stands for. */
  originalColumns(): Int32Array {
    const own = new Int32Array(this.problem.matrix.columns).map((_, j) => j);
    return this.postsolves.reduceRight((columns, { originalColumns }) => columns.map((j) => originalColumns[j]), own);
  }

  /** A feasible point of the original in this formulation, which must have kept it. */
  expectKept(values: ArrayLike<number>): Float64Array {
    const point = this.fromOriginal(values);
    const integer = this.problem.integer.map((whole, j) => whole & ~this.implied[j]);
    const fault = checkFeasibility({ ...this.problem, integer }, point, KNOWN_SOLUTION_TOLERANCE);
    if (fault) throw new Error(`presolve cuts off the known solution: ${fault.message}`);
    return point;
  }
}

/** A known solution is itself only feasible within tolerance, and substitutions magnify that. */
export const KNOWN_SOLUTION_TOLERANCE = 1e-5;

function withCuts(problem: Problem, cuts: readonly SparseRow[]): Problem {
  if (cuts.length === 0) return problem;
  const byRows = transpose(problem.matrix);
  const rows = byRows.columns + cuts.length;
  const start = new Int32Array(rows + 1);
  start.set(byRows.start);
  cuts.forEach((cut, k) => (start[byRows.columns + k + 1] = start[byRows.columns + k] + cut.index.length));
  const index = new Int32Array(start[rows]);
  const value = new Float64Array(start[rows]);
  const rowLower = new Float64Array(rows);
  const rowUpper = new Float64Array(rows);
  index.set(byRows.index);
  value.set(byRows.value);
  rowLower.set(problem.rowLower);
  rowUpper.set(problem.rowUpper);
  cuts.forEach((cut, k) => {
    index.set(cut.index, start[byRows.columns + k]);
    value.set(cut.value, start[byRows.columns + k]);
    rowLower[byRows.columns + k] = cut.lower;
    rowUpper[byRows.columns + k] = cut.upper;
  });
  const matrix = transpose({ rows: byRows.rows, columns: rows, start, index, value });
  return { ...problem, matrix, rowLower, rowUpper, rowNames: undefined };
}
