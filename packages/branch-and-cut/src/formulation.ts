import { checkFeasibility, type Problem, type SparseRow } from "@zerogap/model";
import { type Postsolve, presolve, type PresolveOptions } from "@zerogap/presolve";
import { type ColumnMap, mapRows } from "./column-map.js";
import { withRows } from "./with-rows.js";

export type Presolved = Formulation | "infeasible" | "infeasibleOrUnbounded";

/** The problem as one run of the search sees it, after any number of presolves, with the way back to the original. */
export class Formulation {
  private knownColumnMap: ColumnMap | undefined = undefined;

  private constructor(
    /** Implied integers are marked integer in it. */
    readonly problem: Problem,
    /** 1 for a column that is whole whenever the others are, so that branching can leave it for last. */
    readonly implied: Uint8Array,
    private readonly postsolves: readonly Postsolve[],
    /** How many of the solve's lazy rows are rows of the problem. */
    readonly lazyRowCount: number,
  ) {}

  static of(problem: Problem, implied: Uint8Array = new Uint8Array(problem.matrix.columns)): Formulation {
    return new Formulation(problem, implied, [], 0);
  }

  /** The same columns within other bounds, with `cuts` as further rows. */
  restricted(colLower: Float64Array, colUpper: Float64Array, cuts: readonly SparseRow[]): Formulation {
    const problem = { ...withRows(this.problem, cuts), colLower, colUpper };
    return new Formulation(problem, this.implied, this.postsolves, this.lazyRowCount);
  }

  /** With those of the solve's lazy rows that it lacks. */
  withLazyRows(rows: readonly SparseRow[]): Formulation {
    if (rows.length === this.lazyRowCount) return this;
    const problem = withRows(this.problem, mapRows(this.columnMap, rows.slice(this.lazyRowCount)));
    return new Formulation(problem, this.implied, this.postsolves, rows.length);
  }

  /** The protected columns are the original ones. */
  presolved(options: PresolveOptions): Presolved {
    const original = options.protectedColumns;
    const protectedColumns = original && Uint8Array.from(this.originalColumns(), (j) => original[j]);
    const result = presolve(this.problem, { ...options, protectedColumns, asMip: true });
    if (result.status !== "reduced") return result.status;
    const { postsolve, impliedInteger } = result;
    const integer = result.problem.integer.map((whole, j) => whole | impliedInteger[j]);
    const implied = impliedInteger.map((found, j) => found | this.implied[postsolve.originalColumns[j]]);
    return new Formulation({ ...result.problem, integer }, implied, [...this.postsolves, postsolve], this.lazyRowCount);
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

  /** How many presolves lie between it and the original. */
  get depth(): number {
    return this.postsolves.length;
  }

  /** For each of the `columns` that there were after `depth` presolves, the one that has its value now, or -1. */
  placesSince(depth: number, columns: number): Int32Array {
    let earlier: Int32Array = new Int32Array(this.problem.matrix.columns).map((_, j) => j);
    for (const { originalColumns, isSum } of this.postsolves.slice(depth).reverse()) {
      earlier = earlier.map((j) => (j < 0 || isSum[j] ? -1 : originalColumns[j]));
    }
    const place = new Int32Array(columns).fill(-1);
    earlier.forEach((old, j) => old >= 0 && (place[old] = j));
    return place;
  }

  get columnMap(): ColumnMap {
    if (this.knownColumnMap) return this.knownColumnMap;
    const fixed = this.toOriginal(new Float64Array(this.problem.matrix.columns));
    const place = new Int32Array(fixed.length).fill(-1);
    this.originalColumns().forEach((original, j) => (place[original] = j));
    return (this.knownColumnMap = { place, fixed });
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
