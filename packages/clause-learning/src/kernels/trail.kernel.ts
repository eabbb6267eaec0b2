/**
 * The bounds of integer variables, and the order in which they were tightened.
 *
 * Variable j has two views: 2j is x and 2j + 1 is -x, so every bound is a lower bound of a view. A literal is a pair
 * (view, bound) and says view >= bound; its negation is (view ^ 1, 1 - bound). Literals are never created or numbered,
 * so a wide domain costs no more than a binary one. The literal of a binary variable is known from its view alone.
 *
 * Each entry of the trail raises one view, and links to the entry that raised it before. A conflict is written as one
 * more entry, just past the end.
 */
import type { int } from "@zerogap/sparse/internal";

/** No bound, and no weight of an edge, is larger, so that the sum of two fits 32 bits. */
export const LARGEST_BOUND: int = 1073741822;

/** Causes of an entry, with what its `first` and `second` hold. A decision, or a fact at level 0, has no data. */
export const BY_DECISION: int = 0;
/** The view and bound of the one literal that implies it. */
export const BY_LITERAL: int = 1;
/** The clause. */
export const BY_CLAUSE: int = 2;
/** The linear row. */
export const BY_ROW: int = 3;
/** The edge that leads to the view. */
export const BY_EDGE: int = 4;
/** The edge that cannot hold, and the lower bound of its negated target. */
export const BY_BROKEN_EDGE: int = 5;
/** The edge that closes a positive cycle. Only a conflict has this cause. */
export const BY_CYCLE: int = 6;

export interface Trail {
  variables: int;
  /** By view: its bound now, its bound at level 0, and the last entry that raised it or -1. */
  lower: Int32Array;
  root: Int32Array;
  latest: Int32Array;
  size: int;
  capacity: int;
  /** By entry. */
  view: Int32Array;
  bound: Int32Array;
  previousBound: Int32Array;
  previous: Int32Array;
  level: Int32Array;
  cause: Int32Array;
  first: Int32Array;
  second: Int32Array;
  /** The decision level, and the first entry of each level. */
  depth: int;
  levelStart: Int32Array;
  /** How many bounds have been tightened at level 0. */
  rootChanges: int;
  /** Steps taken by all kernels, each about one memory access. */
  work: number;
}

/** The bound at which a view of a binary variable is true. */
export function trueBound(view: int): int {
  return 1 - (view & 1);
}

export function isFalse(lower: Int32Array, view: int, bound: int): boolean {
  return 0 - lower[view ^ 1] < bound;
}

/** Writes a conflict: the cause wants `view` above its upper bound, or fails by itself if `view` is -1. */
export function fail(trail: Trail, view: int, cause: int, first: int, second: int): boolean {
  const entry = trail.size;
  trail.view[entry] = view;
  trail.cause[entry] = cause;
  trail.first[entry] = first;
  trail.second[entry] = second;
  return false;
}

/** Makes a literal true that is not yet. Returns false, with a conflict, if it is false. */
export function imply(trail: Trail, view: int, bound: int, cause: int, first: int, second: int): boolean {
  const { lower, latest, size: entry } = trail;
  fail(trail, view, cause, first, second);
  trail.bound[entry] = bound;
  if (isFalse(lower, view, bound)) return false;
  trail.previousBound[entry] = lower[view];
  trail.previous[entry] = latest[view];
  trail.level[entry] = trail.depth;
  lower[view] = bound;
  latest[view] = entry;
  trail.size = entry + 1;
  if (trail.depth === 0) {
    trail.root[view] = bound;
    trail.rootChanges++;
  }
  return true;
}

export function decide(trail: Trail, view: int, bound: int): void {
  trail.depth++;
  trail.levelStart[trail.depth] = trail.size;
  imply(trail, view, bound, BY_DECISION, 0, 0);
}

/** The bound that a view had before the entry `position`. */
export function boundBefore(trail: Trail, view: int, position: int): int {
  let bound = trail.lower[view];
  for (let entry = trail.latest[view]; entry >= position; entry = trail.previous[entry]) {
    bound = trail.previousBound[entry];
  }
  return bound;
}

/** The entry that made a literal true. The literal must be true, but not at level 0. */
export function entryOf(trail: Trail, view: int, bound: int): int {
  let entry = trail.latest[view];
  while (trail.previousBound[entry] >= bound) entry = trail.previous[entry];
  return entry;
}

/** Forgets the entries of level 0, which need no reasons. */
export function clearRootEntries(trail: Trail): void {
  for (let entry: int = 0; entry < trail.size; entry++) trail.latest[trail.view[entry]] = -1;
  trail.size = 0;
}
