/** What makes a result of presolve wrong, given what is known of the model. */
import { checkFeasibility, objectiveValue, type Problem } from "@zerogap/model";
import type { PresolveResult, Reduced } from "@zerogap/presolve";

export interface Subject {
  readonly problem: Problem;
  /** Whether it is known to have a feasible point, even if none is at hand. */
  readonly isFeasible: boolean;
  readonly hasOptimum: boolean;
  readonly point?: Float64Array;
}

/** Relative to the sum of the magnitudes of the objective's terms, above 1. */
const OBJECTIVE_TOLERANCE = 1e-6;

/** What is wrong with the result, or undefined. */
export function presolveFault(subject: Subject, result: PresolveResult, dualReductions: boolean): string | undefined {
  const { problem, isFeasible, hasOptimum, point } = subject;
  if (result.status === "infeasible") return isFeasible ? "called infeasible" : undefined;
  if (result.status === "infeasibleOrUnbounded") return hasOptimum ? "called infeasible or unbounded" : undefined;
  return point && survivalFault(problem, result, point, dualReductions);
}

/** Dual reductions may cut the point off. If it survives them, it must still postsolve like any feasible point. */
function survivalFault(
  original: Problem,
  { problem, postsolve }: Reduced,
  point: Float64Array,
  dualReductions: boolean,
): string | undefined {
  const reduced = postsolve.reduce(point);
  const cutOff = checkFeasibility(problem, reduced);
  if (cutOff) return dualReductions ? undefined : `the point is cut off: in the reduced problem, ${cutOff.message}`;
  const objective = objectiveValue(problem, reduced);
  const changed = dualReductions ? undefined : objectiveChange(original, point, objective);
  if (changed) return `the point has ${changed}`;
  const restored = postsolve.values(reduced);
  const broken = checkFeasibility(original, restored);
  if (broken) return `the postsolved point is infeasible: ${broken.message}`;
  const drifted = objectiveChange(original, restored, objective);
  return drifted && `the postsolved point has ${drifted}`;
}

function objectiveChange(original: Problem, values: Float64Array, reduced: number): string | undefined {
  const objective = objectiveValue(original, values);
  const size = original.cost.reduce((sum, cost, j) => sum + Math.abs(cost * values[j]), 0);
  if (Math.abs(objective - reduced) <= OBJECTIVE_TOLERANCE * Math.max(1, size)) return undefined;
  return `objective ${objective}, but ${reduced} in the reduced problem`;
}
