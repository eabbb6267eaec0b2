/**
 * What happens when the search has fixed every integral column: the point is completed if need be, checked on the problem,
 * and offered. Whatever comes of that, the leaf is then excluded: by the new cutoff, by a row, or by a clause. A leaf that
 * is excluded without a reason is abandoned, and limits what can be proved.
 */
import { checkFeasibility, objectiveValue, type Problem, type SparseRow } from "@zerogap/model";
import { FEASIBILITY_TOLERANCE } from "@zerogap/model/internal";
import { allOrNone, type Bound, literalOf } from "./bounds.js";
import type { Cdcl } from "./cdcl.js";
import type { ConstraintStore } from "./constraint-store.js";
import type { Columns } from "./encoding/columns.js";
import type { Encoding } from "./encoding/encoding.js";
import { type Literal, negation } from "./literals.js";
import type { Objective } from "./optimization/objective.js";
import type { Proof } from "./proof.js";
import type { LexLeader } from "./symmetry/lex-leader.js";

/** What is known of the continuous columns, for given values of the integer ones. Each part may be left out. */
export interface Completion {
  /** A point with those integer values. It is checked, and proves nothing. */
  readonly values?: ArrayLike<number>;
  /**
   * Proved: no feasible point with those integer values has a lower objective. Infinite if there is none. Unless it reaches
   * the cutoff, the engine's own bound never rises above it.
   */
  readonly bound?: number;
  /** Bounds of integer columns that the given values meet. `bound` holds for every point that meets them all. */
  readonly reason?: readonly Bound[];
}

/** The answer to a solution. Its rows become part of the problem. */
export interface Verdict {
  readonly accepted: boolean;
  readonly rows?: readonly SparseRow[];
}

export interface LeafCallbacks {
  /** Gets each feasible point that beats the cutoff, which falls to its objective unless it is rejected. */
  readonly onSolution?: (values: Float64Array, objective: number) => Verdict | undefined;
  /** Asked only if some continuous column cannot be taken as integral. Only the integer entries of `values` count. */
  readonly complete?: (values: Float64Array) => Completion;
}

/** The parts of a search, which its leaves and its strategies work on. */
export interface Parts {
  readonly problem: Problem;
  readonly columns: Columns;
  readonly store: ConstraintStore;
  readonly encoding: Encoding;
  readonly cdcl: Cdcl;
  readonly objective: Objective;
  readonly proof: Proof;
  readonly symmetry: LexLeader;
}

function violates({ index, value, lower, upper }: SparseRow, values: Float64Array): boolean {
  let sum = 0;
  for (let k = 0; k < index.length; k++) sum += value[k] * values[index[k]];
  return Math.max(lower - sum, sum - upper) > FEASIBILITY_TOLERANCE;
}

export class Leaves {
  private accepted = 0;

  constructor(
    private readonly parts: Parts,
    private readonly callbacks: LeafCallbacks,
  ) {}

  /** How many solutions have been accepted. */
  get solutions(): number {
    return this.accepted;
  }

  /** Deals with the leaf at which the search stands. */
  visit(): void {
    const { problem, columns, cdcl, store, objective } = this.parts;
    const values = new Float64Array(columns.count).map((_, j) => columns.toColumn(j, cdcl.current(2 * j)));
    const point = new Int32Array(2 * columns.count).map((_, view) => cdcl.current(view));
    const value = objective.terms.reduce((sum, { view, coefficient }) => sum + coefficient * cdcl.current(view), 0);
    cdcl.spend(3 * problem.matrix.start[columns.count] + 20 * columns.count);
    if (columns.relaxed > 0) return store.addClause(this.complete(values).map(negation));
    if (!checkFeasibility(problem, values)) this.offer(values);
    if (value > objective.limit) return;
    // A clause of the decisions would be shorter, but would let other assumptions lead to the same point again.
    store.addClause(Array.from(point, (bound, view) => negation({ view, bound })));
  }

  /** Takes a row that every solution must meet. */
  addRow(row: SparseRow): void {
    const { problem, columns, encoding, proof, symmetry } = this.parts;
    const touched = Array.from(row.index);
    if (touched.some((j) => problem.integer[j] === undefined) || new Set(touched).size < touched.length) {
      throw new RangeError("a row has a column twice, or there is no such column");
    }
    // With one more row, a continuous column that was taken as integral may have to be fractional.
    if (touched.some((j) => !problem.integer[j] && columns.isIntegral(j))) proof.abandon(proof.bound);
    if (touched.some((j) => symmetry.moves(j))) symmetry.drop();
    encoding.addRow(row);
  }

  /** The bounds that fix the integer columns at this leaf, or fewer that imply them. */
  private integerAssignment(): Literal[] {
    const { problem, cdcl, store } = this.parts;
    const path = cdcl.path();
    if (path.every(({ view }) => problem.integer[view >> 1])) return path;
    return Array.from({ length: 2 * problem.matrix.columns }, (_, view) => ({
      view,
      bound: cdcl.current(view),
    })).filter(({ view, bound }) => problem.integer[view >> 1] && bound > store.lower(view));
  }

  /** Returns the bounds that are done with. */
  private complete(values: Float64Array): Literal[] {
    const { problem, cdcl, proof } = this.parts;
    const assignment = this.integerAssignment();
    const completion = cdcl.charge(() => this.callbacks.complete?.(values.slice())) ?? {};
    const least = Math.max(proof.bound, completion.bound ?? -Infinity);
    if (Number.isNaN(least)) throw new RangeError("a completion's bound is NaN");
    const point = Float64Array.from(completion.values ?? []);
    const isCompletion =
      point.length === values.length && values.every((x, j) => !problem.integer[j] || x === point[j]);
    if (isCompletion && !checkFeasibility(problem, point)) this.offer(point);
    proof.abandon(least);
    const reason = completion.reason && allOrNone(completion.reason.map((bound) => literalOf(problem, bound)));
    const isMet = ({ view, bound }: Literal): boolean => values[view >> 1] * (view & 1 ? -1 : 1) >= bound;
    return reason?.every(isMet) && !proof.isImprovedBy(least) ? reason : assignment;
  }

  private offer(values: Float64Array): void {
    const { problem, columns, cdcl, proof } = this.parts;
    const objective = objectiveValue(problem, values);
    if (!proof.isImprovedBy(objective)) return;
    const { accepted, rows = [] } = this.callbacks.onSolution?.(values.slice(), objective) ?? { accepted: true };
    for (const row of rows) this.addRow(row);
    if (accepted) {
      this.accepted++;
      cdcl.setIncumbent(values.map((x, j) => columns.toVariable(j, x)));
      proof.lowerCutoff(objective);
      return;
    }
    // Other values of the continuous columns may get past a row that has any.
    const isIntegerRow = ({ index }: SparseRow): boolean => Array.from(index).every((j) => problem.integer[j]);
    if (!rows.some((row) => isIntegerRow(row) && violates(row, values))) proof.abandon(objective);
  }
}
