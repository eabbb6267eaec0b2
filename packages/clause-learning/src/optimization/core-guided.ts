/**
 * Core-guided search (OLL) with stratification. It keeps the objective as constant + sum w[k] y[k], and assumes that every
 * y[k] of large weight is at its lower bound. If the assumptions of a core K cannot all hold, then s = sum over K of
 * (y[k] - lower[k]) is at least 1. The least weight w in K moves from those terms to the new variable s, which raises the
 * bound by w. New variables are assumed only once the others can all hold, so that cores overlap little; after that come
 * the terms of smaller weight. The rewritten objective is also a row, which every other strategy propagates.
 */
import { LARGEST_BOUND } from "../kernels/trail.kernel.js";
import type { Leaves, Parts } from "../leaves.js";
import { atMost, type Literal, type Term } from "../literals.js";
import { FOCUSED } from "./descent.js";
import type { Strategy } from "./strategy.js";

/** Each stratum takes the weights down to this share of the largest that is not assumed yet. */
const STRATUM_SHARE = 0.5;
/** The work for showing that a core can do without one member, and for all the tries on one core. */
const WORK_PER_REMOVAL = 20_000;
const WORK_PER_CORE = 500_000;

export class CoreGuided implements Strategy {
  /** By view. */
  private readonly weights: Map<number, number>;
  private constant = 0;
  private readonly waiting = new Set<number>();
  private leastAssumedWeight = Infinity;
  private assumptions: Literal[] | undefined = undefined;
  private row = -1;
  private isRowStale = false;
  private isUsable: boolean;

  constructor(
    private readonly parts: Parts,
    private readonly leaves: Leaves,
  ) {
    const { terms } = parts.objective;
    this.weights = new Map(terms.map(({ view, coefficient }) => [view, coefficient]));
    this.isUsable = terms.length > 1;
  }

  get applies(): boolean {
    return this.isUsable && this.parts.objective.hasGap;
  }

  end(): void {
    const { store, objective } = this.parts;
    if (!this.isRowStale || store.isRefuted) return;
    if (this.row >= 0) store.removeRow(this.row);
    this.row = objective.addLowerEstimate(this.terms(), this.constant);
    this.isRowStale = false;
  }

  step(until: number): void {
    const { cdcl, store, objective } = this.parts;
    this.assumptions ??= this.assumeStratum();
    const outcome = cdcl.solve(this.assumptions, FOCUSED, until);
    if (outcome === "paused" || outcome === "refuted") return;
    if (outcome === "core") this.relax(this.minimize(this.coreOf(this.assumptions)));
    else {
      this.leaves.visit();
      this.widenStratum();
    }
    this.assumptions = undefined;
    objective.raise(this.constant + store.leastOf(this.terms()));
  }

  private terms(): Term[] {
    return Array.from(this.weights, ([view, coefficient]) => ({ view, coefficient }));
  }

  private openTerms(): Term[] {
    const { store, cdcl } = this.parts;
    cdcl.spend(40 * this.weights.size);
    return this.terms().filter(({ view }) => store.lower(view) < store.upper(view));
  }

  private assumeStratum(): Literal[] {
    if (this.leastAssumedWeight === Infinity) this.widenStratum();
    return this.openTerms()
      .filter(({ view, coefficient }) => coefficient >= this.leastAssumedWeight && !this.waiting.has(view))
      .sort((a, b) => b.coefficient - a.coefficient)
      .map(({ view }) => atMost(view, this.parts.store.lower(view)));
  }

  private widenStratum(): void {
    if (this.waiting.size > 0) return this.waiting.clear();
    const left = this.openTerms().filter(({ coefficient }) => coefficient < this.leastAssumedWeight);
    this.leastAssumedWeight = STRATUM_SHARE * left.reduce((most, { coefficient }) => Math.max(most, coefficient), 0);
  }

  private coreOf(assumptions: readonly Literal[]): Literal[] {
    const views = new Set(this.parts.cdcl.core());
    return assumptions.filter(({ view }) => views.has(view));
  }

  /** Tries to do without each member in turn, the lightest first. */
  private minimize(first: Literal[]): Literal[] {
    const { cdcl } = this.parts;
    const until = cdcl.work + WORK_PER_CORE;
    let core = first;
    for (const member of first.toReversed()) {
      if (core.length === 1 || cdcl.work >= until) break;
      if (!core.includes(member)) continue;
      const rest = core.filter((other) => other !== member);
      if (cdcl.solve(rest, FOCUSED, cdcl.work + WORK_PER_REMOVAL) === "core") core = this.coreOf(rest);
    }
    return core;
  }

  private relax(core: readonly Literal[]): void {
    const { store, objective } = this.parts;
    // A member whose bound has risen since it was assumed is the whole core, and counts already.
    if (core.some(({ view, bound }) => store.upper(view) < bound)) return;
    const members = core.map(({ view }) => ({ view: view ^ 1, coefficient: 1 }));
    const weight = members.reduce((least, { view }) => Math.min(least, this.weights.get(view) ?? 0), Infinity);
    const least = store.leastOf(members);
    const gap = objective.limit - this.constant - store.leastOf(this.terms());
    const most = Math.min(store.mostOf(members) - least, Math.floor(gap / weight));
    this.isUsable = most <= LARGEST_BOUND;
    if (!this.isUsable) return;
    const sum = store.addVariable(
      1,
      most,
      members.reduce((total, { view }) => total + store.knownValue(view), -least),
    );
    store.addClause(core.map(({ view, bound }) => atMost(view, bound - 1)));
    store.addRow([...members, { view: sum ^ 1, coefficient: 1 }], least);
    for (const { view } of members) {
      const rest = (this.weights.get(view) ?? 0) - weight;
      if (rest > 0) this.weights.set(view, rest);
      else this.weights.delete(view);
    }
    this.weights.set(sum, weight);
    this.constant += weight * least;
    this.waiting.add(sum);
    this.isRowStale = true;
  }
}
