/** A heuristic's sub-MIP: a run's problem within narrower bounds, as a solve of its own. */
import type { SubMipChanges, SubMipLimits, SubMipResult } from "@zerogap/heuristics";
import type { Budget, Problem, SparseRow } from "@zerogap/model";
import { mapRows } from "./column-map.js";
import { ancestorOf } from "./learnt/inheritance.js";
import type { MipResult } from "./options.js";
import type { Run } from "./run.js";
import { nestedSolve, type Solve } from "./solve.js";
import { subMipStrategy, withCutFamilies } from "./strategy.js";
import { withRows } from "./with-rows.js";

/** What building a solve's parts costs beyond the work that they report. It counts for the caller, not against the limit. */
const SETUP_WORK = 3e5;
const SETUP_WORK_PER_ENTRY = 100;

/** Runs a solve that serves another to its end. The driver passes itself as this. */
export type NestedSearch = (solve: Solve) => MipResult;

export function solveSubMip(
  { strategy, effort, solutions, check, lazy }: Solve,
  run: Pick<Run, "formulation" | "domain" | "lazyRows" | "indicators" | "learnt" | "lp" | "cuts">,
  bounds: Pick<Problem, "colLower" | "colUpper">,
  limits: SubMipLimits,
  search: NestedSearch,
  changes?: SubMipChanges,
): SubMipResult {
  const { formulation, domain, lazyRows, indicators } = run;
  const violatedRows = (values: Float64Array): SparseRow[] => {
    const point = check.rounded(formulation.toOriginal(values));
    return mapRows(formulation.columnMap, (point && lazy?.violatedRows(point)) ?? []);
  };
  const branched = indicators?.list ?? [];
  const rows = [...(lazyRows?.added ?? []), ...(changes ? [changes.row] : [])];
  const objective = changes?.cost && { cost: changes.cost, offset: 0 };
  const nested = nestedSolve(withRows({ ...domain.problem, ...bounds, ...objective }, rows), {
    budget: effort.budget.share(limits.work),
    nodeLimit: limits.nodes,
    strategy: withCutFamilies(subMipStrategy(strategy), run.cuts.usefulFamilies),
    gaps: solutions.gaps,
    // A further row only removes points, so all that is known still holds. Under another objective it need not.
    cutoff: objective ? Infinity : domain.cutoff,
    logic: { indicators: branched, branched },
    lazy: lazy && violatedRows,
    hooks: objective ? {} : { ancestor: ancestorOf(run, bounds, 0) },
  });
  chargeSetup(nested.problem, effort.budget);
  return finishSubMip(nested, effort, search);
}

/** A problem of a heuristic's own making, which shares only the budget and the objective's units with the solve. */
export function solveAuxiliary(
  { strategy, effort, solutions }: Solve,
  problem: Problem,
  limits: SubMipLimits,
  search: NestedSearch,
): SubMipResult {
  const light = subMipStrategy(strategy);
  const nested = nestedSolve(problem, {
    budget: effort.budget.share(limits.work),
    nodeLimit: limits.nodes,
    strategy: { ...light, uses: { ...light.uses, restarts: false, components: false, strongBranching: false } },
    gaps: solutions.gaps,
  });
  chargeSetup(problem, effort.budget);
  return finishSubMip(nested, effort, search);
}

export function chargeSetup({ matrix }: Problem, budget: Budget): void {
  budget.spend(SETUP_WORK + SETUP_WORK_PER_ENTRY * (matrix.rows + matrix.columns + matrix.start[matrix.columns]));
}

function finishSubMip(nested: Solve, effort: Solve["effort"], search: NestedSearch): SubMipResult {
  const { status, values, iterations, nodes } = search(nested);
  effort.countIterations(iterations);
  return { complete: status === "optimal" || status === "infeasible", values, nodes };
}
