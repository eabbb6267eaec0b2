import type { MipOptions, MipProgress, MipResult } from "@zerogap/branch-and-cut";
import { type Pause, searchInSteps, type WorkerPool } from "@zerogap/branch-and-cut/internal";
import type { Budget, Problem } from "@zerogap/model";
import { LpJob } from "./lp/lp-job.js";
import { basisByBarrier } from "./lp/method-choice.js";
import type { Progress, SolveOptions } from "./options.js";
import type { Answer, Outcome } from "./result.js";
import { switchesOf } from "./settings.js";
import type { ThreadPool } from "./threads/thread-pool.js";

export function* solveMip(
  problem: Problem,
  options: SolveOptions,
  budget: Budget,
  pool: ThreadPool | undefined,
  workers: WorkerPool | undefined = pool,
): Generator<Pause, Outcome> {
  const { gap, nodeLimit, seed, start, lazy, solutions, settings = {}, onProgress } = options;
  const { target, cutoff, solutionLimit, separator, heuristic, branch, priorities } = options;
  let rootIterations = 0;
  const report =
    onProgress && ((progress: MipProgress | Progress): unknown => onProgress({ ...progress, seconds: budget.seconds }));
  const own: MipOptions = {
    budget,
    gap,
    absoluteGap: options.absoluteGap,
    nodeLimit,
    ...{ target, cutoff, solutionLimit, separator, heuristic, branch, priorities },
    memoryLimit: pool?.shareMemory(options.memoryLimit) ?? options.memoryLimit,
    seed,
    start,
    lazy,
    solutionCount: solutions,
    // A few nodes go further with presolve and cuts.
    quickStart: settings.quickStart ?? nodeLimit === undefined,
    clauseLearningFirst: settings.clauseLearningFirst,
    techniques: settings,
    simplex: settings,
    cuts: switchesOf("cuts", settings),
    heuristics: switchesOf("heuristics", settings),
    reductions: switchesOf("presolve", settings),
    probingLevel: settings.probing,
    onProgress: report,
    solveRootLp: (relaxation, runSimplex, rootBudget) => {
      const job = new LpJob({ ...options, onProgress: report }, rootBudget, pool);
      const basis = basisByBarrier(relaxation, job, runSimplex);
      rootIterations += job.iterations;
      return basis;
    },
  };
  const result = yield* searchInSteps(problem, own, workers);
  const { nodes, iterations, cutsApplied } = result;
  const outcome = Object.assign(answerOf(result), { nodes, iterations: iterations + rootIterations, cutsApplied });
  return solutions !== undefined && result.values ? Object.assign(outcome, { solutions: result.solutions }) : outcome;
}

function answerOf({ status, objective, values, bound, gap }: MipResult): Answer {
  if (status === "infeasible") return { status };
  const isStopped = status !== "optimal" && status !== "unbounded";
  if (!values || objective === undefined) return { status: isStopped ? status : "numericalFailure", bound, gap };
  return status === "unbounded" ? { status, objective, values } : { status, objective, values, bound, gap };
}
