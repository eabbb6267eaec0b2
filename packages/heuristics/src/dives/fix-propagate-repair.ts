/**
 * Fix, propagate and repair, for models on which dives fail. Integer columns are fixed at a randomised rounding of the LP
 * solution, the largest first. A column that propagation allows no value does not end the dive: it keeps its rounding, and
 * local search repairs the rows that are violated at the end.
 */
import { clamp, type Context } from "../context.js";
import { EjectionChains } from "../local-search/ejection-chains.js";
import { descend } from "../local-search/local-search.js";
import { fixOrAvoid } from "./fixing.js";

/** Random noise on the LP values, so that each call takes another path. */
const NOISE = 0.3;
/** The share of the work that is kept for the repair. */
const REPAIR_SHARE = 0.5;

export function fixPropagateRepair(context: Context): void {
  const { domain, integers, node, random, budget, remainingWork } = context;
  const values = node.values.slice();
  for (const j of integers) values[j] += NOISE * (random.next() - 0.5);
  budget.spend(30 * integers.length);
  for (const j of integers.slice().sort((first, second) => values[second] - values[first])) {
    if (context.remainingWork < REPAIR_SHARE * remainingWork || budget.stopReason()) break;
    const mark = domain.mark();
    if (!fixOrAvoid(context, j, Math.round(values[j]), values[j])) domain.backtrack(mark);
    if (domain.infeasible) return;
  }
  const start = values.map((value, j) => clamp(value, domain.lower[j], domain.upper[j]));
  if (context.hasContinuous && integers.every((j) => domain.isFixed(j)) && context.completeByLp(start)) return;
  descend(context, new EjectionChains(context, start), Infinity);
}
