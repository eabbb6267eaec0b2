/**
 * Conflict analysis. The literals of a conflict are marked on the entries that made them true, each with the bound that
 * is needed of it. Those of the conflict's last level are replaced by their reasons, latest first, until one is left: the
 * first unique implication point. A literal of an earlier level is then dropped if the others imply it (recursive
 * minimisation). The learnt clause is the negation of what remains.
 */
import type { int } from "@zerogap/sparse/internal";
import { bumpVariable } from "./branching.kernel.js";
import { explain, pushLiteral } from "./reasons.kernel.js";
import type { State } from "./state.kernel.js";
import { BY_CLAUSE, BY_DECISION, BY_EDGE, BY_ROW, entryOf } from "./trail.kernel.js";
import { GLUE, HEADER, LAST_USE } from "./watched-literals.kernel.js";

/** Bits of an entry's mark: the conflict has it; the conflict's other literals imply its whole bound; they may not. */
const IN_CONFLICT: int = 1;
const IMPLIED: int = 2;
const NOT_IMPLIED: int = 4;
/** Minimisation goes no deeper, and opens no longer rows: beyond that it seldom succeeds, and costs more than it saves. */
const DEEPEST_MINIMIZATION: int = 40;
const LONGEST_MINIMIZED_ROW: int = 60;
/** A clause with no more glue is kept for good. */
export const LASTING_GLUE: int = 2;

export interface Analysis {
  /** By entry. */
  mark: Uint8Array;
  needed: Int32Array;
  /** The entries that have a mark. */
  marked: Int32Array;
  markedCount: int;
  /** By view: 1 + the last entry of it that the conflict has, during minimisation, or else 0. */
  strongest: Int32Array;
  /** By level: the value of `stamp` when it was last counted. */
  levelStamp: Int32Array;
  stamp: int;
  /** The result, as views and bounds in turn. A clause starts with the literal it asserts, then the latest other. */
  literals: Int32Array;
  length: int;
  glue: int;
  backjumpLevel: int;
  conflicts: int;
}

function setMark(analysis: Analysis, entry: int, bit: int): void {
  if (analysis.mark[entry] === 0) analysis.marked[analysis.markedCount++] = entry;
  analysis.mark[entry] |= bit;
}

function clearMarks(analysis: Analysis): void {
  for (let k: int = 0; k < analysis.markedCount; k++) analysis.mark[analysis.marked[k]] = 0;
  analysis.markedCount = 0;
}

/** Moves the stack of reasons into the conflict. Returns how many entries of `level` it adds. */
function absorbReason(state: State, level: int): int {
  const { trail, reasons, analysis } = state;
  const { mark, needed } = analysis;
  let added: int = 0;
  for (let k: int = 0; k < reasons.size; k++) {
    const bound = reasons.bound[k];
    const entry = entryOf(trail, reasons.view[k], bound);
    if (mark[entry] === 0) {
      setMark(analysis, entry, IN_CONFLICT);
      needed[entry] = bound;
      added += Number(trail.level[entry] === level);
    } else if (bound > needed[entry]) needed[entry] = bound;
  }
  trail.work += 3 * reasons.size;
  reasons.size = 0;
  return added;
}

/** Pushes the literals of the conflict that ends the trail, and returns the last level among them. */
function explainConflict(state: State): int {
  const { trail, reasons } = state;
  const view = trail.view[trail.size];
  noteUse(state, trail.size);
  if (view < 0) explain(state, trail.size, 0);
  else {
    // Only an edge can give a weaker reason for a weaker bound. Otherwise the opposite bound is weakened.
    const bound = trail.cause[trail.size] === BY_EDGE ? 1 - trail.lower[view ^ 1] : trail.bound[trail.size];
    explain(state, trail.size, bound);
    pushLiteral(reasons, trail, view ^ 1, 1 - bound);
  }
  let last: int = 0;
  for (let k: int = 0; k < reasons.size; k++) {
    const level = trail.level[entryOf(trail, reasons.view[k], reasons.bound[k])];
    if (level > last) last = level;
  }
  return last;
}

/** If a learnt clause caused the entry, notes that it is in use, and lowers its glue to what it is now. */
function noteUse(state: State, entry: int): void {
  const { trail, analysis } = state;
  const { arena } = state.clauses;
  if (trail.cause[entry] !== BY_CLAUSE) return;
  const clause = trail.first[entry];
  arena[clause + LAST_USE] = analysis.conflicts;
  if (arena[clause + GLUE] <= LASTING_GLUE) return;
  const stamp = ++analysis.stamp;
  let glue: int = 1;
  for (let at = clause + HEADER; at < clause + arena[clause] && glue < arena[clause + GLUE]; at += 2) {
    const view = arena[at] ^ 1;
    if (arena[at] === trail.view[entry] || trail.root[view] >= 1 - arena[at + 1]) continue;
    const level = trail.level[entryOf(trail, view, 1 - arena[at + 1])];
    glue += Number(analysis.levelStamp[level] !== stamp);
    analysis.levelStamp[level] = stamp;
    trail.work += 2;
  }
  arena[clause + GLUE] = glue;
}

/** Whether literals of the conflict that come before `entry` imply `bound` of it. */
function isImplied(state: State, entry: int, bound: int, depth: int): boolean {
  const { trail, reasons, analysis, rows } = state;
  const { mark, needed, strongest } = analysis;
  const cause = trail.cause[entry];
  if (cause === BY_DECISION || depth > DEEPEST_MINIMIZATION) return false;
  const row = trail.first[entry];
  if (cause === BY_ROW && rows.start[row + 1] - rows.start[row] > LONGEST_MINIMIZED_ROW) return false;
  const base = reasons.size;
  if (base + 2 * trail.variables + 2 > reasons.capacity) return false;
  explain(state, entry, bound);
  const end = reasons.size;
  let k = base;
  for (; k < end; k++) {
    const stronger = strongest[reasons.view[k]] - 1;
    if (stronger >= 0 && stronger < entry && needed[stronger] >= reasons.bound[k]) continue;
    const parent = entryOf(trail, reasons.view[k], reasons.bound[k]);
    if ((mark[parent] & IMPLIED) !== 0) continue;
    if ((mark[parent] & NOT_IMPLIED) !== 0 || analysis.levelStamp[trail.level[parent]] !== analysis.stamp) break;
    const follows = isImplied(state, parent, trail.bound[parent], depth + 1);
    setMark(analysis, parent, follows ? IMPLIED : NOT_IMPLIED);
    if (!follows) break;
  }
  trail.work += 3 * (k - base);
  reasons.size = base;
  return k === end;
}

/** Adds the negation of an entry's literal to the clause, second in it if it is the latest so far. */
function addNegation(state: State, entry: int): void {
  const { trail, analysis } = state;
  const { literals, length } = analysis;
  let at = length;
  if (length > 0 && trail.level[entry] > analysis.backjumpLevel) {
    analysis.backjumpLevel = trail.level[entry];
    literals[length] = literals[2];
    literals[length + 1] = literals[3];
    at = 2;
  }
  literals[at] = trail.view[entry] ^ 1;
  literals[at + 1] = 1 - analysis.needed[entry];
  analysis.length = length + 2;
}

/** Writes the clause of the implication point and the marked entries of earlier levels. */
function minimizeClause(state: State, point: int): void {
  const { trail, analysis } = state;
  const { marked, markedCount, strongest, levelStamp } = analysis;
  const start = trail.levelStart[trail.level[point]];
  analysis.stamp++;
  for (let k: int = 0; k < markedCount; k++) {
    const entry = marked[k];
    if (entry >= start && entry !== point) continue;
    levelStamp[trail.level[entry]] = analysis.stamp;
    if (entry >= strongest[trail.view[entry]]) strongest[trail.view[entry]] = entry + 1;
  }
  analysis.length = 0;
  analysis.backjumpLevel = 0;
  addNegation(state, point);
  for (let k: int = 0; k < markedCount; k++) {
    const entry = marked[k];
    if (entry >= start || strongest[trail.view[entry]] !== entry + 1) continue;
    if (!isImplied(state, entry, analysis.needed[entry], 0)) addNegation(state, entry);
  }
  for (let k: int = 0; k < markedCount; k++) strongest[trail.view[marked[k]]] = 0;
  trail.work += 4 * markedCount;
}

function countGlue(state: State): int {
  const { trail, analysis } = state;
  const { literals, levelStamp } = analysis;
  const stamp = ++analysis.stamp;
  let glue: int = 0;
  for (let at: int = 0; at < analysis.length; at += 2) {
    const level = trail.level[entryOf(trail, literals[at] ^ 1, 1 - literals[at + 1])];
    glue += Number(levelStamp[level] !== stamp);
    levelStamp[level] = stamp;
  }
  return glue;
}

/** Learns a clause from the conflict that ends the trail. Returns false if the conflict holds at level 0. */
export function analyzeConflict(state: State): boolean {
  const { trail, analysis } = state;
  analysis.conflicts++;
  const level = explainConflict(state);
  if (level === 0) return false;
  let open = absorbReason(state, level);
  let entry = trail.size - 1;
  for (; open > 1 || analysis.mark[entry] === 0; entry--) {
    if (analysis.mark[entry] === 0) continue;
    noteUse(state, entry);
    explain(state, entry, analysis.needed[entry]);
    open += absorbReason(state, level) - 1;
  }
  for (let k: int = 0; k < analysis.markedCount; k++) bumpVariable(state.order, trail.view[analysis.marked[k]] >> 1);
  trail.work += 6 * analysis.markedCount;
  minimizeClause(state, entry);
  analysis.glue = countGlue(state);
  clearMarks(analysis);
  return true;
}

/** Writes the views of the decisions that make an assumed literal false, and its own view first: a core. */
export function analyzeAssumption(state: State, view: int, bound: int): void {
  const { trail, analysis } = state;
  analysis.literals[0] = view;
  analysis.length = 1;
  pushLiteral(state.reasons, trail, view ^ 1, 1 - bound);
  absorbReason(state, 0);
  for (let entry = trail.size - 1; entry >= 0; entry--) {
    if (analysis.mark[entry] === 0) continue;
    if (trail.cause[entry] === BY_DECISION) analysis.literals[analysis.length++] = trail.view[entry];
    explain(state, entry, analysis.needed[entry]);
    absorbReason(state, 0);
  }
  trail.work += trail.size;
  clearMarks(analysis);
}
