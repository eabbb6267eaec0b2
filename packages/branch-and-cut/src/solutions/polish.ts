/**
 * Where huge terms cancel, their rounding makes objectives count as equal that a user would tell apart. So the search may
 * end on a heuristic's point whose continuous columns are not quite at their best. One LP moves them there.
 */
import { createIncrementalLp } from "@zerogap/simplex/internal";
import type { Solve } from "../solve.js";
import { withoutFixedTerms } from "../tree/fixed-terms.js";
import { withAssignment } from "./assignment.js";

/** For each variable. */
const MOST_PIVOTS = 20;

export function polishIncumbent({ problem, logic, solutions, effort }: Solve): void {
  const { incumbent } = solutions;
  const { integer, matrix } = problem;
  if (!incumbent || !solutions.isBlurred || !integer.includes(0)) return;
  const assigned = withAssignment(problem, (j) => incumbent[j], logic.branched);
  if (!assigned) return;
  const integers = new Int32Array(integer.length).map((_, j) => j).filter((j) => integer[j] === 1);
  const lp = createIncrementalLp(withoutFixedTerms(assigned, integers));
  const iterationLimit = MOST_PIVOTS * (matrix.rows + matrix.columns);
  if (lp.solve("auto", { budget: effort.budget, iterationLimit, cutoff: Infinity }, true) === "optimal") {
    const point = new Float64Array(matrix.columns);
    lp.readValues(point);
    solutions.offerPolished(point);
  }
  effort.countIterations(lp.iterations);
  lp.release();
}
