/**
 * Presolve's word that a problem is infeasible comes without a proof. So the verdict stands only after a
 * search of the problem as it was given, with about as much work again, has found no point either.
 */
import { Budget, type Problem } from "@zerogap/model";
import type { MipOptions, MipResult } from "./options.js";

/** A few milliseconds, plus some passes over the matrix. */
const WORK = 1_000_000;
const WORK_PER_NONZERO = 100;
/** A few seconds. */
const MOST_REPEATED_WORK = 1e9;

type Solver = (problem: Problem, options: MipOptions) => MipResult;

export function recheckInfeasibility(
  first: MipResult,
  firstWork: number,
  problem: Problem,
  options: MipOptions,
  solve: Solver,
): MipResult {
  // A lazy callback need not return a row twice, so it cannot be shown a second search.
  if (first.status !== "infeasible" || options.techniques?.presolve === false || options.lazy || options.separator)
    return first;
  const { budget = new Budget(), techniques } = options;
  const unreduced = { ...options, techniques: { ...techniques, presolve: false } };
  const { values } = solve(problem, {
    ...unreduced,
    budget: budget.share(
      WORK + Math.min(firstWork, MOST_REPEATED_WORK) + WORK_PER_NONZERO * problem.matrix.start[problem.matrix.columns],
    ),
    onProgress: undefined,
    heuristic: undefined,
    branch: undefined,
    solveRootLp: undefined,
  });
  return values ? solve(problem, { ...unreduced, start: values }) : first;
}
