/**
 * Turns a user's start, in which NaN marks an unknown value, into a solution. In turn: take it as it is; keep its
 * integer values and find the rest by a sub-MIP, or by a dive; repair it by local search.
 */
import type { Context } from "./context.js";
import { DIVE_RULES, lpDive } from "./dives/lp-dives.js";
import { fixInOrder } from "./neighbourhoods/neighbourhood-search.js";
import { jumpFrom } from "./rounding/feasibility-jump.js";

const NODE_LIMIT = 500;

export function completeStart(context: Context, start: Float64Array): void {
  const { domain, search, integers } = context;
  if (start.every(Number.isFinite) && context.submit(start)) return;
  const mark = domain.mark();
  const given = integers.filter((j) => Number.isFinite(start[j]));
  fixInOrder(domain, given, start, -Infinity);
  if (search.solveSubMip && integers.some((j) => !domain.isFixed(j))) {
    const limits = { work: context.remainingWork / 2, nodes: NODE_LIMIT };
    const { values } = search.solveSubMip(domain.lower.slice(), domain.upper.slice(), limits);
    if (values && context.submit(values)) return;
  }
  if (context.solveLp() === "optimal") {
    context.node.read(search);
    lpDive(context, DIVE_RULES.fractionalDive);
  }
  domain.backtrack(mark);
  if (context.improved) return;
  jumpFrom(context, [start.map((value) => (Number.isFinite(value) ? value : 0))]);
}
