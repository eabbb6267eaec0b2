/** When an answer is wrong. Every allowance here is one that the manual states. */
import type { Facts } from "../exact/facts.js";
import { type Draft, minimized } from "../models/draft.js";
import { objectiveFault, pointFault } from "./point-check.js";

export interface Point {
  readonly objective: number;
  readonly values: ArrayLike<number>;
}

/** The parts of a result that say something about the model. */
export interface Claim extends Partial<Point> {
  readonly status: string;
  readonly bound?: number;
  readonly solutions?: readonly Point[];
  /** The relative gap that the solve was allowed, as a share of the objective without its constant. */
  readonly allowedGap: number;
  /** The rounding error that large terms, which the draft lacks or cancels, force on the bound. Default 0. */
  readonly boundRounding?: number;
}

/** Objectives count as equal within this, relative above 1. The last digit is room for the rounding of the check. */
const OBJECTIVE_TOLERANCE = 1.01e-6;

/** A proven bound gives up the rounding of its duals' terms as well as the costs', so it may lie this many times further out. */
const PROOF_TERMS = 4;

/** What is wrong with the answer on its face, or undefined. */
export function inconsistency(draft: Draft, claim: Claim): string | undefined {
  const { status, objective, values, bound, solutions = [], boundRounding = 0 } = claim;
  const own = values && objective !== undefined ? [{ objective, values }] : [];
  if (own.length === 0 && (status === "optimal" || status === "unbounded")) return `${status} without a point`;
  for (const point of [...own, ...solutions]) {
    const fault = pointFault(draft, point.values) ?? objectiveFault(draft, point.values, point.objective);
    if (fault) return fault;
  }
  if (Number.isNaN(bound)) return "the bound is NaN";
  if (objective === undefined || bound === undefined) return undefined;
  const gap = minimized(draft, objective - bound);
  const isTooWide =
    status === "optimal" && gap > allowance(draft, objective, claim.allowedGap) + PROOF_TERMS * boundRounding;
  const isCrossed = gap < -allowance(draft, objective, 0) - boundRounding;
  return isTooWide || isCrossed ? `${status} at ${objective}, with bound ${bound}` : undefined;
}

/** How exact facts refute the answer, or undefined. */
export function contradiction(draft: Draft, claim: Claim, { attained, floor }: Facts): string | undefined {
  const { status, objective, bound, allowedGap, boundRounding = 0 } = claim;
  const witness = attained === -Infinity ? "it is unbounded" : `an exact point has ${minimized(draft, attained)}`;
  if (status === "infeasible") return attained < Infinity ? `infeasible, but ${witness}` : undefined;
  if (status === "unbounded") {
    return Number.isFinite(floor) ? `unbounded, but nothing beats ${minimized(draft, floor)}` : undefined;
  }
  const isBeaten = (value: number, gap: number, rounding = 0): boolean =>
    attained < minimized(draft, value) - (Number.isFinite(value) ? allowance(draft, value, gap) + rounding : 0);
  if (status === "optimal" && objective !== undefined && isBeaten(objective, allowedGap)) {
    return `optimal at ${objective}, but ${witness}`;
  }
  return bound !== undefined && isBeaten(bound, 0, boundRounding)
    ? `${status} with bound ${bound}, but ${witness}`
    : undefined;
}

/** Whether the point is better than any exactly feasible one. That is within the tolerances, and so is not wrong. */
export function leansOnTolerance(draft: Draft, { objective }: Claim, { floor }: Facts): boolean {
  return objective !== undefined && minimized(draft, objective) < floor - allowance(draft, objective, 0);
}

function allowance({ offset }: Draft, objective: number, gap: number): number {
  return gap * Math.abs(objective - offset) + OBJECTIVE_TOLERANCE * Math.max(1, Math.abs(objective));
}
