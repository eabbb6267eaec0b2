/** Whether a point is a solution of the problem as it was given: its rows, its logical constraints and its lazy rows. */
import { type Budget, checkFeasibility, type Problem } from "@zerogap/model";
import { checkFeasibilityStrictly, FEASIBILITY_TOLERANCE } from "@zerogap/model/internal";
import type { LazyPool } from "../lazy/lazy-pool.js";
import { moveOntoLimits, nearlyHold } from "../logic/indicators.js";
import type { Logic } from "../logic/reformulation.js";

/** Just inside the tolerance, so that a solution passes it however its rows are summed. */
const ACCEPTED_VIOLATION = 0.99 * FEASIBILITY_TOLERANCE;

/** "lenient" lets large values widen a row's tolerance, as `checkFeasibility` does. It is for an LP's best effort. */
export type Strictness = "strict" | "lenient";

export class PointCheck {
  constructor(
    readonly problem: Problem,
    private readonly logic: Logic,
    private readonly lazy: LazyPool | undefined,
    private readonly budget: Budget,
  ) {}

  /** The nearby point that has exact integers and meets continuous bounds and indicators exactly, if there is one. */
  rounded(point: Float64Array): Float64Array | undefined {
    const { integer, colLower, colUpper, matrix } = this.problem;
    this.budget.spend(4 * matrix.columns + matrix.start[matrix.columns]);
    const values = point.map(
      (x, j) => (integer[j] ? Math.round(x) : Math.min(Math.max(x, colLower[j]), colUpper[j])) + 0,
    );
    // The point may have been found in ignorance of these, and a row with large terms would hide a long move.
    if (!nearlyHold(this.logic.branched, values)) return undefined;
    return moveOntoLimits(this.logic.indicators, values) ? values : undefined;
  }

  /** `values` must be rounded. */
  accepts(values: Float64Array, strictness: Strictness): boolean {
    const check = strictness === "strict" ? checkFeasibilityStrictly : checkFeasibility;
    const { source } = this.logic;
    if (check(this.problem, values, ACCEPTED_VIOLATION)) return false;
    if (source && check(source, values, ACCEPTED_VIOLATION)) return false;
    return !this.lazy?.violatedRows(values).length;
  }
}
