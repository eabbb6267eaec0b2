import type { Problem } from "@zerogap/model";
import { commonDivisor, isMultiple } from "./common-divisor.js";

/**
 * The largest step such that the objective of every integer point is the offset plus a multiple of it, or 0 if there is
 * none. `impliedInteger` columns count as integer: the optimum is then such a value, but not every feasible point's is.
 */
export function objectiveStep({ cost, integer }: Problem, impliedInteger?: Uint8Array): number {
  let step = 0;
  for (let j = 0; j < cost.length; j++) {
    if (cost[j] === 0) continue;
    if (integer[j] === 0 && !impliedInteger?.[j]) return 0;
    step = commonDivisor(step, cost[j]);
    if (Number.isNaN(step)) return 0;
  }
  return cost.every((entry) => isMultiple(entry, step)) ? step : 0;
}
