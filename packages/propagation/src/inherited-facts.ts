/** Copies conflicts, cliques and implications from one domain into another, whose problem is a restriction of the first. */
import type { Side } from "./bounds.js";
import type { Domain } from "./domain.js";

/** How the ancestor's columns relate to the heir's. */
export interface Descent {
  /** The heir's column that has the same value, or -1. */
  readonly place: Int32Array;
  /** Bounds that hold at all of the heir's points. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Call with the heir's trail empty. */
export function inheritFacts(heir: Domain, ancestor: Domain, descent: Descent): void {
  inheritConflicts(heir, ancestor, descent);
  inheritCliques(heir, ancestor, descent.place);
  inheritImplications(heir, ancestor, descent.place);
}

/** The newest come last, and half of the heir's room is left for its own. */
function inheritConflicts(heir: Domain, { conflicts, integer }: Domain, { place, lower, upper }: Descent): void {
  const { start, bound, level, count } = conflicts;
  const first = Math.max(0, count - (heir.conflicts.capacity >> 1));
  for (let c = first; c < count; c++) {
    const bounds: number[] = [];
    const levels: number[] = [];
    let k = start[c];
    for (; k < start[c + 1]; k++) {
      const j = bound[k] >> 1;
      if ((bound[k] & 1 ? lower[j] : -upper[j]) >= level[k]) continue;
      if (place[j] < 0 || integer[j] === 0) break;
      bounds.push(2 * place[j] + (bound[k] & 1));
      levels.push(level[k]);
    }
    if (k === start[c + 1]) addConflict(heir, bounds, levels);
  }
  heir.budget.spend(2 * (start[count] - start[first]));
}

/** Adds a conflict on integer columns that was found elsewhere. It takes effect from the next change of its bounds. */
export function addConflict(domain: Domain, bounds: readonly number[], levels: readonly number[]): void {
  const { globalLevel } = domain;
  domain.knownSolution?.checkConflict(bounds, levels, bounds.length);
  if (bounds.some((bound, k) => levels[k] > -globalLevel[bound ^ 1])) return;
  const open = [...bounds.keys()].filter((k) => levels[k] > globalLevel[bounds[k]]);
  if (open.length === 0) domain.failGlobally();
  else if (open.length === 1) {
    const [bound, level] = [bounds[open[0]], levels[open[0]]];
    domain.tightenGlobally(bound >> 1, ((bound & 1) ^ 1) as Side, bound & 1 ? level - 1 : 1 - level);
  } else {
    domain.conflicts.add(
      Int32Array.from(open, (k) => bounds[k]),
      Float64Array.from(open, (k) => levels[k]),
      open.length,
    );
  }
}

/** The heir finds those of its rows itself. */
function inheritCliques(heir: Domain, { cliques }: Domain, place: Int32Array): void {
  for (let c = 0; c < cliques.count && cliques.propagatingCount > 0; c++) {
    if (cliques.isRemoved(c) || cliques.row(c) >= 0) continue;
    const literals: number[] = [];
    for (let k = cliques.start[c]; k < cliques.start[c + 1]; k++) {
      const j = place[cliques.literals[k] >> 1];
      if (j >= 0 && heir.isBinary(j)) literals.push(2 * j + (cliques.literals[k] & 1));
    }
    if (literals.length > 1 && !heir.cliques.adjacent(literals[0], literals[literals.length - 1]))
      heir.cliques.add(literals);
    heir.budget.spend(4 + cliques.size(c));
  }
}

function inheritImplications(heir: Domain, { implications }: Domain, place: Int32Array): void {
  const { start, end, item, value } = implications.ofLiteral;
  for (let literal = 0; literal < end.length && implications.count > 0; literal++) {
    const binary = place[literal >> 1];
    if (binary < 0 || !heir.isBinary(binary)) continue;
    for (let k = start[literal]; k < end[literal]; k++) {
      const j = place[item[k] >> 1];
      if (j < 0 || heir.isBinary(j) || (item[k] & 1 ? value[k] <= heir.lower[j] : value[k] >= heir.upper[j])) continue;
      heir.implications.add(2 * binary + (literal & 1), j, (item[k] & 1) as Side, value[k]);
    }
    heir.budget.spend(4 * (end[literal] - start[literal]));
  }
}
