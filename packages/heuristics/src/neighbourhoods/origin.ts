import type { Context } from "../context.js";

/**
 * The column from which a neighbourhood grows. Every other one is drawn by its part in the gap, which is what it costs
 * in the incumbent beyond its cost in the root's LP. That finds the few penalties that are paid among many columns.
 */
export function drawOrigin({ problem, search, root, integers, random, budget }: Context, calls: number): number {
  const { cost } = problem;
  const { incumbent = root.values } = search;
  const part = (j: number): number => Math.max(0, cost[j] * (incumbent[j] - root.values[j]));
  if (calls % 2 === 0) {
    budget.spend(4 * cost.length);
    let left = random.next() * cost.reduce((sum, _, j) => sum + part(j), 0);
    for (let j = 0; j < cost.length; j++) if ((left -= part(j)) < 0) return j;
  }
  return integers[random.integer(0, integers.length - 1)];
}
