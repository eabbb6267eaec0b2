import { checkFeasibility, objectiveValue, type Problem } from "@zerogap/model";

/** Every assignment of the integer columns within their bounds, as the problem with those columns fixed. */
export function* integerAssignments(problem: Problem): Generator<Problem> {
  const colLower = problem.colLower.slice();
  const colUpper = problem.colUpper.slice();
  function* assignFrom(first: number): Generator<Problem> {
    const j = problem.integer.indexOf(1, first);
    if (j < 0) {
      yield { ...problem, colLower: colLower.slice(), colUpper: colUpper.slice() };
      return;
    }
    for (let x = Math.ceil(problem.colLower[j]); x <= problem.colUpper[j]; x++) {
      colLower[j] = colUpper[j] = x;
      yield* assignFrom(j + 1);
    }
  }
  yield* assignFrom(0);
}

/** All feasible points of a problem whose columns are all integer and boxed. */
export function feasiblePoints(problem: Problem): Float64Array[] {
  const points = Array.from(integerAssignments(problem), (fixed) => fixed.colLower);
  return points.filter((point) => checkFeasibility(problem, point, 1e-9) === undefined);
}

/**
 * The optimum by trying every integer assignment, or undefined if none is feasible. With continuous columns,
 * `solveRest` must give the optimum of the LP that an assignment leaves, or undefined if that is infeasible.
 */
export function enumeratedOptimum(
  problem: Problem,
  solveRest?: (fixed: Problem) => number | undefined,
): number | undefined {
  const objectives = solveRest
    ? Array.from(integerAssignments(problem), solveRest).filter((objective) => objective !== undefined)
    : feasiblePoints(problem).map((point) => objectiveValue(problem, point));
  const better = problem.sense === "minimize" ? Math.min : Math.max;
  return objectives.length === 0 ? undefined : objectives.reduce((best, objective) => better(best, objective));
}
