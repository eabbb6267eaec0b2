/**
 * Enforces, in one formulation, the implications that no row stands for. A bound enters the domain, and from there the
 * LP, once its binary is fixed. An LP solution that misses it before then is branched on.
 */
import { FEASIBILITY_TOLERANCE } from "@zerogap/model/internal";
import { type Domain, Side } from "@zerogap/propagation";
import type { ColumnMap } from "../column-map.js";
import { excessOver, type Implication, violationOf } from "./implications.js";

export class BranchedImplications {
  /** In the domain's columns. */
  readonly list: Implication[] = [];

  /** `implications` are in the original columns. Those of which presolve has fixed one end are settled here. */
  constructor(
    private readonly domain: Domain,
    implications: readonly Implication[],
    { place, fixed }: ColumnMap,
  ) {
    for (const original of implications) {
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
      for (const implication of list) this.apply(implication);
      domain.budget.spend(4 * list.length);
      if (domain.trail.size + domain.globalChanges === before || !domain.propagate()) return !domain.infeasible;
    }
  }

  /** The binary, not yet fixed, of the implication that an LP solution misses most; -1 if there is none. */
  mostViolated(values: Float64Array): number {
    let binary = -1;
    let largest = FEASIBILITY_TOLERANCE;
    for (const implication of this.list) {
      const violation = violationOf(implication, values);
      if (violation <= largest || this.domain.isFixed(implication.binary)) continue;
      binary = implication.binary;
      largest = violation;
    }
    return binary;
  }

  private apply(implication: Implication): void {
    const { binary, when, column, side, limit } = implication;
    const { lower, upper } = this.domain;
    if (lower[binary] === upper[binary]) {
      if (lower[binary] === when) this.tighten(column, side, limit);
    } else if (excessOver(implication, side === Side.upper ? lower[column] : upper[column]) > FEASIBILITY_TOLERANCE) {
      this.tighten(binary, (1 - when) as Side, 1 - when);
    }
  }

  private tighten(column: number, side: Side, value: number): void {
    const { domain } = this;
    if (domain.infeasible) return;
    if (domain.trail.size === 0) domain.tightenGlobally(column, side, value);
    else domain.deduce(column, side, value);
  }
}
