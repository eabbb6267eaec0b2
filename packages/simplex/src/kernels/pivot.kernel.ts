/** The steps of which both methods make an iteration. */
import {
  addListed,
  areFactorsStale,
  clearListed,
  type int,
  type ListedVector,
  solve,
  solveTransposed,
} from "@zerogap/sparse/internal";
import { noteMove } from "./row-pricing.kernel.js";
import { DOWN, restingMove, restingValue, scaledTolerance, type TableauState } from "./tableau.kernel.js";

/** The two computations of a pivot, by row and by column, may differ by this share before the factors are distrusted. */
const PIVOT_DISAGREEMENT: number = 1e-7;
/** On fresh factors there is nothing better to be had, so only a gross difference rules the pivot out. */
const FRESH_PIVOT_DISAGREEMENT: number = 1e-3;
/** A pivot this small may have amplified rounding errors enough to matter. */
export const RISKY_PIVOT: number = 1e-5;

/** Copies the bounds of the variable in `position`. */
export function noteBasicBounds(tableau: TableauState, position: int): void {
  const j = tableau.basic[position];
  const tolerance = scaledTolerance(tableau.primalTolerance, tableau.scale[j]);
  tableau.lowestFeasible[position] = tableau.lower[j] - tolerance;
  tableau.highestFeasible[position] = tableau.upper[j] + tolerance;
}

/** Makes `j` nonbasic at the preferred bound if it has that one. Does not update the basic values. */
export function makeNonbasic(tableau: TableauState, j: int, preferUpper: boolean): void {
  const { lower, upper, move } = tableau;
  move[j] = restingMove(lower[j], upper[j], preferUpper);
  tableau.positionOf[j] = -1;
  tableau.value[j] = restingValue(lower[j], upper[j], move[j]);
  noteMove(tableau.pricing, j);
}

export function makeBasic(tableau: TableauState, j: int, position: int): void {
  tableau.basic[position] = j;
  tableau.positionOf[j] = position;
  tableau.move[j] = 0;
  tableau.value[j] = 0;
  noteMove(tableau.pricing, j);
  noteBasicBounds(tableau, position);
}

/** Puts every nonbasic variable back on a bound. Returns whether one that was fixed no longer is. */
export function restOnBounds(tableau: TableauState): boolean {
  const { positionOf, move, lower, upper, variables } = tableau;
  let isAnyFreed = false;
  for (let j: int = 0; j < variables; j++) {
    if (positionOf[j] >= 0) noteBasicBounds(tableau, positionOf[j]);
    else {
      if (move[j] === 0 && lower[j] !== upper[j]) isAnyFreed = true;
      makeNonbasic(tableau, j, move[j] === DOWN);
    }
  }
  tableau.work += 4 * variables;
  return isAnyFreed;
}

/** vector += factor * (column j of [A I]). */
export function addColumn(tableau: TableauState, vector: ListedVector, j: int, factor: number): void {
  const { columns, start, index, value } = tableau.pricing;
  if (j >= columns) addListed(vector, j - columns, factor);
  else for (let k = start[j], end = start[j + 1]; k < end; k++) addListed(vector, index[k], factor * value[k]);
}

/** Moves a boxed nonbasic variable to its other bound, and returns the step. The basic values are left behind. */
export function flipBound(tableau: TableauState, j: int): number {
  const { lower, upper, move } = tableau;
  const step = (upper[j] - lower[j]) * move[j];
  tableau.value[j] = move[j] === DOWN ? lower[j] : upper[j];
  move[j] = -move[j];
  return step;
}

/** Adds `amount` to the working cost of a nonbasic variable. */
export function shiftCost(tableau: TableauState, j: int, amount: number): void {
  tableau.cost[j] += amount;
  tableau.reducedCost[j] += amount;
  tableau.costsShifted = 1;
}

export function computeColumn(tableau: TableauState, j: int): void {
  clearListed(tableau.column);
  addColumn(tableau, tableau.column, j, 1);
  solve(tableau.solver, tableau.column, true);
}

export function computeInverseRow(tableau: TableauState, position: int): void {
  clearListed(tableau.inverseRow);
  addListed(tableau.inverseRow, position, 1);
  solveTransposed(tableau.solver, tableau.inverseRow, true);
}

/** reducedCost -= step * (the last product of `pricing`). */
export function stepDual(tableau: TableauState, step: number): void {
  const { reducedCost } = tableau;
  const { list, product, count } = tableau.pricing;
  for (let k: int = 0; k < count; k++) reducedCost[list[k]] -= step * product[k];
  tableau.work += count;
}

/** basicValue -= step * column. */
export function stepPrimal(tableau: TableauState, step: number): void {
  subtractListed(tableau.basicValue, step, tableau.column);
  tableau.work += tableau.column.count;
}

/** Updates the basic values for the nonbasic moves. Leaves B^-1 times the displacement in place until cleared. */
export function solveDisplacement(tableau: TableauState): void {
  solve(tableau.solver, tableau.displacement, false);
  subtractListed(tableau.basicValue, 1, tableau.displacement);
}

function subtractListed(target: Float64Array, factor: number, vector: ListedVector): void {
  const { value, index, count } = vector;
  for (let k: int = 0; k < count; k++) target[index[k]] -= factor * value[index[k]];
}

export function pivotsAgree(tableau: TableauState, byRow: number, byColumn: number): boolean {
  const allowed = tableau.solver.updates.count === 0 ? FRESH_PIVOT_DISAGREEMENT : PIVOT_DISAGREEMENT;
  return Math.abs(byRow - byColumn) <= allowed * Math.abs(byColumn);
}

/**
 * Exchanges `entering`, which has moved by `step`, for the variable in `position`, which rests at a bound. The factors are
 * left to be updated.
 */
export function exchange(
  tableau: TableauState,
  entering: int,
  position: int,
  step: number,
  dualStep: number,
  toUpper: boolean,
): void {
  const leaving = tableau.basic[position];
  tableau.basicValue[position] = tableau.value[entering] + step;
  makeBasic(tableau, entering, position);
  makeNonbasic(tableau, leaving, toUpper);
  tableau.reducedCost[entering] = 0;
  tableau.reducedCost[leaving] = -dualStep;
  tableau.iterations += 1;
  tableau.work += 150;
}

/** Whether updates have made solves so slow that factorising and recomputing the solution pays off. */
export function isStale(tableau: TableauState): boolean {
  const { solver, variables, pricing } = tableau;
  return solver.updates.count > 0 && areFactorsStale(solver, 6 * variables + 2 * pricing.start[tableau.columns]);
}
