/**
 * The five list-fixing dives of Bixby, Fenelon, Gu, Rothberg and Wunderling. Each fixes the integer columns in its own
 * order, with quick propagation after every fixing. The list is worked off in stages; between them the LP is solved and
 * its reduced costs fix more. There are at most five solves.
 */
import { Side } from "@zerogap/propagation";
import { type Context, isFractional, LpPoint } from "../context.js";
import { fixByReducedCosts, fixOrAvoid } from "./fixing.js";

const MAX_SOLVES = 5;

export interface FixingOrder {
  /** Whether a column that is whole in the LP is fixed before the fractional ones. If not, it waits until the end. */
  early(context: Context, point: LpPoint, j: number): boolean;
  /** Fractional columns are fixed by falling priority. */
  priority(context: Context, j: number, fraction: number): number;
  roundsUp(context: Context, j: number, fraction: number): boolean;
}

const never = (): boolean => false;
const nearness = (_context: Context, _j: number, fraction: number): number => Math.abs(fraction - 0.5);
const toNearest = (_context: Context, _j: number, fraction: number): boolean => fraction >= 0.5;

export const FIXING_ORDERS = {
  basicsFirstDive: { early: never, priority: nearness, roundsUp: toNearest },
  largestFirstDive: {
    early: ({ domain }, { values }, j) => values[j] > domain.lower[j] + 0.5,
    priority: (_context, _j, fraction) => fraction,
    roundsUp: () => true,
  },
  nonbasicsFirstDive: { early: () => true, priority: nearness, roundsUp: toNearest },
  fewestLocksDive: {
    early: never,
    priority: ({ locks }, j, fraction) => Math.abs(locks[2 * j] - locks[2 * j + 1]) + fraction,
    roundsUp: ({ locks }, j, fraction) => locks[2 * j + Side.upper] - locks[2 * j + Side.lower] + fraction >= 0.5,
  },
  reducedCostDive: {
    early: ({ problem }, { reducedCosts }, j) => Math.abs(reducedCosts[j]) > Math.abs(problem.cost[j]) / 2,
    priority: ({ problem }, j, fraction) => Math.abs(problem.cost[j]) * Math.abs(fraction - 0.5),
    roundsUp: toNearest,
  },
} satisfies Record<string, FixingOrder>;

export function listDive(context: Context, order: FixingOrder): void {
  const { domain, search, integers } = context;
  const fractional = new Int32Array(integers.length);
  const solved = new LpPoint(domain.lower.length);
  let point = context.node;
  for (let solvesLeft = MAX_SOLVES; ; solvesLeft--) {
    const count = context.listFractional(point.values, fractional);
    if (count === 0) break;
    if (solvesLeft === 0 || context.exhausted) return;
    fixByReducedCosts(context, point.objective, point.values, point.reducedCosts);
    if (!context.propagate()) return;
    if (!fixWhole(context, point, (j) => order.early(context, point, j))) return;
    if (!fixFractional(context, order, point.values, fractional.subarray(0, count), solvesLeft)) return;
    if (solvesLeft === 1 && !fixWhole(context, point, () => true)) return;
    if (solvesLeft === 1 && !context.hasContinuous) return void context.submit(domain.lower);
    if (context.solveLp() !== "optimal") return;
    solved.read(search);
    point = solved;
  }
  context.submit(point.values);
}

function fixWhole(context: Context, { values }: LpPoint, chosen: (j: number) => boolean): boolean {
  const { domain, integers, budget } = context;
  for (let k = 0; k < integers.length; k++) {
    const j = integers[k];
    if (domain.isFixed(j) || isFractional(values[j]) || !chosen(j)) continue;
    if (!fixOrAvoid(context, j, Math.round(values[j]), Infinity) || budget.stopReason()) return false;
  }
  return true;
}

/** Fixes this stage's share of the fractional columns. */
function fixFractional(
  context: Context,
  order: FixingOrder,
  values: Float64Array,
  columns: Int32Array,
  stages: number,
): boolean {
  const fraction = (j: number): number => values[j] - Math.floor(values[j]);
  const ranked = Array.from(columns, (j) => ({ j, priority: order.priority(context, j, fraction(j)) }));
  ranked.sort((first, second) => second.priority - first.priority);
  context.budget.spend(20 * ranked.length);
  return ranked.slice(0, Math.ceil(ranked.length / stages)).every(({ j }) => {
    const value = Math.floor(values[j]) + (order.roundsUp(context, j, fraction(j)) ? 1 : 0);
    return fixOrAvoid(context, j, value, values[j]);
  });
}
