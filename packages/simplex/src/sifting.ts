/**
 * Sifting, for LPs with far more columns than rows. Most columns are fixed at a bound, where they cost an iteration
 * nothing. The LP on the others is solved, the fixed columns that its duals (or its proof of infeasibility) make most
 * attractive are released, and so on until none is.
 */
import type { Engine, EngineOptions, SimplexStatus } from "./engine.js";
import type { Tableau } from "./state/tableau.js";
import { changeBounds } from "./state/working-data.js";

/** Below this many columns per row, or columns in all, pricing everything costs less than the extra pivots. */
const LEAST_COLUMNS_PER_ROW = 20;
const LEAST_COLUMNS = 15_000;
/** A round releases this many columns per row, plus a constant. */
const RELEASED_PER_ROW = 1;
const RELEASED_BASE = 300;
/** By then the working set is large, and the rest is released at once. */
const MOST_ROUNDS = 40;

export function isWorthSifting({ rows, columns }: Tableau): boolean {
  return columns >= Math.max(LEAST_COLUMNS, LEAST_COLUMNS_PER_ROW * rows);
}

/** Leaves the true bounds in place and a basis that is usually optimal. */
export function sift(engine: Engine, options: EngineOptions): void {
  const { tableau } = engine;
  const lower = tableau.lp.lower.slice();
  const upper = tableau.lp.upper.slice();
  let held = holdColumns(tableau);
  const attraction = new Float64Array(tableau.columns);
  const release = (j: number): void => changeBounds(tableau, j, lower[j], upper[j]);
  const lastIteration = tableau.iterations + options.iterationLimit;
  const batch = RELEASED_BASE + RELEASED_PER_ROW * tableau.rows;
  let status: SimplexStatus = "optimal";
  let released = cheapestPerRow(tableau, held);
  for (let round = 0; round < MOST_ROUNDS && released.length > 0; round++) {
    released.forEach(release);
    held = held.filter((j) => tableau.move[j] === 0);
    const method = status === "infeasible" || round === 0 ? "dual" : "auto";
    status = engine.solve({
      ...options,
      method,
      cutoff: undefined,
      iterationLimit: lastIteration - tableau.iterations,
    });
    if (status !== "optimal" && status !== "infeasible") break;
    engine.ensureSolution();
    for (const j of held) {
      const direction = tableau.value[j] === lower[j] ? 1 : -1;
      const rate = status === "optimal" ? -tableau.reducedCostOf(j) : farkasRate(engine, j);
      attraction[j] = direction * rate;
    }
    tableau.work += tableau.matrix.start[tableau.columns] + 10 * held.length;
    released = mostAttractive(held, attraction, tableau.dualTolerance, batch);
  }
  held.forEach(release);
}

/** Fixes the columns that rest at a bound, and lists them. */
function holdColumns(tableau: Tableau): Int32Array {
  const { move, value, columns } = tableau;
  const held = new Int32Array(columns).map((_, j) => j).filter((j) => Math.abs(move[j]) === 1);
  for (const j of held) changeBounds(tableau, j, value[j], value[j]);
  return held;
}

/** For each row, the held column that costs least per entry among those that it has. */
function cheapestPerRow({ matrix: { start, index }, cost, rows }: Tableau, held: Int32Array): Int32Array {
  const best = new Int32Array(rows).fill(-1);
  const price = new Float64Array(rows).fill(Infinity);
  for (const j of held) {
    const own = cost[j] / (start[j + 1] - start[j]);
    for (let k = start[j]; k < start[j + 1]; k++) {
      if (own >= price[index[k]]) continue;
      price[index[k]] = own;
      best[index[k]] = j;
    }
  }
  return best.filter((j) => j >= 0);
}

/** How fast raising column `j` undoes the proof, per unit of its cost. */
function farkasRate({ tableau, proof }: Engine, j: number): number {
  return tableau.dotColumn(j, proof.multipliers.value) / (1 + Math.abs(tableau.cost[j]));
}

function mostAttractive(held: Int32Array, attraction: Float64Array, least: number, count: number): Int32Array {
  const attractive = held.filter((j) => attraction[j] > least);
  if (attractive.length <= count) return attractive;
  const threshold = Float64Array.from(attractive, (j) => attraction[j]).sort()[attractive.length - count];
  return attractive.filter((j) => attraction[j] >= threshold).subarray(0, 2 * count);
}
