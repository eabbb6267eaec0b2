/**
 * Branching by activity (VSIDS). A variable's activity grows with each conflict that it takes part in, by an increment
 * that grows geometrically, so that old conflicts fade. The most active open variable is taken from a binary heap and
 * moved towards its phase: the value it last had, or its value in the incumbent.
 */
import type { int } from "@zerogap/sparse/internal";
import { decide, type Trail } from "./trail.kernel.js";

/** Activities are scaled down when the increment passes this. */
const LARGEST_INCREMENT: number = 1e100;
/** An activity is at least this times its variable's rank. */
export const LEAST_ACTIVITY: number = 1e-30;
/** The rank of a variable that waits for all of rank 1: no increment lifts it to their least activity. */
export const LATE_RANK: number = 1e-150;

export interface Order {
  /** By variable. */
  activity: Float64Array;
  /** The factor of its increments: 1, `LATE_RANK`, or 0 if it is never decided. */
  rank: Float64Array;
  phase: Int32Array;
  incumbent: Int32Array;
  /** -1 or 1 for a variable that always tries its lower or its upper bound first, else 0. */
  side: Int8Array;
  /** -1 or 1 for a variable whose lower or upper bound costs less, else 0. */
  cheapSide: Int8Array;
  /** Its place in the heap, which counts from 1, or 0. */
  place: Int32Array;
  heap: Int32Array;
  size: int;
  increment: number;
  decay: number;
  /** 1 if the incumbent's values take the place of the phases. */
  followsIncumbent: int;
  /** 1 if a variable with a cost tries its cheap side first. */
  isOptimistic: int;
  /** While there is no incumbent, the longest trail without a conflict takes its place. This is its length. */
  longestTrail: int;
}

function siftUp(order: Order, variable: int, from: int): void {
  const { heap, place, activity } = order;
  const own = activity[variable];
  let at = from;
  while (at > 1 && activity[heap[at >> 1]] < own) {
    heap[at] = heap[at >> 1];
    place[heap[at]] = at;
    at >>= 1;
  }
  heap[at] = variable;
  place[variable] = at;
}

function removeTop(order: Order): void {
  const { heap, place, activity } = order;
  const last = heap[order.size];
  const size = --order.size;
  place[heap[1]] = 0;
  if (size === 0) return;
  const own = activity[last];
  let at: int = 1;
  for (let child: int = 2; child <= size; child = 2 * at) {
    if (child < size) child += Number(activity[heap[child + 1]] > activity[heap[child]]);
    if (activity[heap[child]] <= own) break;
    heap[at] = heap[child];
    place[heap[at]] = at;
    at = child;
  }
  heap[at] = last;
  place[last] = at;
}

export function offerVariable(order: Order, variable: int): void {
  if (order.place[variable] === 0 && order.rank[variable] > 0) siftUp(order, variable, ++order.size);
}

export function bumpVariable(order: Order, variable: int): void {
  order.activity[variable] += order.increment * order.rank[variable];
  if (order.place[variable] > 0) siftUp(order, variable, order.place[variable]);
}

export function decayActivities(order: Order, variables: int): void {
  order.increment /= order.decay;
  if (order.increment < LARGEST_INCREMENT) return;
  order.increment /= LARGEST_INCREMENT;
  for (let j: int = 0; j < variables; j++) {
    order.activity[j] = order.activity[j] / LARGEST_INCREMENT + LEAST_ACTIVITY * order.rank[j];
  }
}

/** Call it at a conflict. Makes the values before its level the target, if no trail has been as long. */
export function keepTarget(order: Order, trail: Trail): void {
  const size = trail.levelStart[trail.depth];
  if (size <= order.longestTrail) return;
  order.longestTrail = size;
  for (let entry: int = 0; entry < size; entry++) {
    const view = trail.view[entry];
    order.incumbent[view >> 1] = (view & 1) === 0 ? trail.bound[entry] : 0 - trail.bound[entry];
  }
  trail.work += size;
}

/** Opens a level with the next decision. Returns false if every variable that is ever decided is fixed. */
export function branch(order: Order, trail: Trail): boolean {
  const { lower } = trail;
  while (order.size > 0) {
    const j = order.heap[1];
    const least = lower[2 * j];
    const most = 0 - lower[2 * j + 1];
    if (least < most) {
      let value = order.followsIncumbent === 1 ? order.incumbent[j] : order.phase[j];
      const side = order.side[j] !== 0 ? order.side[j] : order.isOptimistic * order.cheapSide[j];
      if (side !== 0) value = side < 0 ? least : most;
      if (value >= most) decide(trail, 2 * j, most);
      else decide(trail, 2 * j + 1, 0 - (value > least ? value : least));
      return true;
    }
    removeTop(order);
    trail.work += 16;
  }
  return false;
}
