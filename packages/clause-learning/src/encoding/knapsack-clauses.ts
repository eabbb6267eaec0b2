/**
 * A row of binary views says that the weights of the true ones fit a capacity. It is equivalent to one clause for each
 * minimal cover, a least set that does not fit. If every pair is a cover, it is an at-most-one row; if covers are few, their
 * clauses replace it; otherwise it stays linear.
 */
import type { ConstraintStore } from "../constraint-store.js";
import { isTrue, type Term } from "../literals.js";

/** Covers are enumerated only in rows of at most this length. */
const LONGEST_ENUMERATED = 8;

const weightOf = (terms: readonly Term[]): number => terms.reduce((sum, { coefficient }) => sum + coefficient, 0);

/** Whether no two terms fit together. */
export function isAtMostOne(terms: readonly Term[], capacity: number): boolean {
  let [lightest, next] = [Infinity, Infinity];
  for (const { coefficient } of terms) {
    next = Math.min(next, Math.max(lightest, coefficient));
    lightest = Math.min(lightest, coefficient);
  }
  return lightest + next > capacity;
}

/** Whether the terms fit as soon as any one is left out. */
export function isClause(terms: readonly Term[], capacity: number): boolean {
  const excess = weightOf(terms) - capacity;
  return terms.every(({ coefficient }) => coefficient >= excess);
}

/** The minimal covers of terms sorted by falling weight, or undefined if there are more than terms. */
function fewCovers(terms: readonly Term[], capacity: number): (readonly Term[])[] | undefined {
  const [total, heaviest, lightest] = [weightOf(terms), terms[0], terms[terms.length - 1]];
  if (isClause(terms, capacity)) return [terms];
  if (total - heaviest.coefficient <= capacity && heaviest.coefficient + lightest.coefficient > capacity) {
    return terms.slice(1).map((term) => [heaviest, term]);
  }
  if (terms.length > LONGEST_ENUMERATED) return undefined;
  const covers: Term[][] = [];
  const extend = (chosen: Term[], from: number, room: number): void => {
    if (room < 0) covers.push(chosen);
    for (let k = from; room >= 0 && k < terms.length && covers.length <= terms.length; k++) {
      extend([...chosen, terms[k]], k + 1, room - terms[k].coefficient);
    }
  };
  extend([], 0, capacity);
  return covers.length <= terms.length ? covers : undefined;
}

/** The views are binary, and the row holds if all are false. */
export function addKnapsack(store: ConstraintStore, allTerms: readonly Term[], limit: number): void {
  const capacity = limit - store.leastOf(allTerms);
  for (const { view, coefficient } of allTerms) if (coefficient > capacity) store.addFact(isTrue(view ^ 1));
  const terms = allTerms.filter(({ coefficient }) => coefficient <= capacity);
  if (weightOf(terms) <= capacity) return;
  if (isAtMostOne(terms, capacity)) return store.addAtMostOne(terms.map(({ view }) => view));
  terms.sort((a, b) => b.coefficient - a.coefficient);
  const covers = fewCovers(terms, capacity);
  if (!covers) store.addRow(terms, capacity + store.leastOf(terms));
  for (const cover of covers ?? []) store.addClause(cover.map(({ view }) => isTrue(view ^ 1)));
}
