/** The way from a problem in arrays to a result, which `solve`, the worker and the analyses all take. */
import type { Pause } from "@zerogap/branch-and-cut/internal";
import { Budget, type Problem } from "@zerogap/model";
import { needsSearch, validateLogicalProblem } from "@zerogap/model/internal";
import { rangingAt } from "@zerogap/simplex/internal";
import { multiply } from "@zerogap/sparse";
import { LpJob } from "./lp/lp-job.js";
import { solveLp } from "./lp/solve-lp.js";
import { OptionError, type SolveOptions, validateOptions } from "./options.js";
import { type Objective, solveInPriorityOrder } from "./priority-order.js";
import type { Outcome, Result } from "./result.js";
import { scalingWarning } from "./scaling-warning.js";
import { solveMip } from "./solve-mip.js";
import type { Platform } from "./threads/platform.js";
import { Team } from "./threads/team.js";

/** Plain data, but for the callbacks among the options. */
export interface Task {
  readonly problem: Problem;
  readonly options: SolveOptions;
  /** If there are several. The first is also the problem's own. */
  readonly objectives?: readonly Objective[];
}

const SECONDS_BETWEEN_HEARTBEATS = 0.25;
/** An LP runs mostly in WebAssembly. A search is JavaScript, whose compiler keeps another core busy at first. */
export const SECONDS_BEFORE_THREADS = { lp: 0.2, mip: 0.7 };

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

/** Uses more than one thread only on a platform that can poll. */
export function solveTask(task: Task, platform?: Platform): Result {
  const { steps, team } = begin(task, platform);
  return team ? team.runBlocking(steps) : alone(steps);
}

/** For a platform that delivers messages only in its event loop. */
export async function solveTaskYielding(task: Task, platform: Platform): Promise<Result> {
  const { steps, team } = begin(task, platform);
  return team ? team.runYielding(steps) : alone(steps);
}

function begin(
  task: Task,
  platform: Platform | undefined,
): { steps: Generator<Pause, Result>; team: Team | undefined } {
  // The clock starts first, since checking a large problem takes time too.
  const budget = budgetFor(task.options ?? {});
  validateTask(task);
  const { threads = 1 } = task.options;
  const wait = needsSearch(task.problem) ? SECONDS_BEFORE_THREADS.mip : SECONDS_BEFORE_THREADS.lp;
  const repaid = (): number => Math.floor((budget.seconds / wait) ** 2);
  const team = platform && threads > 1 && !task.objectives ? new Team(platform, threads - 1, repaid) : undefined;
  return { steps: taskSteps(task, budget, team), team };
}

function* taskSteps(
  { problem, options, objectives }: Task,
  budget: Budget,
  team: Team | undefined,
): Generator<Pause, Result> {
  const outcome = objectives
    ? solveInPriorityOrder(problem, objectives, options, (stage, own) => solveWithin(stage, own, budget))
    : yield* solveInSteps(problem, options, budget, team);
  return resultOf(problem, outcome, budget);
}

/** Without a team, a solve never pauses. */
function alone<T>(steps: Generator<Pause, T>): T {
  return steps.next().value as T;
}

/** On one thread. */
export function solveWithin(problem: Problem, options: SolveOptions, budget: Budget): Outcome {
  return alone(solveInSteps(problem, options, budget, undefined));
}

function* solveInSteps(
  problem: Problem,
  options: SolveOptions,
  budget: Budget,
  team: Team | undefined,
): Generator<Pause, Outcome> {
  if (needsSearch(problem) || options.lazy) return yield* solveMip(problem, options, budget, team);
  const job = new LpJob(options, budget, team);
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
