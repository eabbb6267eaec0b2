/** The way from a problem in arrays to a result, which `solve`, the worker and the analyses all take. */
import { finish, type Pause, type WorkerPool } from "@zerogap/branch-and-cut/internal";
import { Budget, type Problem } from "@zerogap/model";
import { needsSearch, validateLogicalProblem } from "@zerogap/model/internal";
import { rangingAt } from "@zerogap/simplex/internal";
import { multiply } from "@zerogap/sparse";
import { LpJob } from "./lp/lp-job.js";
import { solveLp } from "./lp/solve-lp.js";
import { OptionError, type Progress, type SolveOptions, validateOptions } from "./options.js";
import { type Objective, solveInPriorityOrder } from "./priority-order.js";
import type { Outcome, Result } from "./result.js";
import { scalingWarning } from "./scaling-warning.js";
import { solveMip } from "./solve-mip.js";
import type { Platform } from "./threads/platform.js";
import { ThreadPool } from "./threads/thread-pool.js";
import { withWarnings } from "./threads/worker-warning.js";

/** Plain data, but for the callbacks among the options. */
export interface Task {
  readonly problem: Problem;
  readonly options: SolveOptions;
  /** If there are several. The first is also the problem's own. */
  readonly objectives?: readonly Objective[];
  readonly isSliced?: boolean;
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
  const { start, basis, solutions, priorities } = options;
  const { rows, columns } = problem.matrix;
  if (start && start.length !== columns)
    throw new OptionError(`start has ${start.length} values, but needs ${columns}`);
  if (basis && (basis.columns.length !== columns || basis.rows.length !== rows)) {
    throw new OptionError(`basis needs ${columns} columns and ${rows} rows`);
  }
  if (priorities && (priorities.length !== columns || !Array.from(priorities).every(Number.isFinite))) {
    throw new OptionError(`priorities must be ${columns} finite numbers, one for each column`);
  }
  if (objectives && solutions !== undefined) throw new OptionError("solutions cannot be ranked by several objectives");
}

/** Uses more than one thread only on a platform that can poll. */
export function solveTask(task: Task, platform?: Platform): Result {
  const { steps, pool } = begin(task, platform);
  return pool ? withWarnings(pool.runBlocking(steps), pool.warnings) : finish(steps);
}

/** For a platform that delivers messages only in its event loop. */
export async function solveTaskYielding(task: Task, platform: Platform): Promise<Result> {
  const { steps, pool } = begin(task, platform);
  return pool ? withWarnings(await pool.runYielding(steps), pool.warnings) : finish(steps);
}

/** On one thread, for a caller that has other things to do at the pauses. An LP's simplex then pauses too. */
export function slicedSteps(task: Task): Generator<Pause, Result> {
  return begin({ ...task, isSliced: true }, undefined).steps;
}

/** A MIP with one objective, whose search is shared with these workers instead of threads. */
export function* solveWithWorkers(task: Task, workers: WorkerPool): Generator<Pause, Result> {
  const { budget, onProgress } = budgetFor(task.options);
  const outcome = yield* solveMip(task.problem, { ...task.options, onProgress }, budget, undefined, workers);
  return resultOf(task.problem, outcome, budget);
}

function begin(
  task: Task,
  platform: Platform | undefined,
): { steps: Generator<Pause, Result>; pool: ThreadPool | undefined } {
  // The clock starts first, since checking a large problem takes time too.
  validateOptions(task.options);
  const { budget, onProgress } = budgetFor(task.options);
  validateTask(task);
  const { threads = 1 } = task.options;
  const wait = needsSearch(task.problem) ? SECONDS_BEFORE_THREADS.mip : SECONDS_BEFORE_THREADS.lp;
  const justified = (): number => Math.floor((budget.seconds / wait) ** 2);
  const pool =
    platform && threads > 1 && !task.objectives ? new ThreadPool(platform, threads - 1, justified) : undefined;
  return { steps: taskSteps({ ...task, options: { ...task.options, onProgress } }, budget, pool), pool };
}

function* taskSteps(
  { problem, options, objectives, isSliced }: Task,
  budget: Budget,
  pool: ThreadPool | undefined,
): Generator<Pause, Result> {
  const outcome = objectives
    ? yield* solveInPriorityOrder(problem, objectives, options, (stage, own) =>
        solveInSteps(stage, own, budget, undefined, isSliced),
      )
    : yield* solveInSteps(problem, options, budget, pool, isSliced);
  return resultOf(problem, outcome, budget);
}

/** On one thread. */
export function solveWithin(problem: Problem, options: SolveOptions, budget: Budget): Outcome {
  return finish(solveInSteps(problem, options, budget, undefined));
}

function* solveInSteps(
  problem: Problem,
  options: SolveOptions,
  budget: Budget,
  pool: ThreadPool | undefined,
  isSliced = false,
): Generator<Pause, Outcome> {
  if (needsSearch(problem) || options.lazy || options.separator) return yield* solveMip(problem, options, budget, pool);
  const job = new LpJob(options, budget, pool, isSliced);
  const answer = yield* solveLp(problem, job, options.basis);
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
function budgetFor({
  timeLimit,
  onProgress: given,
}: SolveOptions): { budget: Budget } & Pick<SolveOptions, "onProgress"> {
  if (!given) return { budget: new Budget({ seconds: timeLimit }) };
  let due = SECONDS_BETWEEN_HEARTBEATS;
  let isStopped = false;
  const onProgress = (event: Progress): void => {
    if (given(event) === "stop") isStopped = true;
  };
  const heartbeat = (): boolean => {
    const { seconds } = budget;
    if (seconds >= due) {
      due = seconds + SECONDS_BETWEEN_HEARTBEATS;
      onProgress({ kind: "working", seconds });
    }
    return isStopped;
  };
  const budget = new Budget({ seconds: timeLimit, shouldAbort: heartbeat });
  return { budget, onProgress };
}
