import type { Budget, StopReason } from "@zerogap/model";
import type { Tableau } from "./tableau.js";

export type Interruption = StopReason | "iterationLimit";

/** How a method ended. `optimal` holds for the working costs and bounds; `stuck` means that it found no usable pivot. */
export type Outcome = "optimal" | "infeasible" | "unbounded" | "cutoff" | "stuck" | Interruption;

/** The terms of one solve. */
export interface Run {
  readonly budget: Budget;
  /** The value of the tableau's iteration count at which to stop. */
  readonly lastIteration: number;
  /** In scaled units, without the offset. */
  readonly cutoff: number;
  /** A long solve: perturb from the start, and confirm the result on fresh factors. Otherwise do so only on cause. */
  readonly thorough: boolean;
}

/** The iteration at which a method that starts now is taken to go round in circles. Hard LPs take a few times fewer. */
export function cyclingLimit({ iterations, variables }: Tableau): number {
  return iterations + 30 * variables + 1000;
}

/** Charges the work done, and says why to stop, if there is a reason. */
export function interruption(tableau: Tableau, run: Run): Interruption | undefined {
  run.budget.spend(tableau.takeWork());
  return tableau.iterations >= run.lastIteration ? "iterationLimit" : run.budget.stopReason();
}

/** Factorises, and answers a singular basis with a more careful pivot threshold from then on. */
export function refactorize(tableau: Tableau): number {
  const wasUpdated = tableau.factorized;
  const replaced = tableau.factorize();
  if (replaced > 0 && wasUpdated) raisePivotThreshold(tableau);
  return replaced;
}

export function raisePivotThreshold({ lu }: Tableau): void {
  lu.pivotThreshold = Math.min(0.9, 2 * lu.pivotThreshold);
}
