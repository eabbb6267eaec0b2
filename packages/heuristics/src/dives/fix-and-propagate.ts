/**
 * Fix and propagate, which needs no LP solution. Integer columns are fixed at a bound, the most constrained first; one LP
 * solve then finds the continuous values. Each rule for the bound is tried until one succeeds.
 */
import { isFar } from "@zerogap/model/internal";
import { Side } from "@zerogap/propagation";
import type { Context } from "../context.js";
import { fixOrAvoid } from "./fixing.js";

/** Whether column j goes to its upper bound. */
type Rule = (context: Context, j: number) => boolean;

/** With equal locks the column is mostly in equations, where raising it settles the most. */
const fewerLocks: Rule = ({ locks }, j) => locks[2 * j + Side.lower] <= locks[2 * j + Side.upper];
/** Locks say little of a binary that switches continuous columns. Such models are often feasible with all on, or all off. */
const SWITCH_RULES: readonly Rule[] = [(): boolean => true, (): boolean => false];

export function fixAndPropagate(context: Context): void {
  const { domain, integers, locks, random, budget } = context;
  const priority = new Float64Array(domain.lower.length);
  for (const j of integers) priority[j] = locks[2 * j] + locks[2 * j + 1] + random.next();
  budget.spend(30 * integers.length);
  const order = integers.slice().sort((first, second) => priority[second] - priority[first]);
  const mark = domain.mark();
  for (const rule of [fewerLocks, ...(context.hasContinuous ? SWITCH_RULES : [])]) {
    if (fixAll(context, order, rule)) complete(context);
    domain.backtrack(mark);
    if (context.improved || context.exhausted || domain.infeasible) return;
  }
}

function fixAll(context: Context, order: Int32Array, rule: Rule): boolean {
  const { domain } = context;
  for (const j of order) {
    if (domain.isFixed(j)) continue;
    const bound = rule(context, j) ? domain.upper[j] : domain.lower[j];
    if (!fixOrAvoid(context, j, isFar(Math.abs(bound)) ? 0 : bound, 0) || context.exhausted) return false;
  }
  return true;
}

function complete(context: Context): void {
  const { domain, search } = context;
  if (!context.hasContinuous) context.submit(domain.lower);
  else if (!search.solveSubMip) context.completeByLp(domain.lower);
  else {
    // There is no good basis to start from, and presolve shrinks an LP with so many fixed columns a great deal.
    const limits = { work: context.remainingWork, nodes: 1 };
    const { values } = search.solveSubMip(domain.lower.slice(), domain.upper.slice(), limits);
    if (values) context.submit(values);
  }
}
