/**
 * Conflict-driven clause learning: propagate; on a conflict learn a clause and jump back to where it asserts a literal;
 * otherwise take the next assumption or decision. It restarts when the glue of recent clauses is above its long-run mean,
 * and can pause between any two steps. Cheap propagators run first: clauses, then edges, then linear rows.
 */
import type { int } from "@zerogap/sparse/internal";
import { propagateAtMostOnes } from "./at-most-one.kernel.js";
import { branch, decayActivities, keepTarget, offerVariable } from "./branching.kernel.js";
import { propagateEdges } from "./difference-edges.kernel.js";
import { analyzeAssumption, analyzeConflict } from "./first-uip.kernel.js";
import { countEntry, dequeueRow, propagateRow, uncountEntry } from "./linear-rows.kernel.js";
import { hasRoom, type State } from "./state.kernel.js";
import { BY_CLAUSE, BY_LITERAL, clearRootEntries, decide, imply, isFalse } from "./trail.kernel.js";
import { LAST_USE, propagateImplications, propagateWatches, storeClause } from "./watched-literals.kernel.js";

/** Why a kernel returns. */
export const FIXED_POINT: int = 0;
export const CONFLICT: int = 1;
export const PAUSED: int = 2;
export const NEEDS_ROOM: int = 3;
export const ALL_FIXED: int = 4;
export const REFUTED: int = 5;
export const CORE_FOUND: int = 6;
export const REDUCTION_DUE: int = 7;
export const KNOWN_SOLUTION_LOST: int = 8;

/** Weights of the latest clause in the two means of glue, and by what factor the recent one must lead for a restart. */
const RECENT_WEIGHT: number = 0.03;
const LONG_RUN_WEIGHT: number = 0.0005;
const RESTART_MARGIN: number = 1.1;
/** Learnt clauses of at most this many literals are logged for other searches, while the log has room. */
const LONGEST_LOGGED: int = 4;
export const LOG_ROOM: int = 8192;

export interface Search {
  /** Views and bounds in turn. */
  assumptions: Int32Array;
  assumptionLength: int;
  /** By level: the position in `assumptions` before which all hold there. */
  assumed: Int32Array;
  /** The last level that an assumption opened. */
  baseLevel: int;
  workLimit: number;
  decisions: number;
  recentGlue: number;
  longRunGlue: number;
  /** Counts of conflicts: the least between two restarts, and when a restart and a reduction are next allowed. */
  restartInterval: int;
  nextRestart: int;
  nextReduction: int;
  /** Short learnt clauses: each is its length in integers, and then its literals. */
  log: Int32Array;
  logLength: int;
  /** By variable: a solution that every learnt clause must allow while `checksKnown` is 1. */
  known: Int32Array;
  checksKnown: int;
}

export function backtrack(state: State, level: int): void {
  const { trail, lists, rows, order, search } = state;
  if (level >= trail.depth) return;
  const { lower, latest } = trail;
  const size = trail.levelStart[level + 1];
  for (let entry = trail.size - 1; entry >= size; entry--) {
    const view = trail.view[entry];
    if (entry < rows.head && rows.count > 0) uncountEntry(rows, trail, lists, entry);
    if (lower[view] + lower[view ^ 1] === 0) {
      order.phase[view >> 1] = lower[view & ~1];
      offerVariable(order, view >> 1);
    }
    lower[view] = trail.previousBound[entry];
    latest[view] = trail.previous[entry];
  }
  trail.work += 5 * (trail.size - size);
  trail.size = size;
  trail.depth = level;
  state.clauses.head = size;
  state.edges.head = size;
  rows.head = size;
  while (rows.queued > 0) dequeueRow(rows);
  if (search.baseLevel > level) search.baseLevel = level;
}

export function propagate(state: State): int {
  const { trail, lists, clauses, edges, rows } = state;
  while (hasRoom(state)) {
    if (clauses.head < trail.size) {
      const entry = clauses.head++;
      trail.work += 6;
      if (!propagateImplications(trail, lists, entry)) return CONFLICT;
      if (!propagateAtMostOnes(trail, lists, state.atMostOnes.member, trail.view[entry])) return CONFLICT;
      if (!propagateWatches(trail, lists, clauses.arena, entry)) return CONFLICT;
    } else if (edges.head < trail.size && edges.count > 0) {
      const entry = edges.head++;
      const view = trail.view[entry];
      if (trail.latest[view] === entry && !propagateEdges(trail, lists, edges, view)) return CONFLICT;
      if (trail.work >= state.search.workLimit) return PAUSED;
    } else {
      if (rows.count === 0) rows.head = trail.size;
      while (rows.head < trail.size) countEntry(rows, trail, lists, rows.head++);
      if (rows.queued === 0) return FIXED_POINT;
      if (!propagateRow(rows, trail, dequeueRow(rows))) return CONFLICT;
    }
  }
  return NEEDS_ROOM;
}

function allowsKnownSolution(state: State): boolean {
  const { literals, length } = state.analysis;
  for (let at: int = 0; at < length; at += 2) {
    const value = state.search.known[literals[at] >> 1];
    if (((literals[at] & 1) === 0 ? value : 0 - value) >= literals[at + 1]) return true;
  }
  return false;
}

function logClause(search: Search, literals: Int32Array, length: int): void {
  if (length > 2 * LONGEST_LOGGED || search.logLength + length >= LOG_ROOM) return;
  search.log[search.logLength++] = length;
  for (let k: int = 0; k < length; k++) search.log[search.logLength++] = literals[k];
}

/** Jumps back, stores the clause that the analysis has written, and asserts its first literal. */
function learn(state: State): void {
  const { trail, clauses, analysis, search } = state;
  const { literals, length, glue, conflicts } = analysis;
  backtrack(state, analysis.backjumpLevel);
  let clause: int = -1;
  if (length > 2) {
    clause = storeClause(clauses, state.lists, literals, length, glue);
    logClause(search, literals, length);
  }
  if (clause < 0) imply(trail, literals[0], literals[1], BY_LITERAL, literals[2] ^ 1, 1 - literals[3]);
  else {
    clauses.arena[clause + LAST_USE] = conflicts;
    imply(trail, literals[0], literals[1], BY_CLAUSE, clause, 0);
  }
  const count: number = conflicts;
  search.recentGlue += Math.max(RECENT_WEIGHT, 1 / count) * (glue - search.recentGlue);
  search.longRunGlue += Math.max(LONG_RUN_WEIGHT, 1 / count) * (glue - search.longRunGlue);
  decayActivities(state.order, trail.variables);
}

/** Opens a level with the next assumption that does not hold yet, or else with a decision. */
function descend(state: State): int {
  const { trail, search } = state;
  const { assumptions, assumptionLength } = search;
  let at = search.assumed[trail.depth];
  while (at < assumptionLength && trail.lower[assumptions[at]] >= assumptions[at + 1]) at += 2;
  trail.work += 8 + at - search.assumed[trail.depth];
  search.assumed[trail.depth] = at;
  search.assumed[trail.depth + 1] = at;
  if (at === assumptionLength) {
    search.decisions += 1;
    return branch(state.order, trail) ? FIXED_POINT : ALL_FIXED;
  }
  if (isFalse(trail.lower, assumptions[at], assumptions[at + 1])) {
    analyzeAssumption(state, assumptions[at], assumptions[at + 1]);
    return CORE_FOUND;
  }
  decide(trail, assumptions[at], assumptions[at + 1]);
  search.baseLevel = trail.depth;
  return FIXED_POINT;
}

/** Propagates at level 0, and then empties the trail. */
export function propagateRoot(state: State): int {
  const outcome = propagate(state);
  if (outcome !== FIXED_POINT) return outcome === CONFLICT ? REFUTED : outcome;
  clearRootEntries(state.trail);
  state.clauses.head = 0;
  state.edges.head = 0;
  state.rows.head = 0;
  return FIXED_POINT;
}

export function runSearch(state: State): int {
  const { trail, analysis, search } = state;
  let outcome = FIXED_POINT;
  while (outcome === FIXED_POINT) {
    outcome = trail.depth === 0 ? propagateRoot(state) : propagate(state);
    if (outcome === CONFLICT) {
      keepTarget(state.order, trail);
      if (!analyzeConflict(state)) return REFUTED;
      if (search.checksKnown === 1 && !allowsKnownSolution(state)) return KNOWN_SOLUTION_LOST;
      learn(state);
      outcome = trail.work < search.workLimit ? FIXED_POINT : PAUSED;
    } else if (outcome !== FIXED_POINT) return outcome;
    else if (analysis.conflicts >= search.nextReduction) return REDUCTION_DUE;
    else if (analysis.conflicts >= search.nextRestart && search.recentGlue > RESTART_MARGIN * search.longRunGlue) {
      search.nextRestart = analysis.conflicts + search.restartInterval;
      backtrack(state, search.baseLevel);
    } else {
      outcome = descend(state);
      if (outcome === FIXED_POINT && trail.work >= search.workLimit) return PAUSED;
    }
  }
  return outcome;
}
