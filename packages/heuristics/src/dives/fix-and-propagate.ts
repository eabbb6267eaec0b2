/**
 * Fix and propagate, which needs no LP solution. Integer columns are fixed, the most constrained first, at the bound
 * that endangers fewer rows; one LP solve then finds the continuous values.
 */
import { isFar } from "@zerogap/model/internal";
import { Side } from "@zerogap/propagation";
import type { Context } from "../context.js";
import { fixOrAvoid } from "./fixing.js";

export function fixAndPropagate(context: Context): void {
  const { domain, integers, locks, random, budget, search } = context;
  const priority = new Float64Array(domain.lower.length);
  for (const j of integers) priority[j] = locks[2 * j] + locks[2 * j + 1] + random.next();
  budget.spend(30 * integers.length);
  for (const j of integers.slice().sort((first, second) => priority[second] - priority[first])) {
    if (domain.isFixed(j)) continue;
    // With equal locks the column is mostly in equations, where raising it settles the most.
    const up = locks[2 * j + Side.lower] <= locks[2 * j + Side.upper];
    const bound = up ? domain.upper[j] : domain.lower[j];
    if (!fixOrAvoid(context, j, isFar(Math.abs(bound)) ? 0 : bound, 0) || context.exhausted) return;
  }
  if (!context.hasContinuous) context.submit(domain.lower);
  else if (!search.solveSubMip) context.completeByLp(domain.lower);
  else {
    // There is no good basis to start from, and presolve shrinks an LP with so many fixed columns a great deal.
    const limits = { work: context.remainingWork, nodes: 1 };
    const { values } = search.solveSubMip(domain.lower.slice(), domain.upper.slice(), limits);
    if (values) context.submit(values);
  }
}
