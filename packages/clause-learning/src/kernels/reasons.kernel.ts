/**
 * Reasons, computed only when conflict analysis asks. The reason of an entry is a set of literals, true before it, that
 * imply as much of its bound as is needed. What is not needed, and what a row has to spare, weakens the reason: literals
 * are left out or get lower bounds, which makes the learnt clause more general. Literals of level 0 are left out.
 */
import type { int } from "@zerogap/sparse/internal";
import type { State } from "./state.kernel.js";
import {
  boundBefore,
  BY_BROKEN_EDGE,
  BY_CLAUSE,
  BY_CYCLE,
  BY_EDGE,
  BY_LITERAL,
  BY_ROW,
  type Trail,
  trueBound,
} from "./trail.kernel.js";
import { HEADER } from "./watched-literals.kernel.js";

/** A stack of literals. */
export interface Reasons {
  view: Int32Array;
  bound: Int32Array;
  /** For a literal from a row, its coefficient. */
  weight: Float64Array;
  size: int;
  capacity: int;
}

export function pushLiteral(reasons: Reasons, trail: Trail, view: int, bound: int): void {
  if (bound <= trail.root[view]) return;
  reasons.view[reasons.size] = view;
  reasons.bound[reasons.size] = bound;
  reasons.size++;
}

/** Pushes the reason why the view of `entry` is at least `needed`. */
export function explain(state: State, entry: int, needed: int): void {
  const { trail, reasons, edges } = state;
  const cause = trail.cause[entry];
  const first = trail.first[entry];
  trail.work += 4;
  if (cause === BY_LITERAL) pushLiteral(reasons, trail, first, trail.second[entry]);
  else if (cause === BY_CLAUSE) explainClause(state, first, trail.view[entry]);
  else if (cause === BY_ROW) explainRow(state, entry, needed);
  else if (cause === BY_CYCLE) explainCycle(state, first);
  else if (cause === BY_EDGE) {
    pushLiteral(reasons, trail, edges.condition[first], trueBound(edges.condition[first]));
    pushLiteral(reasons, trail, edges.source[first], needed - edges.weight[first]);
  } else if (cause === BY_BROKEN_EDGE) {
    pushLiteral(reasons, trail, edges.source[first ^ 1], trail.second[entry]);
    pushLiteral(reasons, trail, edges.source[first], 1 - trail.second[entry] - edges.weight[first]);
  }
}

function explainClause(state: State, clause: int, implied: int): void {
  const { trail, reasons } = state;
  const { arena } = state.clauses;
  const end = clause + arena[clause];
  trail.work += arena[clause] >> 1;
  for (let at = clause + HEADER; at < end; at += 2) {
    if (arena[at] !== implied) pushLiteral(reasons, trail, arena[at] ^ 1, 1 - arena[at + 1]);
  }
}

function explainCycle(state: State, closing: int): void {
  const { trail, reasons, edges } = state;
  const target = edges.source[closing ^ 1] ^ 1;
  let edge = closing;
  pushLiteral(reasons, trail, edges.condition[edge], trueBound(edges.condition[edge]));
  while (edges.source[edge] !== target) {
    edge = trail.first[trail.latest[edges.source[edge]]];
    pushLiteral(reasons, trail, edges.condition[edge], trueBound(edges.condition[edge]));
  }
}

/** With the needed literal false, the row is violated by 1 + `spare`. */
function explainRow(state: State, entry: int, needed: int): void {
  const { trail, reasons, rows } = state;
  const { view, coefficient } = rows;
  const { lower, root } = trail;
  const row = trail.first[entry];
  const own = trail.view[entry] ^ 1;
  const base = reasons.size;
  const start = rows.start[row];
  let spare = -1 - rows.limit[row];
  for (let k = rows.start[row + 1] - 1; k >= start; k--) {
    const term = view[k];
    let bound = lower[term];
    if (term === own) bound = 1 - needed;
    else if (bound > root[term]) {
      bound = boundBefore(trail, term, entry);
      reasons.weight[reasons.size] = coefficient[k];
      pushLiteral(reasons, trail, term, bound);
    }
    spare += coefficient[k] * bound;
  }
  trail.work += rows.start[row + 1] - start + 2 * (reasons.size - base);
  if (spare > 0) weakenReason(state, base, dropLiterals(state, base, spare));
}

/** Drops literals that the conflict does not have yet, from the smallest term up. Returns what is still to spare. */
function dropLiterals(state: State, base: int, available: number): number {
  const { reasons } = state;
  const { view, bound, weight } = reasons;
  const { root, latest } = state.trail;
  const { mark } = state.analysis;
  let spare = available;
  let kept = base;
  for (let k = base; k < reasons.size; k++) {
    const share = weight[k] * (bound[k] - root[view[k]]);
    if (share <= spare && mark[latest[view[k]]] === 0) spare -= share;
    else {
      view[kept] = view[k];
      bound[kept] = bound[k];
      weight[kept] = weight[k];
      kept++;
    }
  }
  reasons.size = kept;
  return spare;
}

/** Lowers bounds, each to just above that of level 0 at most. */
function weakenReason(state: State, base: int, available: number): void {
  const { view, bound, weight, size } = state.reasons;
  const { root } = state.trail;
  let spare = available;
  for (let k = base; k < size; k++) {
    const most: number = bound[k] - root[view[k]] - 1;
    if (most === 0 || weight[k] > spare) continue;
    const step = Math.min(most, Math.floor(spare / weight[k]));
    bound[k] -= Number(step);
    spare -= step * weight[k];
  }
}
