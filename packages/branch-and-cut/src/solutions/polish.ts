/**
 * Where huge terms cancel, their rounding makes objectives count as equal that a user would tell apart. So the search may
 * end on a heuristic's point whose continuous columns are not quite at their best. One LP moves them there.
 */
import { createIncrementalLp } from "@zerogap/simplex/internal";
import { withImpliedBounds } from "../logic/indicators.js";
import type { Solve } from "../solve.js";
import { withoutFixedTerms } from "../tree/fixed-terms.js";

/** For each variable. */
const MOST_PIVOTS = 20;

export function polishIncumbent({ problem, logic, solutions, effort }: Solve): void {
  const { incumbent } = solutions;
  const { integer, matrix } = problem;
  if (!incumbent || !solutions.isBlurred || !integer.includes(0)) return;
  const fixed = (bounds: Float64Array): Float64Array => bounds.map((bound, j) => (integer[j] ? incumbent[j] : bound));
  const bounded = { ...problem, colLower: fixed(problem.colLower), colUpper: fixed(problem.colUpper) };
  const integers = new Int32Array(integer.length).map((_, j) => j).filter((j) => integer[j] === 1);
  const lp = createIncrementalLp(withoutFixedTerms(withImpliedBounds(bounded, logic.branched), integers));
  const iterationLimit = MOST_PIVOTS * (matrix.rows + matrix.columns);
  if (lp.solve("auto", { budget: effort.budget, iterationLimit, cutoff: Infinity }, true) === "optimal") {
    const point = new Float64Array(matrix.columns);
    lp.readValues(point);
    solutions.offerPolished(point);
  }
  effort.countIterations(lp.iterations);
  lp.release();
}
