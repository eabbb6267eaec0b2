/**
 * Gives each inequality sum a[k] view[k] <= b, with or without a condition, to the cheapest propagator that is exact for
 * it: a bound, clauses, an at-most-one row, difference edges, or else a linear row. Real data are first scaled to integers
 * and b is rounded outward, so that no point is lost that meets the inequality, or misses it only by rounding.
 */
import { FEASIBILITY_TOLERANCE } from "@zerogap/model/internal";
import type { ConstraintStore } from "../constraint-store.js";
import { LARGEST_BOUND, trueBound } from "../kernels/trail.kernel.js";
import { atMost, isTrue, type Term } from "../literals.js";
import { type Inequality, nameSums } from "./at-most-one-sums.js";
import { greatestCommonDivisor, scaleToIntegers } from "./integer-scaling.js";
import { addKnapsack } from "./knapsack-clauses.js";

/** A row may be missed by this much, or less if its coefficients are below 1: safely within what the check accepts. */
const ALLOWED_MISS = FEASIBILITY_TOLERANCE / 2;
/** A binary column with a larger coefficient is taken as a condition, lest scaling round the other terms away. */
const HUGE_COEFFICIENT = 2 ** 36;
/** A difference with more binary terms stays a linear row, since each subset of them may need an edge. */
const MOST_EDGE_CONDITIONS = 3;

export class Inequalities {
  /** A binary view that is always true. */
  private readonly truth: number;
  private readonly conjunctions = new Map<string, number>();
  /** Rows of binary views, which wait for `flush`. */
  private waiting: Inequality[] | undefined = [];
  private readonly timed = new Set<number>();
  private readonly magnitudeOf = (view: number): number => Math.max(this.store.upper(view), -this.store.lower(view));

  constructor(private readonly store: ConstraintStore) {
    this.truth = store.addVariable(1, 1, 1);
  }

  /** Whether a variable is an end of an edge with a condition, as a start time is. */
  isTimed(variable: number): boolean {
    return this.timed.has(variable);
  }

  /** `condition` is a binary view without which the inequality need not hold. */
  add(terms: readonly Term[], limit: number, condition: number = this.truth): void {
    const { store } = this;
    if (limit === Infinity || store.upper(condition) < trueBound(condition)) return;
    const huge = terms.find(({ view, coefficient }) => coefficient > HUGE_COEFFICIENT && store.isBinary(view));
    if (huge && condition === this.truth) return this.addCases(terms, limit, huge);
    const scaled = scaleToIntegers(terms, this.magnitudeOf);
    const largest = terms.reduce((most, { coefficient }) => Math.max(most, coefficient), 0);
    const miss = ALLOWED_MISS * Math.min(1, largest || 1) + roundingOf(limit);
    this.addIntegral(scaled.terms, Math.floor(scaled.scale * (limit + miss) + scaled.error), condition);
  }

  /** Adds the rows that have waited to be seen together, unless `isInterrupted` says to stop. No later row waits. */
  flush(isInterrupted: () => boolean): void {
    const rows = nameSums(this.store, this.waiting ?? []);
    this.waiting = undefined;
    for (const { terms, limit } of rows) if (!isInterrupted()) this.addIntegral(terms, limit, this.truth);
  }

  /** One inequality for each value of a binary term. */
  private addCases(terms: readonly Term[], limit: number, { view, coefficient }: Term): void {
    const rest = terms.filter((term) => term.view !== view);
    for (const value of [this.store.lower(view), this.store.upper(view)]) {
      const rounding = value === 0 ? 0 : roundingOf(limit) + roundingOf(coefficient);
      this.add(rest, limit - coefficient * value + rounding, value === trueBound(view) ? view : view ^ 1);
    }
  }

  private addIntegral(allTerms: readonly Term[], wholeLimit: number, condition: number): void {
    const { store } = this;
    let terms: Term[] = [];
    let limit = wholeLimit;
    let divisor = 0;
    for (const term of allTerms) {
      const { view, coefficient } = term;
      if (view >> 1 === condition >> 1) limit -= coefficient * (view === condition ? 1 : -1) * trueBound(condition);
      else if (store.lower(view) === store.upper(view)) limit -= coefficient * store.lower(view);
      else {
        terms.push(term);
        if (divisor !== 1) divisor = greatestCommonDivisor(coefficient, divisor);
      }
    }
    if (divisor > 1) {
      terms = terms.map(({ view, coefficient }) => ({ view, coefficient: coefficient / divisor }));
      limit = Math.floor(limit / divisor);
    }
    const excess = store.mostOf(terms) - limit;
    if (excess <= 0) return;
    if (store.leastOf(terms) > limit) return store.addFact(isTrue(condition ^ 1));
    if (store.isBinary(condition)) {
      terms.push({ view: condition, coefficient: excess });
      limit += excess * trueBound(condition);
    }
    this.classify(terms, limit);
  }

  private classify(terms: Term[], limit: number): void {
    const { store } = this;
    const general = terms.filter(({ view }) => !store.isBinary(view));
    if (general.length === 0) {
      return this.waiting ? void this.waiting.push({ terms, limit }) : addKnapsack(store, terms, limit);
    }
    const binary = terms.filter(({ view }) => store.isBinary(view));
    // What the general terms may add up to while every binary view is false.
    const room = limit - store.leastOf(binary);
    if (general.length === 1 && binary.length <= 1) return this.addVariableBound(general[0], binary, room);
    const isDifference =
      general.length === 2 &&
      general[0].coefficient === general[1].coefficient &&
      binary.length <= MOST_EDGE_CONDITIONS;
    if (!isDifference || !this.addEdges(general, binary, room)) store.addRow(terms, limit);
  }

  private addVariableBound({ view, coefficient }: Term, binary: readonly Term[], room: number): void {
    this.store.addFact(atMost(view, Math.floor(room / coefficient)));
    for (const term of binary) {
      this.store.addClause([isTrue(term.view ^ 1), atMost(view, Math.floor((room - term.coefficient) / coefficient))]);
    }
  }

  /** u + v <= w is the edge -v >= u - w. Returns false, and adds nothing, if a weight is too large. */
  private addEdges([u, v]: readonly Term[], binary: readonly Term[], room: number): boolean {
    const { store } = this;
    const cases = Array.from({ length: 2 ** binary.length }, (_, subset) => {
      const chosen = binary.filter((_, k) => (subset >> k) & 1);
      const left = chosen.reduce((rest, { coefficient }) => rest - coefficient, room);
      return { views: chosen.map(({ view }) => view), most: Math.floor(left / u.coefficient) };
    }).filter(({ most }) => most < store.upper(u.view) + store.upper(v.view));
    if (cases.some(({ most }) => Math.abs(most) > LARGEST_BOUND)) return false;
    for (const { views, most } of cases) store.addEdge(u.view, v.view ^ 1, -most, this.conjunction(views));
    if (binary.length > 0) this.timed.add(u.view >> 1).add(v.view >> 1);
    return true;
  }

  /** A binary view that is true if and only if all these are. */
  private conjunction(views: number[]): number {
    if (views.length < 2) return views[0] ?? this.truth;
    const { store } = this;
    const key = views.sort((a, b) => a - b).join();
    const known = this.conjunctions.get(key);
    if (known !== undefined) return known;
    const all = store.addVariable(0, 1, Number(views.every((view) => store.knownValue(view) === trueBound(view))));
    store.addClause([isTrue(all), ...views.map((view) => isTrue(view ^ 1))]);
    for (const view of views) store.addClause([isTrue(all ^ 1), isTrue(view)]);
    this.conjunctions.set(key, all);
    return all;
  }
}

/** How far a double may be from the decimal number that it stands for, and from a product with it. */
function roundingOf(x: number): number {
  return Number.isSafeInteger(x) ? 0 : 2 * Number.EPSILON * Math.abs(x);
}
