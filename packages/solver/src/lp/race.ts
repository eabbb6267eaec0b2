/** With threads to spare, no method need be chosen: the barrier, and then the primal, race the leader's dual simplex. */
import { type BarrierResult, solveBarrier } from "@zerogap/barrier";
import type { TeamOptions } from "@zerogap/barrier/internal";
import type { Budget, Problem } from "@zerogap/model";
import { Simplex } from "@zerogap/simplex";
import type { RaceOrder, RaceReport } from "../threads/messages.js";
import type { Platform } from "../threads/platform.js";
import { Team } from "../threads/team.js";
import type { LpJob } from "./lp-job.js";

export const RIVALS = ["barrier", "primal"] as const;
/** About a millisecond. */
const WORK_BETWEEN_LOOKS = 3e5;
/** An LP that the dual ends within this much work is not worth copying to another thread. */
const HEAD_START = 1e7;
/** A barrier that needs a larger factor does not win, and would slow the dual by its traffic to memory. */
const LARGEST_FACTOR_BYTES = 5e8;

export class Race {
  private winner: RaceReport | undefined = undefined;
  private barrierHasFailed = false;
  private readonly race: number;
  private entered = 0;
  private nextLook = HEAD_START;

  constructor(
    private readonly problem: Problem,
    private readonly job: LpJob,
    private readonly team: Team,
    private readonly crossover: boolean,
  ) {
    this.race = ++team.races;
  }

  /** Whether a barrier is in the race, or will be. */
  get hasBarrier(): boolean {
    return this.team.capacity > 0 && !this.barrierHasFailed;
  }

  /** Call with the work of the dual so far. */
  isOver(work: number): boolean {
    if (work < this.nextLook) return false;
    this.nextLook = work + WORK_BETWEEN_LOOKS;
    const { team } = this;
    while (this.entered < RIVALS.length && this.entered < team.size()) this.enter(this.entered++);
    for (let mail = team.receiveAny(); mail && !this.winner; mail = team.receiveAny()) {
      const { worker, report } = mail;
      const isOwn = report.kind === "race" && report.race === this.race;
      if (isOwn && isConclusive(report.result.status)) this.winner = report;
      else if (isOwn || report.kind === "lost") this.barrierHasFailed ||= RIVALS[worker] === "barrier";
    }
    return this.winner !== undefined;
  }

  /** Stops the rivals, and returns the result of the one that has won, if any. */
  end(): BarrierResult | undefined {
    const { job, winner } = this;
    if (this.entered > 0) this.team.rest();
    if (!winner) return undefined;
    job.report({ kind: "lpMethod", method: winner.method });
    job.iterations += winner.result.barrierIterations + winner.result.simplexIterations;
    return winner.result;
  }

  private enter(member: number): void {
    const { race, crossover, job, team } = this;
    team.send(member, {
      kind: "race",
      race,
      method: RIVALS[member],
      problem: { ...this.problem, rowNames: undefined, colNames: undefined },
      settings: job.settings,
      crossover,
      memoryLimit: Math.min(job.memoryLimit ?? Infinity, LARGEST_FACTOR_BYTES),
      threads: Math.max(0, team.capacity - RIVALS.length),
    });
  }
}

export function isConclusive(status: string): boolean {
  return status === "optimal" || status === "infeasible" || status === "unbounded";
}

/** A member's side. */
export function runRival(order: RaceOrder, budget: Budget, platform: Platform): RaceReport {
  const { race, method, problem, crossover, memoryLimit, threads } = order;
  if (method === "primal") return { kind: "race", race, method, result: runPrimal(order, budget) };
  const team = new Team(platform, threads, () => 0);
  try {
    const options: TeamOptions = { budget, crossover, memoryLimit, team: team.forFactor() };
    return { kind: "race", race, method, result: solveBarrier(problem, options) };
  } finally {
    team.disband();
  }
}

/** Only an optimum is reported. The dual proves infeasibility and unboundedness about as fast. */
function runPrimal({ problem, settings }: RaceOrder, budget: Budget): BarrierResult {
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
