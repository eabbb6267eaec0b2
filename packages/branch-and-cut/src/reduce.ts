/** The first step of a run: presolve, and the smaller independent components solved apart. */
import { splitComponents } from "@zerogap/presolve/internal";
import type { Formulation, Presolved } from "./formulation.js";
import { withoutGap } from "./solutions/objective-units.js";
import { nestedSolve, type Solve } from "./solve.js";
import type { Strategy } from "./strategy.js";
import type { NestedSearch } from "./sub-mip.js";

/** A smaller component that takes more work than this is left in the problem, so that a full solution is found in time. */
const COMPONENT_WORK = 1e9;

export function reduce(formulation: Formulation, solve: Solve, strategy: Strategy, search: NestedSearch): Presolved {
  if (!strategy.uses.presolve) return formulation;
  const { effort, protectedColumns } = solve;
  const { budget, nodeLimit } = effort;
  const options = { ...strategy.presolve, budget, protectedColumns };
  const reduced = formulation.presolved(options);
  if (typeof reduced === "string" || !strategy.uses.components || budget.isInterrupted()) return reduced;
  const colLower = reduced.problem.colLower.slice();
  const colUpper = reduced.problem.colUpper.slice();
  const terms = { strategy: solve.strategy, gaps: withoutGap(solve.solutions.gaps), nodeLimit };
  let solved = 0;
  for (const { problem, columns } of splitComponents(reduced.problem).slice(0, -1)) {
    const { status, values, iterations, gap } = search(
      nestedSolve(problem, { ...terms, budget: budget.share(COMPONENT_WORK) }),
    );
    effort.countIterations(iterations);
    if (status === "infeasible") return status;
    if (status !== "optimal" || !values || gap > 0) break;
    columns.forEach((j, k) => (colLower[j] = colUpper[j] = values[k]));
    solved++;
  }
  if (solved === 0) return reduced;
  // A component's solution meets its rows only within tolerances, which presolve need not grant.
  const rest = reduced.restricted(colLower, colUpper, []).presolved(options);
  return rest === "infeasible" ? reduced : rest;
}
