/**
 * A solution window by window, without the LP of the whole problem. Each window is solved together with a look-ahead, with
 * the past fixed and the future relaxed. A window that has no solution is joined to the one before it, then to
 * two more, four more and so on.
 */
import type { Context } from "../context.js";
import { windowProblem } from "./window-problem.js";

/** A horizon of fewer levels is no longer than a few windows. */
const MIN_DEPTH = 60;
/** A window has at least this many levels and columns, and the look-ahead this share of its levels. */
const WINDOW_LEVELS = 20;
const WINDOW_COLUMNS = 300;
const LOOK_AHEAD = 0.3;
/** Joined windows with more than this share of the columns are about as hard as the whole problem. */
const LARGEST_WINDOW = 0.4;
const NODE_LIMIT = 50;
/** A window may take this many times its even share of the work. */
const OVERDRAFT = 3;

export function hasLongHorizon(context: Context): boolean {
  const { search, problem } = context;
  if (!search.solveAuxiliary || problem.matrix.columns < 3 * WINDOW_COLUMNS) return false;
  return context.horizon.depth >= MIN_DEPTH;
}

export function rollingHorizon(context: Context): void {
  const { order, start } = context.horizon;
  const last = start.length - 1;
  const values = new Float64Array(order.length).fill(NaN);
  const beginnings: number[] = [];
  for (let from = 0, to = 0, failures = 0; from < last;) {
    if (context.exhausted) return;
    if (to === from) {
      to = Math.min(last, from + WINDOW_LEVELS);
      while (to < last && start[to] - start[from] < WINDOW_COLUMNS) to++;
    }
    const columns = order.subarray(start[from], start[Math.min(last, to + Math.ceil(LOOK_AHEAD * (to - from)))]);
    const share = Math.min(1, (OVERDRAFT * columns.length) / (order.length - start[from]));
    const limits = { work: share * context.remainingWork, nodes: NODE_LIMIT };
    const solved = context.search.solveAuxiliary?.(windowProblem(context, columns, values), limits);
    if (solved?.values) {
      for (let k = 0; k < start[to] - start[from]; k++) values[columns[k]] = solved.values[k];
      beginnings.push(from);
      from = to;
      failures = 0;
    } else {
      const earlier = beginnings.splice(-(2 ** failures++)).at(0);
      if (earlier === undefined || !solved?.complete) return;
      from = earlier;
      if (start[to] - start[from] > LARGEST_WINDOW * order.length) return;
    }
  }
  context.submit(values);
}
