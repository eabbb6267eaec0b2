/** With threads to spare, no method need be chosen: the barrier, and then the primal, race the coordinator's dual simplex. */
import { type BarrierResult, solveBarrier } from "@zerogap/barrier";
import type { WorkerOptions } from "@zerogap/barrier/internal";
import type { Budget, Problem } from "@zerogap/model";
import { Simplex } from "@zerogap/simplex";
import type { RaceRequest, RaceResult } from "../threads/messages.js";
import type { Platform } from "../threads/platform.js";
import { ThreadPool } from "../threads/thread-pool.js";
import type { LpJob } from "./lp-job.js";

export const RACERS = ["barrier", "primal"] as const;
/** About a millisecond. */
const WORK_BETWEEN_LOOKS = 3e5;
/** An LP that the dual ends within this much work is not worth copying to another thread. */
const HEAD_START = 1e7;
/** A barrier that needs a larger factor does not win, and would slow the dual by its traffic to memory. */
const LARGEST_FACTOR_BYTES = 5e8;

export class Race {
  private winner: RaceResult | undefined = undefined;
  private barrierHasFailed = false;
  private readonly race: number;
  private entered = 0;
  private nextLook = HEAD_START;

  constructor(
    private readonly problem: Problem,
    private readonly job: LpJob,
    private readonly pool: ThreadPool,
    private readonly crossover: boolean,
  ) {
    this.race = ++pool.races;
  }

  /** Whether a barrier is in the race, or will be. */
  get hasBarrier(): boolean {
    return (this.entered > 0 || this.pool.capacity > 0) && !this.barrierHasFailed;
  }

  /** Call with the work of the dual so far. */
  isOver(work: number): boolean {
    if (work < this.nextLook) return false;
    this.nextLook = work + WORK_BETWEEN_LOOKS;
    const { pool } = this;
    while (this.entered < RACERS.length && this.entered < pool.size()) this.enter(this.entered++);
    for (let message = pool.receiveAny(); message && !this.winner; message = pool.receiveAny()) {
      const { worker, result: report } = message;
      const isOwn = report.kind === "race" && report.race === this.race;
      if (isOwn && isConclusive(report.result.status)) this.winner = report;
      else if (isOwn || report.kind === "lost") this.barrierHasFailed ||= RACERS[worker] === "barrier";
    }
    return this.winner !== undefined;
  }

  /** Stops the racers, and returns the result of the one that has won, if any. */
  end(): BarrierResult | undefined {
    const { job, winner } = this;
    if (this.entered > 0) this.pool.rest();
    if (!winner) return undefined;
    job.report({ kind: "lpMethod", method: winner.method });
    job.iterations += winner.result.barrierIterations + winner.result.simplexIterations;
    return winner.result;
  }

  private enter(worker: number): void {
    const { race, crossover, job, pool } = this;
    pool.send(worker, {
      kind: "race",
      race,
      method: RACERS[worker],
      problem: { ...this.problem, rowNames: undefined, colNames: undefined },
      settings: job.settings,
      crossover,
      memoryLimit: Math.min(job.memoryLimit ?? Infinity, LARGEST_FACTOR_BYTES),
      threads: Math.max(0, pool.capacity - RACERS.length),
    });
  }
}

export function isConclusive(status: string): boolean {
  return status === "optimal" || status === "infeasible" || status === "unbounded";
}

/** A worker's side. */
export function runRacer(request: RaceRequest, budget: Budget, platform: Platform): RaceResult {
  const { race, method, problem, crossover, memoryLimit, threads } = request;
  if (method === "primal") return { kind: "race", race, method, result: runPrimal(request, budget) };
  const pool = new ThreadPool(platform, threads, () => 0);
  try {
    const options: WorkerOptions = { budget, crossover, memoryLimit, workers: pool.forFactor() };
    return { kind: "race", race, method, result: solveBarrier(problem, options) };
  } finally {
    pool.close();
  }
}

/** Only an optimum is reported. The dual proves infeasibility and unboundedness about as fast. */
function runPrimal({ problem, settings }: RaceRequest, budget: Budget): BarrierResult {
  const simplex = new Simplex(problem, settings);
  const status = simplex.solve({ method: "primal", budget });
  const effort = {
    converged: false,
    barrierIterations: 0,
    crossoverIterations: 0,
    simplexIterations: simplex.iterations,
  };
  if (status !== "optimal") return { status: "numericalFailure", ...effort };
  const solution = {
    values: simplex.values(),
    duals: simplex.duals(),
    reducedCosts: simplex.reducedCosts(),
    basis: simplex.basis(),
  };
  return { status, objective: simplex.objective, solution, ...effort };
}
