/**
 * Rounds an LP solution one column at a time, and repairs each row that this violates by shifting another of its
 * columns: a fractional one if possible, and otherwise the one whose move endangers the fewest rows.
 */
import { EPSILON } from "@zerogap/model/internal";
import { Side } from "@zerogap/propagation";
import { clamp, type Context, isFractional } from "../context.js";
import { WorkingPoint } from "./working-point.js";

/** Repairs allowed for one rounding. More than this are nearly always a cycle. */
const MAX_REPAIRS = 50;
/** A column is not moved back for this many steps. */
const TABU_STEPS = 10;

export function shifting(context: Context): void {
  const { problem, integers, budget, node, locks } = context;
  const point = new WorkingPoint(problem, node.values, budget);
  const tabuUntil = new Int32Array(locks.length);
  const mostLocks = (j: number): number => Math.max(locks[2 * j], locks[2 * j + 1]);
  const fractional = integers.filter((j) => isFractional(node.values[j])).sort((a, b) => mostLocks(b) - mostLocks(a));
  let step = 0;
  for (const j of fractional) {
    if (!isFractional(point.values[j])) continue;
    const lockDifference = locks[2 * j + Side.upper] - locks[2 * j + Side.lower];
    const up = lockDifference === 0 ? point.values[j] - Math.floor(point.values[j]) > 0.5 : lockDifference > 0;
    point.move(j, up ? Math.ceil(point.values[j]) : Math.floor(point.values[j]));
    tabuUntil[2 * j + (up ? Side.upper : Side.lower)] = step + TABU_STEPS;
    for (let repairs = 0; point.violatedCount > 0; repairs++) {
      if (repairs === MAX_REPAIRS || context.exhausted || !repairRow(context, point, tabuUntil, ++step)) return;
    }
  }
  if (context.submit(point.values) && context.hasContinuous) context.completeByLp(point.values);
}

function repairRow(context: Context, point: WorkingPoint, tabuUntil: Int32Array, step: number): boolean {
  const { rows, locks, problem, domain, random } = context;
  const i = point.violated[random.integer(0, point.violatedCount - 1)];
  const shortfall = point.shortfall(i);
  let best = -1;
  let bestHarm = Infinity;
  let bestTarget = 0;
  for (let k = rows.start[i]; k < rows.start[i + 1]; k++) {
    const j = rows.index[k];
    const value = point.values[j];
    const wanted = value + shortfall / rows.value[k];
    const up = wanted > value;
    const bound = 2 * j + (up ? Side.lower : Side.upper);
    const whole = up ? Math.ceil(wanted - EPSILON) : Math.floor(wanted + EPSILON);
    const target = clamp(problem.integer[j] ? whole : wanted, domain.globalLower[j], domain.globalUpper[j]);
    if (tabuUntil[bound] > step || !((up ? target - value : value - target) > EPSILON)) continue;
    // Locks decide; the cost, squeezed into (-1/2, 1/2), breaks ties.
    const cost = problem.cost[j] * (target - value);
    const settles = problem.integer[j] === 1 && isFractional(value);
    const harm = (settles ? -1 / (1 + locks[bound]) - 1 : locks[bound]) + cost / (2 + 2 * Math.abs(cost));
    if (harm >= bestHarm) continue;
    best = bound;
    bestHarm = harm;
    bestTarget = target;
  }
  context.budget.spend(4 * (rows.start[i + 1] - rows.start[i]));
  if (best < 0) return false;
  point.move(best >> 1, bestTarget);
  tabuUntil[best ^ 1] = step + TABU_STEPS;
  return true;
}
