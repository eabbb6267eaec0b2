/** Changes to a tableau's bounds and costs that keep as much of its solution as they can. */
import { DOWN } from "../kernels/tableau.kernel.js";
import { copyWorkingBounds, workingLower, workingUpper } from "../lp/far-bounds.js";
import type { Tableau } from "./tableau.js";

/**
 * Sets the true bounds of variable `j`. A nonbasic one goes to the bound that its reduced cost asks for, and its move is
 * added to the displacement, so that any number of changes cost one solve.
 */
export function changeBounds(tableau: Tableau, j: number, lower: number, upper: number): void {
  tableau.lp.lower[j] = lower;
  tableau.lp.upper[j] = upper;
  tableau.lower[j] = workingLower(tableau.lp, j);
  tableau.upper[j] = workingUpper(tableau.lp, j);
  if (tableau.positionOf[j] >= 0) return tableau.noteBasicBounds(tableau.positionOf[j]);
  const before = tableau.value[j];
  let preferUpper = tableau.move[j] === DOWN || (tableau.move[j] === 0 && before >= upper);
  if (tableau.dualKnown && lower !== upper) {
    const reducedCost = (tableau.reducedCost[j] = tableau.reducedCostOf(j));
    if (Math.abs(reducedCost) > tableau.dualTolerance) preferUpper = reducedCost < 0;
  }
  tableau.makeNonbasic(j, preferUpper);
  tableau.work += 20;
  if (tableau.primalKnown && tableau.value[j] !== before) {
    tableau.addColumn(tableau.displacement, j, tableau.value[j] - before);
  }
}

export function changeCost(tableau: Tableau, j: number, cost: number): void {
  tableau.lp.cost[j] = tableau.cost[j] = cost;
  tableau.dualKnown = false;
}

/** Moves a boxed nonbasic variable to its other bound. */
export function flip(tableau: Tableau, j: number): void {
  const step = tableau.kernels.flipBound(tableau.state, j);
  if (tableau.primalKnown) tableau.addColumn(tableau.displacement, j, step);
}

export function restoreCosts(tableau: Tableau): void {
  if (!tableau.costsShifted) return;
  tableau.cost.set(tableau.lp.cost);
  tableau.state.costsShifted = 0;
  tableau.dualKnown = false;
}

export function restoreBounds(tableau: Tableau): void {
  if (!tableau.boundsShifted) return;
  const { lp, lower, upper } = tableau;
  lower.set(lp.lower);
  upper.set(lp.upper);
  if (lp.hasFarBounds) copyWorkingBounds(lp, lower, upper);
  tableau.boundsShifted = false;
  followBounds(tableau);
}

/** Puts every nonbasic variable back on a bound, after the working bounds were replaced. */
export function followBounds(tableau: Tableau): void {
  if (tableau.kernels.restOnBounds(tableau.state)) tableau.dualKnown = false;
  tableau.primalKnown = false;
}

export function setTolerances(tableau: Tableau, primal: number, dual: number): void {
  tableau.state.dualTolerance = dual;
  if (primal === tableau.primalTolerance) return;
  tableau.state.primalTolerance = primal;
  for (let position = 0; position < tableau.rows; position++) tableau.noteBasicBounds(position);
}
