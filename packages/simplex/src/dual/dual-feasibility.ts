/** Ways to give every reduced cost the right sign, and to keep reduced costs apart from zero. */
import type { Random } from "@zerogap/model/internal";
import { EITHER_WAY } from "../kernels/tableau.kernel.js";
import type { Tableau } from "../state/tableau.js";
import { flip, followBounds } from "../state/working-data.js";

/** Relative size of a cost perturbation: a few times the tolerance breaks ties, and leaves little to clean up. */
const PERTURBATION = 5e-7;
/** In phase 1 a free variable gets a wider box than the others, so that it enters the basis early and stays. */
const FREE_BOX = 1000;

/** Pushes each nonbasic reduced cost a small random way in its feasible direction, so that ties become unlikely. */
export function perturbCosts(tableau: Tableau, random: Random): void {
  const { move, cost, variables, columns } = tableau;
  let sum = 0;
  for (let j = 0; j < columns; j++) sum += Math.abs(cost[j]);
  const floor = Math.max(1, Math.min(sum / (columns + 1), 100));
  for (let j = 0; j < variables; j++) {
    if (move[j] === 0 || move[j] === EITHER_WAY) continue;
    tableau.kernels.shiftCost(
      tableau.state,
      j,
      move[j] * PERTURBATION * (floor + Math.abs(cost[j])) * (1 + random.next()),
    );
  }
  tableau.work += 5 * variables;
}

/** Flips the boxed variables whose reduced cost has the wrong sign. Returns how many others have the wrong sign. */
export function flipToFeasibility(tableau: Tableau): number {
  const { lower, upper, dualTolerance } = tableau;
  let others = 0;
  for (let k = tableau.listSignErrors(dualTolerance) - 1; k >= 0; k--) {
    const j = tableau.signErrors[k];
    if (upper[j] - lower[j] < Infinity) flip(tableau, j);
    else others++;
  }
  return others;
}

/** Shifts the costs whose reduced cost has the wrong sign. */
export function shiftToFeasibility(tableau: Tableau, random: Random): void {
  const { move, reducedCost, dualTolerance } = tableau;
  for (let k = tableau.listSignErrors(dualTolerance) - 1; k >= 0; k--) {
    const j = tableau.signErrors[k];
    const margin = move[j] === EITHER_WAY ? 0 : move[j] * dualTolerance * (1 + random.next());
    tableau.kernels.shiftCost(tableau.state, j, margin - reducedCost[j]);
  }
}

/**
 * Replaces the bounds by boxes around zero, on the side where the true bound is missing. Every basis is then dual
 * feasible after flips, and the optimal one has the least sum of true dual infeasibilities.
 */
export function imposePhaseOneBounds(tableau: Tableau): void {
  const { lower, upper, variables } = tableau;
  for (let j = 0; j < variables; j++) {
    const width = lower[j] === -Infinity && upper[j] === Infinity ? FREE_BOX : 1;
    lower[j] = lower[j] === -Infinity ? -width : 0;
    upper[j] = upper[j] === Infinity ? width : 0;
  }
  tableau.boundsShifted = true;
  followBounds(tableau);
}

/** The lower bound on the objective that the current duals prove, whatever the signs of the reduced costs. */
export function lagrangianBound(tableau: Tableau): number {
  const { lower, upper, dualTolerance } = tableau;
  let bound = tableau.objective();
  for (let k = tableau.listSignErrors(0) - 1; k >= 0; k--) {
    const j = tableau.signErrors[k];
    const infeasibility = tableau.dualInfeasibility(j);
    const range = upper[j] - lower[j];
    if (infeasibility > (range < Infinity ? 0 : dualTolerance)) bound -= infeasibility * range;
  }
  return bound;
}
