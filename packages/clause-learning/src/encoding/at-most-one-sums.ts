/**
 * Names for sums of binary views of which at most one is true. Such a sum is itself binary: "works on this day", "plays at
 * home in this round". With a variable for it, a row over several sums becomes short, often a clause; it propagates before
 * the sum's members are known; and learnt clauses and decisions can speak of the sum as a whole.
 */
import type { ConstraintStore } from "../constraint-store.js";
import { trueBound } from "../kernels/trail.kernel.js";
import type { Term } from "../literals.js";
import { isAtMostOne, isClause } from "./knapsack-clauses.js";

/** The terms add up to at most the limit. */
export interface Inequality {
  readonly terms: readonly Term[];
  readonly limit: number;
}

/** Terms of one row with one coefficient, whose views, or else all their negations, are in one set. */
interface Overlap {
  readonly set: number;
  readonly isNegated: number;
  readonly terms: Term[];
}

/** A view is looked for in no more sets, so that the work stays linear. */
const MOST_SETS_PER_VIEW = 8;

class ViewSets {
  readonly members: number[][] = [];
  private readonly setsOf: number[][] = [];

  add(views: number[]): void {
    for (const view of views) {
      const sets = (this.setsOf[view] ??= []);
      if (sets.length < MOST_SETS_PER_VIEW) sets.push(this.members.length);
    }
    this.members.push(views);
  }

  /** Disjoint overlaps of two terms or more, largest first. With `whole`, only those that are a whole set. */
  cover(terms: readonly Term[], whole: boolean): Overlap[] {
    const overlaps = new Map<number, Overlap>();
    for (const term of terms) {
      for (let isNegated = 0; isNegated < 2; isNegated++) {
        for (const set of this.setsOf[term.view ^ isNegated] ?? []) {
          const overlap = overlaps.get(2 * set + isNegated);
          if (!overlap) overlaps.set(2 * set + isNegated, { set, isNegated, terms: [term] });
          else if (overlap.terms[0].coefficient === term.coefficient) overlap.terms.push(term);
        }
      }
    }
    const taken = new Set<Term>();
    const shared = [...overlaps.values()].filter((overlap) => overlap.terms.length > 1);
    return shared
      .sort((a, b) => b.terms.length - a.terms.length)
      .flatMap((overlap) => {
        const left = overlap.terms.filter((term) => !taken.has(term));
        if (left.length < (whole ? this.members[overlap.set].length : 2)) return [];
        for (const term of left) taken.add(term);
        return [{ ...overlap, terms: left }];
      });
  }
}

const viewsOf = (terms: readonly Term[], isNegated = 0): number[] => terms.map(({ view }) => view ^ isNegated);

/** The sums worth a name: those that together halve a row, and those that a row needs to be large. */
function chooseSums(store: ConstraintStore, rows: readonly Inequality[]): ViewSets {
  const [atMostOnes, sums] = [new ViewSets(), new ViewSets()];
  const others: (readonly Term[])[] = [];
  for (const { terms, limit } of rows) {
    // With all views false, even those that have been fixed since the row was made.
    const capacity = terms.reduce((room, { view, coefficient }) => room + coefficient * (view & 1), limit);
    if (isAtMostOne(terms, capacity)) atMostOnes.add(viewsOf(terms));
    else if (!isClause(terms, capacity)) others.push(terms);
  }
  const chosen = new Set<string>();
  for (const terms of others) {
    const overlaps = atMostOnes.cover(terms, false);
    const saved = overlaps.reduce((sum, overlap) => sum + overlap.terms.length - 1, 0);
    for (const overlap of overlaps) {
      const views = viewsOf(overlap.terms, overlap.isNegated).sort((a, b) => a - b);
      const isUseful = 2 * saved >= terms.length || overlap.isNegated;
      if (!isUseful || chosen.has(views.join()) || chosen.size >= store.variables) continue;
      chosen.add(views.join());
      sums.add(views);
    }
  }
  return sums;
}

/** Rows of binary views that say the same as these, with new variables for sums, and the rows that define those. */
export function nameSums(store: ConstraintStore, rows: readonly Inequality[]): readonly Inequality[] {
  const sums = chooseSums(store, rows);
  if (sums.members.length === 0) return rows;
  const definitions: Inequality[] = [];
  const names: number[] = [];
  // An odd view is -1 when false, so the members add up to the name less the number of odd ones.
  const oddCount = (set: number): number => sums.members[set].reduce((count, view) => count + (view & 1), 0);
  const define = (set: number): number => {
    const views = sums.members[set];
    const name = store.addVariable(0, 1, Number(views.some((view) => store.knownValue(view) === trueBound(view))));
    store.branchOn(name >> 1, "early");
    for (const isNegated of [0, 1]) {
      const terms = [...views, name ^ 1].map((view) => ({ view: view ^ isNegated, coefficient: 1 }));
      definitions.push({ terms, limit: (isNegated ? 1 : -1) * oddCount(set) });
    }
    return name;
  };
  const rewritten = rows.map((row) => {
    const replaced = new Set<Term>();
    let { limit } = row;
    const named = sums.cover(row.terms, true).map(({ set, isNegated, terms }) => {
      const { coefficient } = terms[0];
      for (const term of terms) replaced.add(term);
      limit += (isNegated ? -1 : 1) * coefficient * oddCount(set);
      return { view: (names[set] ??= define(set)) ^ isNegated, coefficient };
    });
    return { terms: [...named, ...row.terms.filter((term) => !replaced.has(term))], limit };
  });
  return [...definitions, ...rewritten];
}
