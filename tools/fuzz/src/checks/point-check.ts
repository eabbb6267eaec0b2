/** The documented promises on a reported point, written out again so that they do not rest on the solver's own check. */
import { activityOf, type Draft, objectiveTerms, type Term } from "../models/draft.js";

/** 1e-6, and room for the rounding of this check itself. */
const TOLERANCE = 1.000001e-6;
/** How much of an integer column's term counts towards its row's size. */
const WHOLE_TERM_SHARE = 1e-7;
/** An objective is the sum of its terms, up to this share of the largest. */
const SUM_ROUNDING = 1e-12;

/** What is wrong with the point, or undefined. */
export function pointFault({ columns, rows, sets }: Draft, values: ArrayLike<number>): string | undefined {
  if (values.length !== columns.length) return `there are ${values.length} values`;
  for (const [j, { lower, upper, integer, semiContinuous }] of columns.entries()) {
    const x = values[j];
    if (!Number.isFinite(x) || (integer && !Number.isInteger(x))) return `x${j} = ${x} is not a value of its kind`;
    const miss = semiContinuous && x === 0 ? 0 : Math.max(lower - x, x - upper);
    if (miss > (integer ? 0 : TOLERANCE * Math.max(1, Math.abs(x)))) return `x${j} = ${x} is outside its bounds`;
  }
  for (const [i, { terms, lower, upper, indicator }] of rows.entries()) {
    if (indicator && values[indicator.column] !== indicator.value) continue;
    const activity = activityOf(terms, values);
    const miss = Math.max(lower - activity, activity - upper);
    const inexact = terms.filter(([j]) => !columns[j].integer);
    const size = Math.max(largestTerm(inexact, values), WHOLE_TERM_SHARE * largestTerm(terms, values));
    if (miss > TOLERANCE * size) return `row r${i} is missed by ${miss}`;
  }
  for (const [n, { type, columns: members }] of sets.entries()) {
    const isNonzero = members.map((j) => values[j] !== 0);
    if (isNonzero.lastIndexOf(true) - isNonzero.indexOf(true) >= type) return `set s${n} has too many nonzeros`;
  }
  return undefined;
}

/** `extra` is rounding that the reported value has had beyond that of its own sum. */
export function objectiveFault(
  draft: Draft,
  values: ArrayLike<number>,
  reported: number,
  extra = 0,
): string | undefined {
  const terms = objectiveTerms(draft);
  const objective = activityOf(terms, values) + draft.offset;
  const rounding = extra + SUM_ROUNDING * Math.max(largestTerm(terms, values), Math.abs(draft.offset));
  return Math.abs(objective - reported) <= rounding ? undefined : `the objective is ${objective}, not ${reported}`;
}

/** At least 1. */
function largestTerm(terms: readonly Term[], values: ArrayLike<number>): number {
  return terms.reduce((largest, [j, a]) => Math.max(largest, Math.abs(a * values[j])), 1);
}
