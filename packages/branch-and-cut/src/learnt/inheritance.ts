/**
 * Carries what one run has learnt into a restart or a sub-MIP. Every point of the heir's problem postsolves to one of the
 * ancestor's with the same objective, so a fact about columns that have kept their meaning still holds. One that needs a
 * column which is gone, and was not fixed, is dropped.
 */
import type { Cut } from "@zerogap/cuts";
import type { Problem } from "@zerogap/model";
import type { Domain } from "@zerogap/propagation";
import { inheritFacts } from "@zerogap/propagation/internal";
import { mapRows } from "../column-map.js";
import type { Formulation } from "../formulation.js";
import type { LearntStore } from "./learnt-store.js";

interface Learner {
  readonly domain: Domain;
  readonly learnt: LearntStore;
}

/** The bounds are those that the heir was given. */
export interface Ancestor extends Learner, Pick<Problem, "colLower" | "colUpper"> {
  readonly cuts: readonly Cut[];
  /** How many of the heir's presolves came before the ancestor's columns. */
  readonly depth: number;
}

export function ancestorOf(
  { domain, learnt, lp }: Learner & { readonly lp: { readonly cuts: readonly Cut[] } },
  bounds: Pick<Problem, "colLower" | "colUpper">,
  depth: number,
): Ancestor {
  return { domain, learnt, cuts: lp.cuts, depth, ...bounds };
}

/** Call at the root, after probing. */
export function inherit(
  { domain, learnt, formulation }: Learner & { readonly formulation: Formulation },
  ancestor: Ancestor,
): void {
  const { colLower, colUpper } = ancestor;
  const place = formulation.placesSince(ancestor.depth, colLower.length);
  place.forEach((j, old) => j >= 0 && learnt.pseudocosts.inherit(j, ancestor.learnt.pseudocosts, old));
  inheritFacts(domain, ancestor.domain, { place, lower: colLower, upper: colUpper });
  const usable = ancestor.cuts.filter(({ index }) => index.every((j) => place[j] >= 0 || colLower[j] === colUpper[j]));
  for (const cut of usable) {
    const [row] = mapRows({ place, fixed: colLower }, [cut]);
    domain.budget.spend(4 * cut.index.length);
    if (!row?.index.length) continue;
    learnt.inheritCut({
      ...cut,
      index: Int32Array.from(row.index),
      value: Float64Array.from(row.value),
      upper: row.upper,
      integral: false,
    });
  }
}
