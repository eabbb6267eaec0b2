/** A first solution of a routing model. It is sought before presolve, which takes out rows that the routes are known by. */
import { findRoutes } from "@zerogap/heuristics/internal";
import type { Problem } from "@zerogap/model";
import { nestedSolve, type Solve } from "../solve.js";
import { subMipStrategy } from "../strategy.js";
import type { NestedSearch } from "../sub-mip.js";

/** About four seconds, which a thousand stops need. */
const MOST_WORK = 1e9;
const COMPLETION_NODES = 100;

export function offerFirstRoutes(problem: Problem, solve: Solve, search: NestedSearch): void {
  const { strategy, effort, solutions, logic } = solve;
  const { beforeRootLp, enabled, effort: share } = strategy.heuristics;
  if (!beforeRootLp || share === 0 || enabled?.routes === false) return;
  const bounds = findRoutes(problem, effort.budget.share(MOST_WORK), strategy.seed);
  if (!bounds) return;
  const terms = { strategy: subMipStrategy(strategy), gaps: solutions.gaps, nodeLimit: COMPLETION_NODES, logic };
  const budget = effort.budget.share(MOST_WORK);
  const { values } = search(nestedSolve({ ...problem, ...bounds }, { ...terms, budget }));
  if (values) solutions.offer(values, "routes");
}
