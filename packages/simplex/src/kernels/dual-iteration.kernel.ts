/**
 * The dual simplex's iterations. They follow each other here for as long as nothing calls for a decision, so that a solve
 * crosses from JavaScript once for many pivots, and needs no warming up.
 */
import { clearListed, type int, update } from "@zerogap/sparse/internal";
import { chooseLeaving, type DualEdges, scorePositions, updateDualEdges } from "./dual-steepest-edge.kernel.js";
import { type Breakpoints, chooseBreakpoint } from "./long-step-ratio-test.kernel.js";
import {
  addColumn,
  computeColumn,
  exchange,
  flipBound,
  isStale,
  pivotsAgree,
  RISKY_PIVOT,
  shiftCost,
  solveDisplacement,
  stepDual,
  stepPrimal,
} from "./pivot.kernel.js";
import { priceRows } from "./row-pricing.kernel.js";
import { columnTimes, EITHER_WAY, pendingWork, type TableauState } from "./tableau.kernel.js";

/** How an iteration ended. After the second, the basis has changed, and the factors need room to follow. */
export const PIVOTED: int = 0;
export const UPDATE_PENDING: int = 1;
/** The ratio test found no pivot, or a risky one. */
export const WEAK_PIVOT: int = 2;
/** There was no pivot, or its two computations disagree. */
export const NO_PIVOT: int = 3;

/** Entries of the pivot row below this are ignored. */
const SMALLEST_PIVOT: number = 1e-9;
/** A step below this share of the dual tolerance counts as none. */
const NULL_STEP: number = 1e-4;
/** A slope that the first breakpoint uses up. */
const NO_SLOPE: number = 5e-324;

export interface DualIteration {
  readonly tableau: TableauState;
  readonly edges: DualEdges;
  readonly breakpoints: Breakpoints;
  /** With 0, no bound is flipped. */
  readonly takesLongSteps: int;
  /** The working objective. */
  objective: number;
  /** Steps of length zero in a row. */
  stalled: int;
  /** 1 after a risky pivot. */
  wasRisky: int;
  /** The most that the entries too small to pivot on can have moved a reduced cost. */
  drift: number;
  /** Of the present iteration. `sign` is 1 if the leaving variable is above its upper bound, and -1 if below its lower. */
  position: int;
  sign: number;
  excess: number;
  /** -1 if the dual is unbounded. */
  entering: int;
  /** Its entry in the pivot row. */
  pivot: number;
  workBefore: number;
}

/**
 * Pivots the variable in `position` out, whose row of B^-1 must be in the tableau. Others follow until one of the limits
 * is passed, the factors are stale, or none is infeasible. Returns how the last iteration ended.
 */
export function iterateDual(
  dual: DualIteration,
  position: int,
  cutoff: number,
  lastIteration: number,
  mostWork: number,
  mostStalled: int,
): int {
  const { tableau } = dual;
  while (position >= 0) {
    const below = tableau.lowestFeasible[position] - tableau.basicValue[position];
    dual.workBefore = pendingWork(tableau);
    dual.position = position;
    dual.sign = below > 0 ? -1 : 1;
    dual.excess = below > 0 ? below : tableau.basicValue[position] - tableau.highestFeasible[position];
    priceRows(tableau.pricing, tableau.inverseRow);
    chooseEntering(dual, SMALLEST_PIVOT);
    if (dual.entering < 0 || Math.abs(dual.pivot) < RISKY_PIVOT) return WEAK_PIVOT;
    const ending = tryDualPivot(dual);
    if (ending !== PIVOTED) return ending;
    if (!(dual.objective <= cutoff) || dual.stalled > mostStalled || isStale(tableau)) break;
    if (tableau.iterations >= lastIteration || pendingWork(tableau) >= mostWork) break;
    position = chooseLeaving(dual.edges);
  }
  return PIVOTED;
}

export function chooseEntering(dual: DualIteration, smallestPivot: number): void {
  const { tableau, breakpoints, sign } = dual;
  const { start, index, value, columns } = tableau.pricing;
  const k = chooseBreakpoint(breakpoints, sign, dual.takesLongSteps === 1 ? dual.excess : NO_SLOPE, smallestPivot);
  const j = k < 0 ? -1 : breakpoints.variable[k];
  dual.entering = j;
  if (j < 0) return;
  if (tableau.move[j] === EITHER_WAY)
    dual.pivot = columnTimes(start, index, value, columns, j, tableau.inverseRow.value);
  else dual.pivot = sign * tableau.move[j] * breakpoints.size[k];
}

/** Completes the present iteration, if its pivot is sound. */
export function tryDualPivot(dual: DualIteration): int {
  const { tableau, position, entering } = dual;
  const { column } = tableau;
  if (entering < 0) return NO_PIVOT;
  computeColumn(tableau, entering);
  const pivot = column.value[position];
  if (!pivotsAgree(tableau, dual.pivot, pivot)) return NO_PIVOT;
  if (dual.breakpoints.flips > 0) flipPassedVariables(dual);
  const dualStep = forwardStep(dual);
  const leaving = tableau.basic[position];
  const distance = tableau.basicValue[position] - (dual.sign > 0 ? tableau.upper[leaving] : tableau.lower[leaving]);
  dual.objective += dualStep * distance;
  dual.stalled = Math.abs(dualStep) < NULL_STEP * tableau.dualTolerance ? dual.stalled + 1 : 0;
  dual.wasRisky |= Number(Math.abs(pivot) < RISKY_PIVOT);
  dual.drift += Math.abs(dualStep) * SMALLEST_PIVOT;
  if (dualStep !== 0) stepDual(tableau, dualStep);
  stepPrimal(tableau, distance / pivot);
  updateDualEdges(dual.edges, position, pendingWork(tableau) - dual.workBefore);
  exchange(tableau, entering, position, distance / pivot, dualStep, dual.sign > 0);
  scorePositions(dual.edges, column.index, column.count);
  return update(tableau.solver, position, pivot) ? PIVOTED : UPDATE_PENDING;
}

/** A reduced cost on the wrong side of zero, within tolerance, is shifted, since stepping backwards would spoil others. */
function forwardStep(dual: DualIteration): number {
  const { tableau, entering } = dual;
  const reducedCost = tableau.reducedCost[entering];
  const step = reducedCost / dual.pivot;
  if (!(dual.sign * step < 0)) return step;
  dual.objective -= reducedCost * tableau.value[entering];
  if (Math.abs(step) > NULL_STEP * tableau.dualTolerance) shiftCost(tableau, entering, -reducedCost);
  return 0;
}

function flipPassedVariables(dual: DualIteration): void {
  const { tableau } = dual;
  const { displacement } = tableau;
  const { variable, flips } = dual.breakpoints;
  for (let k: int = 0; k < flips; k++) {
    const step = flipBound(tableau, variable[k]);
    addColumn(tableau, displacement, variable[k], step);
    dual.objective += tableau.reducedCost[variable[k]] * step;
  }
  solveDisplacement(tableau);
  scorePositions(dual.edges, displacement.index, displacement.count);
  clearListed(displacement);
}
