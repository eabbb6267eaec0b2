/** Steps that all dives share. */
import { DUAL_TOLERANCE, INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import { Side } from "@zerogap/propagation";
import { clamp, type Context } from "../context.js";

/** Values tried for a general integer column. */
const MAX_ATTEMPTS = 3;

/**
 * Fixes a column at the allowed value nearest to `value`. If propagation rejects that, the column is moved off it,
 * towards `second` where there is room. False if that fails too.
 */
export function fixOrAvoid(context: Context, j: number, value: number, second: number): boolean {
  const { domain } = context;
  for (let attempts = 0; !domain.isFixed(j); attempts++) {
    const target = clamp(value, domain.lower[j], domain.upper[j]);
    const mark = domain.mark();
    if (domain.fix(j, target) && context.propagate()) return true;
    domain.backtrack(mark);
    const up = target <= domain.lower[j] || (target < domain.upper[j] && second > target);
    const avoided = up ? domain.decide(j, Side.lower, target + 1) : domain.decide(j, Side.upper, target - 1);
    if (attempts === MAX_ATTEMPTS || !avoided || !context.propagate()) return false;
  }
  return true;
}

/** A nonbasic column cannot move further than (cutoff - objective) / |reduced cost| from its LP value. */
export function fixByReducedCosts(
  { domain, integers, budget }: Context,
  objective: number,
  values: Float64Array,
  reducedCosts: Float64Array,
): void {
  const gap = domain.cutoff - objective;
  if (gap === Infinity) return;
  const { lower, upper } = domain;
  for (let k = 0; k < integers.length; k++) {
    const j = integers[k];
    const size = Math.abs(reducedCosts[j]);
    if (size <= DUAL_TOLERANCE || size * (upper[j] - lower[j]) <= gap) continue;
    const reach = gap / size + INTEGRALITY_TOLERANCE;
    if (reducedCosts[j] > 0) domain.deduce(j, Side.upper, values[j] + reach);
    else domain.deduce(j, Side.lower, values[j] - reach);
  }
  budget.spend(integers.length);
}
