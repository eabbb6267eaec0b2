/**
 * Rows sum a[k] view[k] <= limit, with positive integers a[k], small enough that every sum is exact in doubles. Each keeps
 * its slack, limit - sum a[k] lower[k], from which view[k] <= lower[k] + floor(slack / a[k]).
 *
 * A term's reach is a[k] times the width of its domain when the row was made. Terms are sorted by falling reach, and only
 * those that reach beyond the slack are visited. So a big-M row costs one visit while its condition is open.
 */
import type { int } from "@zerogap/sparse/internal";
import { append, ITEM, listOf, type Lists, OCCURRENCES } from "./lists.kernel.js";
import { boundBefore, BY_ROW, fail, imply, type Trail } from "./trail.kernel.js";

/** Rows can raise each other's bounds by small steps without end. A level with this many entries per variable does. */
const CREEPING_ENTRIES: int = 16;
/** Then only steps of at least this share of a domain are taken. A row that is violated still fails. */
const LEAST_CREEPING_STEP: number = 0.25;

export interface Rows {
  count: int;
  /** By row. */
  start: Int32Array;
  limit: Float64Array;
  slack: Float64Array;
  /** The largest reach of a term, or minus infinity while the row is in the queue. */
  trigger: Float64Array;
  /** By term. */
  view: Int32Array;
  coefficient: Float64Array;
  reach: Float64Array;
  /** Rows to look at, from `queueHead` on. It is a ring with room for all rows. */
  queue: Int32Array;
  queueRoom: int;
  queueHead: int;
  queued: int;
  /** The first entry of the trail that the slacks do not count. */
  head: int;
}

export function enqueueRow(rows: Rows, row: int): void {
  if (rows.slack[row] >= rows.trigger[row]) return;
  const at = rows.queueHead + rows.queued;
  rows.queue[at < rows.queueRoom ? at : at - rows.queueRoom] = row;
  rows.queued++;
  rows.trigger[row] = -Infinity;
}

export function dequeueRow(rows: Rows): int {
  const row = rows.queue[rows.queueHead];
  rows.queued--;
  rows.queueHead = rows.queued > 0 && rows.queueHead + 1 < rows.queueRoom ? rows.queueHead + 1 : 0;
  rows.trigger[row] = rows.reach[rows.start[row]];
  return row;
}

/** Makes a row of the `length` terms written past the end. */
export function storeRow(rows: Rows, trail: Trail, lists: Lists, length: int, limit: number): int {
  const row = rows.count++;
  const start = rows.start[row];
  let slack = limit;
  for (let k = start; k < start + length; k++) {
    slack -= rows.coefficient[k] * boundBefore(trail, rows.view[k], rows.head);
    append(lists, listOf(rows.view[k], OCCURRENCES), row, k, 0, 0);
  }
  rows.start[row + 1] = start + length;
  rows.limit[row] = limit;
  rows.slack[row] = slack;
  rows.trigger[row] = rows.reach[start];
  enqueueRow(rows, row);
  return row;
}

/** Takes an entry of the trail from the slacks. */
export function countEntry(rows: Rows, trail: Trail, lists: Lists, entry: int): void {
  const { span, pool } = lists;
  const { slack, coefficient } = rows;
  const list = listOf(trail.view[entry], OCCURRENCES);
  const step: number = trail.bound[entry] - trail.previousBound[entry];
  const end = span[list + 1];
  // The work includes that of giving it back.
  trail.work += 1 + ((end - span[list]) >> 1);
  for (let at = span[list]; at < end; at += ITEM) {
    slack[pool[at]] -= step * coefficient[pool[at + 1]];
    enqueueRow(rows, pool[at]);
  }
}

export function uncountEntry(rows: Rows, trail: Trail, lists: Lists, entry: int): void {
  const { span, pool } = lists;
  const { slack, coefficient } = rows;
  const list = listOf(trail.view[entry], OCCURRENCES);
  const step: number = trail.bound[entry] - trail.previousBound[entry];
  const end = span[list + 1];
  for (let at = span[list]; at < end; at += ITEM) slack[pool[at]] += step * coefficient[pool[at + 1]];
}

/** The slacks must count the whole trail. */
export function propagateRow(rows: Rows, trail: Trail, row: int): boolean {
  const { view, coefficient, reach } = rows;
  const { lower } = trail;
  const slack = rows.slack[row];
  if (slack < 0) return fail(trail, -1, BY_ROW, row, 0);
  const isCreeping = trail.size - trail.levelStart[trail.depth] > CREEPING_ENTRIES * trail.variables;
  const end = rows.start[row + 1];
  let k = rows.start[row];
  for (; k < end && reach[k] > slack; k++) {
    const width: number = 0 - lower[view[k] ^ 1] - lower[view[k]];
    if (coefficient[k] * width <= slack) continue;
    const room = Math.floor(slack / coefficient[k]);
    if (isCreeping && width - room < LEAST_CREEPING_STEP * width) continue;
    imply(trail, view[k] ^ 1, 0 - lower[view[k]] - Number(room), BY_ROW, row, 0);
  }
  trail.work += 4 + k - rows.start[row];
  return true;
}
