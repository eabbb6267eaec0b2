/** The way from a problem in arrays to a result, which `solve`, the worker and the analyses all take. */
import { Budget, type Problem } from "@zerogap/model";
import { needsSearch, validateLogicalProblem } from "@zerogap/model/internal";
import { multiply } from "@zerogap/sparse";
import { LpJob } from "./lp/lp-job.js";
import { rangingAt } from "./lp/ranging.js";
import { solveLp } from "./lp/solve-lp.js";
import { OptionError, type SolveOptions, validateOptions } from "./options.js";
import { type Objective, solveInPriorityOrder } from "./priority-order.js";
import type { Outcome, Result } from "./result.js";
import { scalingWarning } from "./scaling-warning.js";
import { solveMip } from "./solve-mip.js";

/** Plain data, but for the callbacks among the options. */
export interface Task {
  readonly problem: Problem;
  readonly options: SolveOptions;
  /** If there are several. The first is also the problem's own. */
  readonly objectives?: readonly Objective[];
}

const SECONDS_BETWEEN_HEARTBEATS = 0.25;

export function validateTask({ problem, options, objectives }: Task): void {
  validateOptions(options);
  if (typeof problem !== "object" || !problem?.matrix) {
    throw new TypeError("give a Model, or a Problem from readModel or createProblem; for JSON, see readJsonModel");
  }
  validateLogicalProblem(problem);
  const { start, basis, solutions } = options;
  const { rows, columns } = problem.matrix;
  if (start && start.length !== columns)
    throw new OptionError(`start has ${start.length} values, but needs ${columns}`);
  if (basis && (basis.columns.length !== columns || basis.rows.length !== rows)) {
    throw new OptionError(`basis needs ${columns} columns and ${rows} rows`);
  }
  if (objectives && solutions !== undefined) throw new OptionError("solutions cannot be ranked by several objectives");
}

export function solveTask(task: Task): Result {
  const { problem, options, objectives } = task;
  // The clock starts first, since checking a large problem takes time too.
  const budget = budgetFor(options ?? {});
  validateTask(task);
  const outcome = objectives
    ? solveInPriorityOrder(problem, objectives, options, (stage, own) => solveWithin(stage, own, budget))
    : solveWithin(problem, options, budget);
  return resultOf(problem, outcome, budget);
}

export function solveWithin(problem: Problem, options: SolveOptions, budget: Budget): Outcome {
  if (needsSearch(problem) || options.lazy) return solveMip(problem, options, budget);
  const job = new LpJob(options, budget);
  const answer = solveLp(problem, job, options.basis);
  const outcome = Object.assign(answer, { nodes: 0, iterations: job.iterations });
  if (outcome.status !== "optimal") return outcome;
  const { objective, values, basis } = outcome;
  if (options.solutions) Object.assign(outcome, { solutions: [{ objective, values }] });
  return options.ranging && basis ? { ...outcome, ranging: rangingAt(problem, basis) } : outcome;
}

export function resultOf(problem: Problem, outcome: Outcome, clock: { readonly seconds: number }): Result {
  const warning = scalingWarning(problem);
  if (warning) Object.assign(outcome, { warnings: [warning] });
  if (!outcome.values) return { ...outcome, seconds: clock.seconds } as Result;
  clearNegativeZeros(outcome.values);
  if (outcome.status === "optimal") [outcome.duals, outcome.reducedCosts].forEach(clearNegativeZeros);
  const activities = multiply(problem.matrix, outcome.values);
  return Object.assign(outcome, { activities, seconds: clock.seconds }) as Result;
}

function clearNegativeZeros(values: Float64Array | undefined): void {
  if (values) for (let k = 0; k < values.length; k++) values[k] += 0;
}

/** The budget asks whether to abort whenever it reads the clock, in every phase. That gives the "working" events. */
function budgetFor({ timeLimit, onProgress }: SolveOptions): Budget {
  let due = SECONDS_BETWEEN_HEARTBEATS;
  const heartbeat = (): boolean => {
    const { seconds } = budget;
    if (seconds >= due) {
      due = seconds + SECONDS_BETWEEN_HEARTBEATS;
      onProgress?.({ kind: "working", seconds });
    }
    return false;
  };
  const budget = new Budget({ seconds: timeLimit, shouldAbort: onProgress && heartbeat });
  return budget;
}
