import { HeuristicScheduler, type Search, type SubMipResult } from "@zerogap/heuristics";
import { objectiveValue } from "@zerogap/model";
import { Domain } from "@zerogap/propagation";
import { FractionalColumns } from "./branching/fractional-columns.js";
import type { Formulation } from "./formulation.js";
import { KnownSolutionCheck } from "./known-solution.js";
import { LazyRows } from "./lazy/lazy-rows.js";
import { LearntStore } from "./learnt/learnt-store.js";
import { BranchedIndicators } from "./logic/branched-indicators.js";
import { CutRounds } from "./lp/cut-rounds.js";
import { NodeLp } from "./lp/node-lp.js";
import { wrapPlugins } from "./plugins/user-plugins.js";
import type { Run } from "./run.js";
import { LocalSolutions } from "./solutions/local-solutions.js";
import type { Solve } from "./solve.js";
import { type NestedSearch, solveAuxiliary, solveSubMip } from "./sub-mip.js";

/** The limits of completing a point that a user's heuristic has left partly open. */
const COMPLETION = { work: 5e7, nodes: 100 };

/** The first and most expensive part of a run, apart so that an interruption need not wait for the others. */
export function createDomain(
  { hooks, problem, solutions, effort }: Solve,
  formulation: Formulation,
): Pick<Run, "domain" | "knownSolution"> {
  const given = hooks.knownSolution;
  const values =
    given && objectiveValue(problem, given) <= solutions.cutoff ? formulation.expectKept(given) : undefined;
  const domain = new Domain(formulation.problem, { budget: effort.budget, knownSolution: values });
  domain.setCutoff(solutions.cutoff);
  return { domain, knownSolution: values && new KnownSolutionCheck(domain, values) };
}

export function createRun(
  solve: Solve,
  given: Pick<Run, "index" | "strategy" | "formulation" | "domain" | "knownSolution">,
  search: NestedSearch,
): Run {
  const { effort, solutions, reporter, hooks, logic, lazy } = solve;
  const { index, strategy, formulation, domain, knownSolution } = given;
  const { integer } = formulation.problem;
  const indicators =
    logic.branched.length > 0 ? new BranchedIndicators(domain, logic.branched, formulation.columnMap) : undefined;
  const lp = new NodeLp(domain, solutions, effort, indicators, strategy.simplex);
  const integers = new Int32Array(integer.length).map((_, j) => j).filter((j) => integer[j] === 1);
  const original = logic.source && formulation.originalColumns();
  const learnt = new LearntStore(domain, integers, strategy, effort);
  const local = new LocalSolutions({ solutions, formulation, domain, integers, learnt }, () =>
    heuristics.onIncumbent(),
  );
  const subMip: Required<Search>["solveSubMip"] = (colLower, colUpper, limits, changes) =>
    solveSubMip(solve, run, { colLower, colUpper }, limits, search, changes);
  const complete = (lower: Float64Array, upper: Float64Array): SubMipResult => subMip(lower, upper, COMPLETION);
  const host: Search = {
    domain,
    lp,
    conflicts: learnt.conflicts,
    get incumbent() {
      return local.incumbent;
    },
    pseudocost: (column, side) => learnt.pseudocosts.unitGain(2 * column + side),
    submit: (values, source) => local.submit(values, source),
    solveSubMip: strategy.heuristics.subMips ? subMip : undefined,
    solveAuxiliary: strategy.heuristics.subMips
      ? (problem, limits) => solveAuxiliary(solve, problem, limits, search)
      : undefined,
  };
  const { enabled, effort: heuristicEffort } = strategy.heuristics;
  const heuristics: HeuristicScheduler = new HeuristicScheduler(host, {
    enabled,
    effort: heuristicEffort,
    seed: strategy.seed + index,
  });
  const plugins = wrapPlugins(solve, { formulation, domain, local, complete });
  const ownSeparators = strategy.uses.cuts ? [() => learnt.cutPool.separateAtNode(lp)] : [];
  const run: Run = {
    effort,
    solutions,
    reporter,
    hooks,
    index,
    strategy,
    formulation,
    domain,
    knownSolution,
    integers,
    lp,
    learnt,
    local,
    heuristics,
    indicators,
    plugins: { ...plugins, separators: [...ownSeparators, ...plugins.separators] },
    distinguishing: original ? integers.filter((j) => original[j] < solve.userColumns) : integers,
    fractional: new FractionalColumns(domain, formulation.implied),
    cuts: new CutRounds(lp, learnt, effort, knownSolution),
    lazyRows: lazy && new LazyRows(lazy, formulation, lp),
  };
  return run;
}
