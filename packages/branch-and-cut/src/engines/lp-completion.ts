/**
 * The continuous columns for an assignment of the integer ones, by LP. If the assignment is of no use, the LP's proof says
 * which of its bounds are to blame, as in a combinatorial Benders cut.
 */
import type { Bound, Completion } from "@zerogap/clause-learning/internal";
import type { Budget, Problem } from "@zerogap/model";
import { allowedViolation, roundingError } from "@zerogap/model/internal";
import { createIncrementalLp, type IncrementalLp, type ProofRow } from "@zerogap/simplex/internal";
import type { IndicatorBound } from "../logic/indicators.js";
import { withAssignment } from "../solutions/assignment.js";

export class LpCompletion {
  private readonly lp: IncrementalLp;

  constructor(
    private readonly problem: Problem,
    private readonly indicators: readonly IndicatorBound[],
    private readonly budget: Budget,
  ) {
    this.lp = createIncrementalLp(problem);
  }

  complete(values: Float64Array, cutoff: number): Completion {
    const { lp, problem, budget } = this;
    const assigned = withAssignment(problem, (j) => values[j], this.indicators);
    if (!assigned) return { bound: Infinity };
    const { colLower, colUpper } = assigned;
    colLower.forEach(
      (lower, j) => lp.hasColumnBounds(j, lower, colUpper[j]) || lp.setColumnBounds(j, lower, colUpper[j]),
    );
    budget.spend(20 * values.length);
    const status = lp.solve("dual", { budget, iterationLimit: 10 * (lp.rows + values.length), cutoff }, false);
    if (status === "infeasible" && lp.isClearlyInfeasible())
      return { bound: Infinity, reason: this.blame(lp.proofRow(cutoff), values) };
    if (status !== "optimal" && status !== "cutoff") return {};
    const bound = lp.safeBound().value;
    const reason = bound > cutoff ? this.blame(lp.proofRow(cutoff), values) : undefined;
    if (reason) return { bound: cutoff, reason };
    const point = new Float64Array(values.length);
    lp.readValues(point);
    return { bound, values: point.map((x, j) => (problem.integer[j] ? values[j] : x)) };
  }

  release(): void {
    this.lp.release();
  }

  /** Bounds of integer columns that alone violate the row, without the weakest. Undefined if all of them do not. */
  private blame({ index, value, count, limit }: ProofRow, values: Float64Array): Bound[] | undefined {
    const { integer, colLower, colUpper } = this.problem;
    const causes: { readonly bound: Bound; readonly share: number }[] = [];
    let [excess, magnitude, largest] = [-limit, Math.abs(limit), 0];
    for (let k = 0; k < count; k++) {
      const [column, a] = [index[k], value[k]];
      if (a === 0) continue;
      const loosest = a > 0 ? colLower[column] : colUpper[column];
      const x = integer[column] ? values[column] : loosest;
      excess += a * x;
      magnitude += Math.abs(a * x);
      largest = Math.max(largest, Math.abs(a));
      if (x !== loosest)
        causes.push({ bound: { column, side: a > 0 ? "lower" : "upper", value: x }, share: a * (x - loosest) });
    }
    excess -= allowedViolation(largest, roundingError(count * magnitude));
    this.budget.spend(20 * count);
    if (!(excess > 0)) return undefined;
    return causes.sort((a, b) => a.share - b.share).flatMap(({ bound, share }) => ((excess -= share) > 0 ? [] : bound));
  }
}
