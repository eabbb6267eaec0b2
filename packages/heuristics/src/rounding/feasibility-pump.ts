/**
 * The objective feasibility pump. It alternates between rounding an LP solution, with propagation, and solving for the
 * LP point nearest to that rounding, while the true objective's weight fades. A repeated rounding is perturbed.
 *
 * The distance to a target strictly inside an integer column's range is taken as linear on the LP solution's side.
 */
import { isFar } from "@zerogap/model/internal";
import { clamp, type Context, isFractional } from "../context.js";

const MAX_ROUNDS = 200;
const OBJECTIVE_DECAY = 0.8;
/** About this many of the least settled columns are flipped to leave a cycle. */
const FLIPS = 15;

export function feasibilityPump(context: Context): void {
  const found = pump(context);
  context.borrowLp().setObjective(undefined);
  if (!found) return;
  context.submit(found);
  if (context.hasContinuous) context.completeByLp(found);
}

function pump(context: Context): Float64Array | undefined {
  const { problem, integers, domain, node } = context;
  const lp = context.borrowLp();
  const values = node.values.slice();
  const target = values.slice();
  const cost = new Float64Array(values.length);
  const norm = Math.sqrt(problem.cost.reduce((sum, entry) => sum + entry * entry, 0));
  const seen = new Set<number>();
  const mark = domain.mark();
  let objectiveWeight = norm > 0 ? Math.sqrt(integers.length) / norm : 0;
  for (let round = 1; round <= MAX_ROUNDS && !context.exhausted; round++) {
    const consistent = roundWithPropagation(context, values, target);
    if (consistent && !context.hasContinuous && context.submit(target)) return undefined;
    // Testing a rounding with the LP costs as much as a round, so it is done ever more rarely.
    const test = consistent && context.hasContinuous && (round & (round - 1)) === 0;
    if (test && context.solveLp() === "optimal") {
      values.set(lp.values());
      domain.backtrack(mark);
      return values;
    }
    domain.backtrack(mark);
    const key = integers.reduce((hash, j) => (Math.imul(hash, 31) + target[j]) | 0, 0);
    if (seen.has(key)) perturb(context, values, target);
    seen.add(key);
    objectiveWeight *= OBJECTIVE_DECAY;
    for (let j = 0; j < cost.length; j++) cost[j] = objectiveWeight * problem.cost[j];
    for (const j of integers) cost[j] += distanceSlope(context, j, values[j], target[j]);
    context.budget.spend(4 * cost.length);
    lp.setObjective(cost);
    if (context.solveLp() !== "optimal") return undefined;
    values.set(lp.values());
    if (!integers.some((j) => isFractional(values[j]))) return values;
  }
  return undefined;
}

function distanceSlope({ domain }: Context, j: number, value: number, target: number): number {
  if (target <= domain.lower[j]) return 1;
  if (target >= domain.upper[j]) return -1;
  // A slope towards an infinite or far bound could make the LP unbounded.
  const slope = isFractional(value) ? Math.sign(value - target) : 0;
  return isFar(slope > 0 ? -domain.lower[j] : domain.upper[j]) ? 0 : slope;
}

/** Leaves the domain at the rounding if propagation found no fault with it. */
function roundWithPropagation(context: Context, values: Float64Array, target: Float64Array): boolean {
  const { domain, integers, random } = context;
  const settled = integers.filter((j) => !isFractional(values[j]) && values[j] > domain.lower[j] + 0.5);
  const fractional = integers.filter((j) => isFractional(values[j]));
  fractional.sort((a, b) => (values[b] % 1) - (values[a] % 1));
  const threshold = 0.3 + 0.2 * (random.next() + random.next());
  let consistent = true;
  for (const columns of [settled, fractional, integers]) {
    for (const j of columns) {
      target[j] = clamp(Math.floor(values[j] + threshold), domain.lower[j], domain.upper[j]);
      if (domain.isFixed(j)) continue;
      const mark = domain.mark();
      if (!consistent || (domain.fix(j, target[j]) && domain.propagate())) continue;
      domain.backtrack(mark);
      consistent = false;
    }
  }
  context.budget.spend(5 * integers.length);
  return consistent;
}

function perturb({ integers, random, domain }: Context, values: Float64Array, target: Float64Array): void {
  const unrest = (j: number): number => Math.abs(values[j] - target[j]);
  const unsettled = integers.filter((j) => unrest(j) > 0.01).sort((a, b) => unrest(b) - unrest(a));
  const flipped = [...unsettled.subarray(0, random.integer(1, FLIPS))];
  flipped.push(integers[random.integer(0, integers.length - 1)]);
  for (const j of flipped) {
    const up = unrest(j) > 0.01 ? values[j] > target[j] : target[j] < domain.upper[j];
    target[j] = clamp(target[j] + (up ? 1 : -1), domain.lower[j], domain.upper[j]);
  }
}
