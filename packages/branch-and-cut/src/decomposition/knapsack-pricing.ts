/**
 * Solves a block that is one integer inequality, as a bin is, by dynamic programming over its capacity. Each column starts at
 * the bound where it takes up least, and its range is split into steps of 1, 2, 4 and so on, each an item to take or leave.
 */
import type { Budget, Problem } from "@zerogap/model";

/** A table may have this many cells, which take a few milliseconds. */
const MOST_CELLS = 3e6;

interface Item {
  readonly column: number;
  readonly step: number;
  readonly weight: number;
  readonly gain: number;
}

/** An optimal solution. Undefined if the problem is of another kind, too large, or infeasible. */
export function solveKnapsack(problem: Problem, budget: Budget): Float64Array | undefined {
  const { matrix, rowLower, rowUpper, colLower, colUpper, integer, cost } = problem;
  const isInequality = matrix.rows === 1 && (rowLower[0] === -Infinity || rowUpper[0] === Infinity);
  if (!isInequality || integer.includes(0) || matrix.value.length !== matrix.columns) return undefined;
  const sign = rowUpper[0] < Infinity ? 1 : -1;
  const values = new Float64Array(matrix.columns);
  const items: Item[] = [];
  let capacity = sign > 0 ? rowUpper[0] : -rowLower[0];
  for (let j = 0; j < matrix.columns; j++) {
    const a = sign * matrix.value[j];
    const direction = a > 0 ? 1 : -1;
    const range = colUpper[j] - colLower[j];
    values[j] = a > 0 ? colLower[j] : colUpper[j];
    capacity -= a * values[j];
    if (![a, values[j], range, capacity].every(Number.isSafeInteger)) return undefined;
    for (let left = range, size = 1; left > 0 && direction * cost[j] < 0; left -= size, size *= 2) {
      const step = direction * Math.min(size, left);
      items.push({ column: j, step, weight: a * step, gain: -cost[j] * step });
    }
  }
  if (capacity < 0 || (items.length + 1) * (capacity + 1) > MOST_CELLS) return undefined;
  for (const { column, step } of bestItems(items, capacity)) values[column] += step;
  budget.spend(items.length * (capacity + 50));
  return values;
}

function bestItems(items: readonly Item[], capacity: number): Item[] {
  const best = new Float64Array(capacity + 1);
  const isTaken = new Uint8Array(items.length * best.length);
  items.forEach(({ weight, gain }, k) => {
    for (let room = capacity, at = k * best.length; room >= weight; room--) {
      if (best[room - weight] + gain <= best[room]) continue;
      best[room] = best[room - weight] + gain;
      isTaken[at + room] = 1;
    }
  });
  const taken: Item[] = [];
  for (let k = items.length - 1, room = capacity; k >= 0; k--) {
    if (isTaken[k * best.length + room] === 0) continue;
    taken.push(items[k]);
    room -= items[k].weight;
  }
  return taken;
}
