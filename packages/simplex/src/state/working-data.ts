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

/** Moves a boxed nonbasic variable to its other bound. Returns the step. */
export function flip(tableau: Tableau, j: number): number {
  const step = tableau.move[j] * (tableau.upper[j] - tableau.lower[j]);
  tableau.value[j] = tableau.move[j] === DOWN ? tableau.lower[j] : tableau.upper[j];
  tableau.move[j] = -tableau.move[j];
  if (tableau.primalKnown) tableau.addColumn(tableau.displacement, j, step);
  return step;
}

/** Adds `amount` to the working cost of a nonbasic variable. */
export function shiftCost(tableau: Tableau, j: number, amount: number): void {
  tableau.cost[j] += amount;
  tableau.reducedCost[j] += amount;
  tableau.costsShifted = true;
}

export function restoreCosts(tableau: Tableau): void {
  if (!tableau.costsShifted) return;
  tableau.cost.set(tableau.lp.cost);
  tableau.costsShifted = false;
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
  const { positionOf, move, lower, upper, variables } = tableau;
  for (let j = 0; j < variables; j++) {
    if (positionOf[j] >= 0) tableau.noteBasicBounds(positionOf[j]);
    else {
      if (move[j] === 0 && lower[j] !== upper[j]) tableau.dualKnown = false;
      tableau.makeNonbasic(j, move[j] === DOWN);
    }
  }
  tableau.primalKnown = false;
  tableau.work += 4 * variables;
}

export function setTolerances(tableau: Tableau, primal: number, dual: number): void {
  tableau.dualTolerance = dual;
  if (primal === tableau.primalTolerance) return;
  tableau.primalTolerance = primal;
  for (let position = 0; position < tableau.rows; position++) tableau.noteBasicBounds(position);
}
