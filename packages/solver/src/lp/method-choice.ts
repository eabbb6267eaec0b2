/**
 * Chooses between the simplex and the barrier. The simplex's work cannot be predicted, but the barrier's can, from the
 * size of its Cholesky factor. So the simplex starts, and gives way once it has used a share of what the barrier would
 * need. Either way the loss against the better method is bounded, and an easy LP never pays for an ordering.
 * With other threads, the methods race instead.
 */
import type { BarrierResult } from "@zerogap/barrier";
import { analyzeBarrier, type BarrierAnalysis, finishAnalysis, solveAnalyzed } from "@zerogap/barrier/internal";
import { finish, type Pause } from "@zerogap/branch-and-cut/internal";
import type { Basis, Budget, Problem } from "@zerogap/model";
import type { LpJob } from "./lp-job.js";
import { Race } from "./race.js";

/** Runs the simplex until it ends or the budget stops it. */
export type SimplexRun = (method: "dual" | "primal", budget: Budget) => void;

/**
 * Whatever its factor, a barrier solve costs this much, and this much per row, column and nonzero: for the ordering, the
 * crossover, and code that runs only once and is never compiled.
 */
const BARRIER_OVERHEAD = 7e7;
const BARRIER_OVERHEAD_PER_ENTRY = 2000;
const REVIEW_GROWTH = 1.5;
/** The analysis may take this share of the work that the simplex has had. */
const ANALYSIS_SHARE = 0.75;
/** Beyond that it costs about this many iterations. */
const BARRIER_ITERATIONS = 28;
/** The simplex gives way after this share of the barrier's predicted work: its iterations grow more expensive as it goes on. */
const PATIENCE = 0.45;
/** Nested dissection seldom lowers the work of minimum degree by more than this factor. */
const DISSECTION_GAIN = 3;
/** It costs some five times the first analysis, and waits until the simplex has had this many times that. */
const DISSECTION_WAIT = 10;

/** Returns undefined if `runSimplex` had the last word, and otherwise the result of the method that had. */
export function* runMethods(
  problem: Problem,
  job: LpJob,
  runSimplex: (...run: Parameters<SimplexRun>) => Iterable<Pause>,
  crossover: boolean,
): Generator<Pause, BarrierResult | undefined> {
  const { budget, method, memoryLimit, pool } = job;
  const simplexMethod = method === "primal" ? method : "dual";
  const choice = new Handover(problem, budget);
  if (method !== "barrier") {
    job.report({ kind: "lpMethod", method: simplexMethod });
    const race = pool?.isLive ? new Race(problem, job, pool, crossover) : undefined;
    const isOver = (work: number): boolean => (race?.hasBarrier ? race.isOver(work) : choice.isDue(work));
    yield* runSimplex(simplexMethod, method === "auto" ? budget.until(isOver) : budget);
    const won = race?.end();
    if (won) return won;
    if (!choice.due) return undefined;
  }
  job.report({ kind: "lpMethod", method: "barrier" });
  const analysis = choice.analysis ?? analyzeBarrier(problem, budget);
  const result =
    analysis.status === "analyzed"
      ? solveAnalyzed(analysis, { budget, crossover, memoryLimit, workers: pool?.forFactor() })
      : undefined;
  pool?.rest();
  job.iterations += result ? result.barrierIterations + result.simplexIterations : 0;
  if (result && result.status !== "memoryLimit" && result.status !== "numericalFailure") return result;
  job.report({ kind: "lpMethod", method: simplexMethod });
  yield* runSimplex(simplexMethod, budget);
  return undefined;
}

/** For the first LP of a MIP: an optimal basis if the barrier found one. */
export function basisByBarrier(relaxation: Problem, job: LpJob, runSimplex: SimplexRun): Basis | undefined {
  const result = finish(runMethods(relaxation, job, (...run) => (runSimplex(...run), []), true));
  return result?.status === "optimal" ? result.solution.basis : undefined;
}

class Handover {
  analysis: BarrierAnalysis | undefined = undefined;
  due = false;
  private readonly overhead: number;
  private nextReview: number;
  private nextAnalysis = 0;
  private analysisWork = 0;

  constructor(
    private readonly problem: Problem,
    private readonly budget: Budget,
  ) {
    const { rows, columns, start } = problem.matrix;
    this.overhead = BARRIER_OVERHEAD + BARRIER_OVERHEAD_PER_ENTRY * (rows + columns + start[columns]);
    this.nextReview = this.patience(0);
  }

  isDue(simplexWork: number): boolean {
    if (simplexWork < this.nextReview) return false;
    this.nextReview = REVIEW_GROWTH * simplexWork;
    if (!this.analysis && simplexWork >= this.nextAnalysis) {
      const share = this.budget.share(ANALYSIS_SHARE * simplexWork);
      const analysis = analyzeBarrier(this.problem, share);
      this.analysisWork = share.work;
      if (analysis.status === "analyzed") this.analysis = analysis;
      this.nextAnalysis = 3 * simplexWork;
    }
    if (!this.analysis) return false;
    const soonest = this.patience(this.analysis.workPerIteration / DISSECTION_GAIN);
    if (simplexWork >= Math.max(soonest, DISSECTION_WAIT * this.analysisWork)) {
      this.analysis = finishAnalysis(this.analysis, this.budget);
    }
    const patience = this.patience(this.analysis.workPerIteration);
    this.nextReview = Math.min(this.nextReview, patience);
    return (this.due = simplexWork >= patience);
  }

  private patience(workPerIteration: number): number {
    return PATIENCE * (this.overhead + BARRIER_ITERATIONS * workPerIteration);
  }
}
