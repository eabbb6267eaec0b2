/**
 * Enforces, in one formulation, the indicators that no row stands for. A bound enters the domain, and from there the
 * LP, once its binary is fixed. An LP solution that misses it before then is branched on.
 */
import { FEASIBILITY_TOLERANCE } from "@zerogap/model/internal";
import { type Domain, Side } from "@zerogap/propagation";
import type { ColumnMap } from "../column-map.js";
import { excessOver, type IndicatorBound, violationOf } from "./indicators.js";

export class BranchedIndicators {
  /** In the domain's columns. */
  readonly list: IndicatorBound[] = [];

  /** `indicators` are in the original columns. Those of which presolve has fixed one end are settled here. */
  constructor(
    private readonly domain: Domain,
    indicators: readonly IndicatorBound[],
    { place, fixed }: ColumnMap,
  ) {
    for (const original of indicators) {
      const { when, side, limit } = original;
      const binary = place[original.binary];
      const column = place[original.column];
      if (binary < 0 && Math.round(fixed[original.binary]) !== when) continue;
      if (column < 0 && excessOver(original, fixed[original.column]) <= FEASIBILITY_TOLERANCE) continue;
      if (binary >= 0 && column >= 0) this.list.push({ binary, when, column, side, limit });
      else if (column >= 0) domain.tightenGlobally(column, side, limit);
      else if (binary >= 0) domain.tightenGlobally(binary, (1 - when) as Side, 1 - when);
      else domain.failGlobally();
    }
  }

  /** Tightens the domain until nothing follows. False if it is infeasible. */
  propagate(): boolean {
    const { domain, list } = this;
    for (;;) {
      const before = domain.trail.size + domain.globalChanges;
      for (const indicator of list) this.apply(indicator);
      domain.budget.spend(4 * list.length);
      if (domain.trail.size + domain.globalChanges === before || !domain.propagate()) return !domain.infeasible;
    }
  }

  /** The binary, not yet fixed, of the indicator that an LP solution misses most; -1 if there is none. */
  mostViolated(values: Float64Array): number {
    let binary = -1;
    let largest = FEASIBILITY_TOLERANCE;
    for (const indicator of this.list) {
      const violation = violationOf(indicator, values);
      if (violation <= largest || this.domain.isFixed(indicator.binary)) continue;
      binary = indicator.binary;
      largest = violation;
    }
    return binary;
  }

  private apply(indicator: IndicatorBound): void {
    const { binary, when, column, side, limit } = indicator;
    const { domain } = this;
    const { lower, upper } = domain;
    if (lower[binary] === upper[binary]) {
      if (lower[binary] === when) domain.imply(column, side, limit, 2 * binary + when);
    } else if (excessOver(indicator, side === Side.upper ? lower[column] : upper[column]) > FEASIBILITY_TOLERANCE) {
      domain.imply(binary, (1 - when) as Side, 1 - when, 2 * column + (side ^ 1));
    }
  }
}
