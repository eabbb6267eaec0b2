/**
 * Moving a column from its bound raises the LP's safe bound by at least |rate| per unit, so the column can move at most
 * (cutoff - bound) / |rate|.
 */
import { integerLimit, isFar } from "@zerogap/model/internal";
import { type Domain, Side } from "@zerogap/propagation";
import type { SafeBound } from "@zerogap/simplex/internal";
import { pooledReals } from "@zerogap/sparse/internal";

/** Tightens the local bounds of integer columns. */
export function fixByReducedCosts(domain: Domain, { value, rate, origin }: SafeBound, integers: Int32Array): void {
  const { lower, upper } = domain;
  const room = domain.cutoff - value;
  if (!(room < Infinity)) return;
  for (let k = 0; k < integers.length; k++) {
    const j = integers[k];
    if (!(rate[j] * ((rate[j] > 0 ? upper[j] : lower[j]) - origin[j]) > room)) continue;
    const steps = stepsWithin(room, rate[j]);
    if (!isFar(steps)) domain.deduce(j, rate[j] > 0 ? Side.upper : Side.lower, origin[j] + Math.sign(rate[j]) * steps);
  }
  domain.budget.spend(integers.length);
}

function stepsWithin(room: number, rate: number): number {
  return integerLimit(Math.max(0, room) / Math.abs(rate));
}

/** The reduced costs of root LPs, which fix more columns everywhere each time that the cutoff falls. */
export class RootReducedCosts {
  /** By integer column: from the LP in which moving it by one unit costs most. */
  private readonly bound: Float64Array;
  private readonly origin: Float64Array;
  private readonly rate: Float64Array;

  constructor(
    private readonly domain: Domain,
    private readonly integers: Int32Array,
  ) {
    this.bound = pooledReals(integers.length).fill(-Infinity);
    this.origin = pooledReals(integers.length);
    this.rate = pooledReals(integers.length);
  }

  /** Call for an LP over the global bounds. */
  record(safe: SafeBound): void {
    const { integers, bound, origin, rate } = this;
    for (let k = 0; k < integers.length; k++) {
      const j = integers[k];
      if (safe.rate[j] === 0 || safe.value + Math.abs(safe.rate[j]) <= bound[k] + Math.abs(rate[k])) continue;
      bound[k] = safe.value;
      origin[k] = safe.origin[j];
      rate[k] = safe.rate[j];
    }
  }

  apply(): void {
    const { domain, integers, bound, origin, rate } = this;
    if (domain.cutoff === Infinity) return;
    for (let k = 0; k < integers.length; k++) {
      if (rate[k] === 0) continue;
      const j = integers[k];
      const steps = stepsWithin(domain.cutoff - bound[k], rate[k]);
      if (isFar(steps)) continue;
      if (rate[k] > 0 && origin[k] + steps < domain.globalUpper[j]) {
        domain.tightenGlobally(j, Side.upper, origin[k] + steps);
      } else if (rate[k] < 0 && origin[k] - steps > domain.globalLower[j]) {
        domain.tightenGlobally(j, Side.lower, origin[k] - steps);
      }
    }
    domain.budget.spend(2 * integers.length);
  }
}
