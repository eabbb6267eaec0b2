/**
 * A pump for problems whose LP is too slow to dive in. With f the fractional part of an integer column, it minimises
 *
 *     cost'x + penalty * the sum of f (1 - f) / 2
 *
 * over the LP's region (Raghavachari's concave penalty). Each stage replaces the sum by its tangent, and makes a few
 * first-order iterations. These start from the middle of the optimal face, so all columns drift to integers together, and
 * the penalty need rise only while they stall. Where that does not move them, a few are rounded up.
 */
import type { Domain } from "@zerogap/propagation";
import { clamp, type Context } from "../context.js";
import { EjectionChains } from "../local-search/ejection-chains.js";
import { descend } from "../local-search/local-search.js";
import { fixInOrder } from "../neighbourhoods/neighbourhood-search.js";
import { Pdhg } from "./pdhg.js";

const FIRST_ITERATIONS = 400;
const STAGE_ITERATIONS = 30;
const MOST_STAGES = 150;
/** At first, rounding every column would change the penalty by this share of the objective's terms. */
const FIRST_PENALTY = 0.005;
/** The penalty grows unless a stage takes the sum below the first share. Above the second, columns are rounded too. */
const SLOW_FALL = 0.96;
const NO_FALL = 0.99;
const PENALTY_GROWTH = 1.25;
/** The first stages are left to the penalty. Later ones round this share of the fractional columns. */
const PATIENT_STAGES = 10;
const ROUNDED_SHARE = 0.04;
/** Each column's tangent is shifted at random, within this width, which breaks symmetry. */
const NOISE = 0.2;
/** The iterations are not accurate enough to tell a smaller fraction from none. */
const LEAST_FRACTION = 0.05;
/** A column rests while its reduced cost is above this share of the penalty. */
const RESTING_MARGIN = 0.25;
/** The repair of the rounded point gets this share of the pump's work. */
const REPAIR_SHARE = 0.15;

/** Long chains of continuous columns converge too slowly, and leave RENS a small sub-MIP anyway. */
export function isMostlyInteger({ integers, problem }: Context): boolean {
  return 2 * integers.length >= problem.matrix.columns;
}

export function firstOrderPump(context: Context): void {
  const { integers, budget } = context;
  const domain = context.globalDomain();
  if (domain.infeasible) return;
  const before = budget.work;
  const values = pump(context, domain);
  if (budget.stopReason()) return;
  context.limitTo(REPAIR_SHARE * (budget.work - before));
  fixInOrder(domain, byFalling(integers, values), values, 0);
  budget.spend(30 * integers.length);
  for (const j of integers) values[j] = clamp(Math.round(values[j]), domain.lower[j], domain.upper[j]);
  if (context.hasContinuous && context.completeAnywhere(values)) return;
  descend(context, new EjectionChains(context, values), Infinity);
}

/** Returns a point that is nearly integral and nearly feasible. What it has rounded stays fixed in the domain. */
function pump(context: Context, domain: Domain): Float64Array {
  const { problem, integers, random, budget } = context;
  const lp = new Pdhg(problem, budget);
  const { values } = lp;
  const [cost, lower, upper] = [problem.cost.slice(), domain.lower.slice(), domain.upper.slice()];
  const shift = values.map(() => NOISE * (random.next() - 0.5));
  const fraction = new Float64Array(values.length);
  lp.iterate({ cost, lower, upper }, Infinity, FIRST_ITERATIONS);
  let penalty = firstPenalty(context, values);
  for (let stage = 0, lastSum = Infinity; stage < MOST_STAGES && !context.exhausted; stage++) {
    let sum = 0;
    for (const j of integers) {
      fraction[j] = values[j] - Math.min(Math.floor(values[j]), upper[j] - 1);
      sum += fraction[j] * (1 - fraction[j]);
      cost[j] = problem.cost[j] + penalty * (0.5 - fraction[j] + shift[j]);
    }
    const fractional = integers.filter((j) => Math.abs(fraction[j] - 0.5) < 0.5 - LEAST_FRACTION);
    budget.spend(15 * integers.length);
    if (fractional.length === 0 && sum < LEAST_FRACTION) break;
    if (sum > SLOW_FALL * lastSum) penalty *= PENALTY_GROWTH;
    if (sum > NO_FALL * lastSum && stage > PATIENT_STAGES) {
      const count = Math.ceil(ROUNDED_SHARE * fractional.length);
      for (const j of byFalling(fractional, fraction).subarray(0, count)) roundUp(domain, j, values[j]);
      for (const j of integers) [lower[j], upper[j]] = [domain.lower[j], domain.upper[j]];
    }
    lastSum = sum;
    lp.iterate({ cost, lower, upper }, RESTING_MARGIN * penalty, STAGE_ITERATIONS);
  }
  return values;
}

function firstPenalty({ problem, integers }: Context, values: Float64Array): number {
  const size = values.reduce((sum, x, j) => sum + Math.abs(problem.cost[j] * x), 0);
  const distance = integers.reduce((sum, j) => sum + Math.abs(values[j] - Math.round(values[j])), 0);
  return (FIRST_PENALTY * Math.max(1, size)) / Math.max(1, distance);
}

function byFalling(columns: Int32Array, key: Float64Array): Int32Array {
  return columns.slice().sort((first, second) => key[second] - key[first]);
}

/** Or down, if propagation rejects that; or not at all. */
function roundUp(domain: Domain, j: number, value: number): void {
  const mark = domain.mark();
  for (const target of [Math.ceil(value), Math.floor(value)]) {
    if (domain.isFixed(j) || (domain.fix(j, target) && domain.propagate())) return;
    domain.backtrack(mark);
  }
}
