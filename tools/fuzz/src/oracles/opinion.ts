/** What is said of a model without proof. It counts against an answer only once exact arithmetic bears it out. */
import { solveExactly } from "../exact/branch-and-bound.js";
import { completeExactly } from "../exact/completion.js";
import { combine, type Facts, isComplete, NO_FACTS } from "../exact/facts.js";
import { pointFault } from "../checks/point-check.js";
import { contradiction, type Claim } from "../checks/claim-check.js";
import { activityOf, type Draft, minimized, objectiveTerms } from "../models/draft.js";

export interface Opinion {
  readonly status: string;
  readonly values?: ArrayLike<number>;
}

export interface Settlement {
  readonly facts: Facts;
  /** Whether exact arithmetic ran out of effort first. */
  readonly gaveUp: boolean;
}

/** In entries of the exact tableau: some seconds. */
const SETTLING_EFFORT = 2e7;

export function plantedOpinion({ columns }: Draft): Opinion {
  return { status: "planted", values: columns.map(({ planted }) => planted) };
}

/**
 * Whether rounding the rows to doubles explains why the facts beat the claim: to first order, or, since a degenerate
 * basis can hide that, because the claim has the best integers and completes them best in the rows as doubles.
 */
export function isIllPosed(draft: Draft, claim: Claim, facts: Facts): boolean {
  if (!contradiction(draft, claim, { ...facts, attained: facts.attained + (facts.noise ?? 0) })) return true;
  if (!claim.values || completeExactly(draft, claim.values, SETTLING_EFFORT).attained > facts.attained) return false;
  const asGiven = completeExactly(draft, claim.values, SETTLING_EFFORT, "binary");
  return Number.isFinite(asGiven.attained) && !contradiction(draft, claim, { ...asGiven, floor: facts.floor });
}

/** Exact facts on the point at issue if the opinion speaks against the claim; undefined if it does not. */
export function settle(draft: Draft, claim: Claim, { status, values }: Opinion): Settlement | undefined {
  const point = values && Array.from(values, (x, j) => (draft.columns[j].integer ? Math.round(x) : x));
  const isPoint = point !== undefined && pointFault(draft, point) === undefined;
  const attained = isPoint ? minimized(draft, activityOf(objectiveTerms(draft), point) + draft.offset) : Infinity;
  const isBeaten = contradiction(draft, claim, { attained, floor: -Infinity }) !== undefined;
  const statuses = [status, claim.status];
  const differsOnRay = statuses.includes("unbounded") && statuses.includes("optimal");
  if (!isBeaten && !differsOnRay) return undefined;
  const completed = isPoint ? completeExactly(draft, point, SETTLING_EFFORT) : NO_FACTS;
  // The floor of a completion holds only for the point's own choices.
  const facts = { ...completed, floor: -Infinity };
  if (!differsOnRay || contradiction(draft, claim, facts)) return { facts, gaveUp: !isComplete(completed) };
  const whole = combine(facts, solveExactly(draft, SETTLING_EFFORT));
  return { facts: whole, gaveUp: !isComplete(whole) && whole.floor === -Infinity };
}
