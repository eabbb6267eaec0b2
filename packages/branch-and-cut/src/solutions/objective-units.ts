/**
 * The search minimises the objective without its constant, scaled by a power of two to a typical cost of 1 to 1024.
 * Every tolerance on it comes from the whole problem: a component, a sub-MIP or a worker inherits the `GapRule`.
 */
import type { Problem } from "@zerogap/model";
import { costScale, OPTIMALITY_TOLERANCE, roundingError, senseSign, ZERO_TOLERANCE } from "@zerogap/model/internal";
import { objectiveStep } from "@zerogap/presolve/internal";
import type { MipOptions } from "../options.js";

const DEFAULT_GAP = 1e-4;

/** When a solution is good enough, in the search's units. */
export interface GapRule {
  readonly relative: number;
  /** Undefined unless the user has set it. */
  readonly absolute: number | undefined;
  /** The least that one unit of a column can add to the objective, or its step if that is less. */
  readonly unit: number;
  /** What the user's objective has and the search's lacks. */
  readonly constant: number;
}

/** The search's objective is `factor` times the user's, less its constant. */
export interface ObjectiveUnits {
  readonly factor: number;
  readonly gaps: GapRule;
}

export function chooseUnits(problem: Problem, { gap, absoluteGap, solutionCount = 1 }: MipOptions): ObjectiveUnits {
  const scale = costScale(problem.cost);
  const factor = senseSign(problem) * scale;
  const smallest = problem.cost.reduce((least, cost) => Math.min(least, Math.abs(cost) || Infinity), Infinity);
  const gaps = {
    relative: gap ?? (solutionCount > 1 ? 0 : DEFAULT_GAP),
    absolute: absoluteGap === undefined ? undefined : scale * absoluteGap,
    unit: smallest === Infinity ? 1 : scale * Math.min(smallest, objectiveStep(problem) || Infinity),
    constant: factor * problem.offset,
  };
  return { factor, gaps };
}

export function inSearchUnits(problem: Problem, { factor }: ObjectiveUnits): Problem {
  const cost = factor === 1 ? problem.cost : problem.cost.map((entry) => factor * entry + 0);
  return { ...problem, sense: "minimize", offset: 0, cost };
}

/**
 * Objectives that differ by less count as equal: what moving the cheapest column by the feasibility tolerance is worth,
 * at most, plus the rounding error of terms whose absolute values add up to `magnitude`.
 */
export function objectiveTolerance({ unit, absolute = Infinity }: GapRule, magnitude: number): number {
  const wanted = Math.max(OPTIMALITY_TOLERANCE * Math.min(1, unit), ZERO_TOLERANCE * magnitude);
  const allowed = Math.min(wanted, OPTIMALITY_TOLERANCE * unit, absolute);
  return Math.max(allowed, ZERO_TOLERANCE * unit) + roundingError(magnitude);
}

/** By how much a solution may beat this objective unnoticed. A constant can narrow the gap, but never widen it. */
export function allowedGap({ relative, absolute = 0, constant }: GapRule, objective: number): number {
  return Math.max(absolute, relative * Math.min(Math.abs(objective), Math.abs(objective + constant)));
}

/** For a part of the problem whose optimum is taken as exact. */
export function withoutGap(gaps: GapRule): GapRule {
  const { absolute = Infinity, unit } = gaps;
  return { ...gaps, relative: 0, absolute: absolute < OPTIMALITY_TOLERANCE * Math.min(1, unit) ? absolute : undefined };
}
