/**
 * A nonbasic column with reduced cost d raises the LP's objective by at least |d| per unit that it moves, so it can
 * move at most (cutoff - objective) / |d|.
 */
import { INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import { type Domain, Side } from "@zerogap/propagation";
import { pooledReals } from "@zerogap/sparse/internal";
import type { NodeLp } from "./node-lp.js";

/** Smaller reduced costs may be rounding errors. */
const SMALLEST_REDUCED_COST = 1e-6;

/** Tightens the local bounds of integer columns from the optimal LP. */
export function fixByReducedCosts(domain: Domain, lp: NodeLp, integers: Int32Array): void {
  const { move, reducedCost, lower, upper, value, lp: scaled } = lp.tableau;
  const room = (domain.cutoff - lp.objective) * scaled.costScale;
  if (!(room < Infinity)) return;
  for (let k = 0; k < integers.length; k++) {
    const j = integers[k];
    const rate = move[j] * reducedCost[j];
    if (!(rate > SMALLEST_REDUCED_COST && rate * (upper[j] - lower[j]) > room) || Math.abs(move[j]) !== 1) continue;
    const steps = Math.floor((room / rate) * scaled.scale[j] + INTEGRALITY_TOLERANCE);
    domain.deduce(j, move[j] > 0 ? Side.upper : Side.lower, value[j] * scaled.scale[j] + move[j] * steps);
  }
  domain.budget.spend(integers.length);
}

/** The reduced costs of root LPs, which fix more columns everywhere each time that the cutoff falls. */
export class RootReducedCosts {
  /** By column: the LP in which moving it by one unit costs most, as its objective, value and reduced cost. */
  private readonly objective: Float64Array;
  private readonly value: Float64Array;
  private readonly reducedCost: Float64Array;

  constructor(
    private readonly domain: Domain,
    private readonly integers: Int32Array,
  ) {
    this.objective = pooledReals(integers.length).fill(-Infinity);
    this.value = pooledReals(integers.length);
    this.reducedCost = pooledReals(integers.length);
  }

  /** Call with an optimal LP over the global bounds. */
  record(lp: NodeLp): void {
    const { integers, objective, value, reducedCost } = this;
    const { move, reducedCost: scaledReducedCost } = lp.tableau;
    const values = lp.values();
    const reducedCosts = lp.reducedCosts();
    for (let k = 0; k < integers.length; k++) {
      const j = integers[k];
      if (Math.abs(move[j]) !== 1 || !(move[j] * scaledReducedCost[j] > SMALLEST_REDUCED_COST)) continue;
      if (lp.objective + Math.abs(reducedCosts[j]) <= objective[k] + Math.abs(reducedCost[k])) continue;
      objective[k] = lp.objective;
      value[k] = values[j];
      reducedCost[k] = reducedCosts[j];
    }
  }

  apply(): void {
    const { domain, integers, objective, value, reducedCost } = this;
    if (domain.cutoff === Infinity) return;
    for (let k = 0; k < integers.length; k++) {
      if (reducedCost[k] === 0) continue;
      const j = integers[k];
      const steps = Math.floor(
        Math.max(0, domain.cutoff - objective[k]) / Math.abs(reducedCost[k]) + INTEGRALITY_TOLERANCE,
      );
      if (reducedCost[k] > 0 && value[k] + steps < domain.globalUpper[j]) {
        domain.tightenGlobally(j, Side.upper, value[k] + steps);
      } else if (reducedCost[k] < 0 && value[k] - steps > domain.globalLower[j]) {
        domain.tightenGlobally(j, Side.lower, value[k] - steps);
      }
    }
    domain.budget.spend(2 * integers.length);
  }
}
