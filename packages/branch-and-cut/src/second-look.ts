/**
 * Presolve's word that a problem is infeasible comes without a proof. Where the feasible region is a knife edge, a
 * division by a small coefficient can magnify a rounding error until it cuts that region off. So the verdict stands only
 * after a short search of the problem as it was given has found no point either.
 */
import { Budget, type Problem } from "@zerogap/model";
import type { MipOptions, MipResult } from "./options.js";

/** A few milliseconds, plus some passes over the matrix. */
const WORK = 1_000_000;
const WORK_PER_NONZERO = 100;

type Solver = (problem: Problem, options: MipOptions) => MipResult;

export function takeSecondLook(first: MipResult, problem: Problem, options: MipOptions, solve: Solver): MipResult {
  // A lazy callback need not return a row twice, so it cannot be shown a second search.
  if (first.status !== "infeasible" || options.techniques?.presolve === false || options.lazy) return first;
  const { budget = new Budget(), techniques } = options;
  const unreduced = { ...options, techniques: { ...techniques, presolve: false } };
  const { values } = solve(problem, {
    ...unreduced,
    budget: budget.share(WORK + WORK_PER_NONZERO * problem.matrix.start[problem.matrix.columns]),
    onProgress: undefined,
    solveRootLp: undefined,
  });
  return values ? solve(problem, { ...unreduced, start: values }) : first;
}
