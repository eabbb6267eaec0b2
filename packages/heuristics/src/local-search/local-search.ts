/**
 * Runs ejection chains for better and better solutions. The point and the weights last from call to call; the point goes
 * to the incumbent only when something else has found a better one.
 */
import type { Context } from "../context.js";
import { EjectionChains } from "./ejection-chains.js";

/** A call that keeps improving may take this many times its work. */
const MAX_EXTENSION = 8;
/** A solution must beat the last by this share, or continuous columns would creep. */
const MIN_GAIN = 1e-6;

export class LocalSearch {
  private chains: EjectionChains | undefined = undefined;
  private knownObjective = Infinity;

  run(context: Context): void {
    const { search, node } = context;
    const start = search.incumbent ?? node.values;
    const objective = context.incumbentObjective();
    const chains = (this.chains ??= new EjectionChains(context, start));
    chains.moveTo(objective < this.knownObjective ? start : chains.point.values);
    descend(context, chains, objective);
    this.knownObjective = context.incumbentObjective();
  }
}

/** Submits the best point that the chains find. Progress from `objective` renews the call's work. */
export function descend(context: Context, chains: EjectionChains, objective: number): void {
  const { budget, domain, problem, integers, remainingWork } = context;
  const { point } = chains;
  // Aiming a whole move lower lets each move count in full, and still asks for only one bin or colour less.
  const stride = integers.reduce((most, j) => Math.max(most, Math.abs(problem.cost[j])), 0);
  const lastEnd = budget.work + MAX_EXTENSION * remainingWork;
  const best = new Float64Array(point.values.length);
  let wanted = domain.cutoff;
  const hasObjective = problem.cost.some((cost) => cost !== 0);
  let milestone = objective;
  let isFound = false;
  chains.aim = Math.min(objective - stride, wanted);
  while (!context.exhausted) {
    if (point.violatedCount === 0 && chains.objective <= wanted) {
      best.set(point.values);
      budget.spend(1 + best.length / 4);
      isFound = true;
      wanted = chains.objective - MIN_GAIN * (1 + Math.abs(chains.objective));
      chains.aim = Math.min(chains.objective - stride, wanted);
      if (!hasObjective) break;
      if (context.isProgress(milestone, chains.objective)) {
        milestone = chains.objective;
        context.extendTo(Math.min(lastEnd, budget.work + remainingWork));
      }
    }
    chains.step();
  }
  if (!isFound) return;
  context.submit(best);
  if (!context.hasContinuous) return;
  context.extendTo(budget.work + remainingWork);
  context.completeAnywhere(best);
}
