/** The routing problem within a MIP, as tables by pair of places. Rows of any other form are left out of it. */
import type { Problem } from "@zerogap/model";
import { findOrderingSteps, type OrderingRows, type OrderingStep } from "@zerogap/propagation/internal";
import { transpose } from "@zerogap/sparse";
import { findStops, type Stops } from "./stops.js";

/** The stops come first, and the depot last. The entry for the arc from i to j is at i * places + j. */
export interface RoadMap {
  readonly places: number;
  /** -1 where there is no arc. */
  readonly column: Int32Array;
  /** Infinity where there is no arc. */
  readonly cost: Float64Array;
  readonly resources: readonly Resource[];
  readonly fewestRoutes: number;
  readonly mostRoutes: number;
  /** The columns of all arcs at a stop, parallel ones too. */
  readonly arcColumns: readonly number[];
}

/** A quantity that grows along a route by at least each arc's step. It is 0 at the depot, both first and last. */
export interface Resource {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly step: Float64Array;
}

const FEWEST_STOPS = 6;
/** The tables may have this many entries for each nonzero. */
const ENTRIES_PER_NONZERO = 20;
const MOST_RESOURCES = 4;

interface Rows extends OrderingRows {
  /** Columns' bounds, with the rows of one entry. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** By column: the places that it joins. */
type Arcs = ReadonlyMap<number, { from: number; to: number }>;

export function findRoadMap(problem: Problem): RoadMap | undefined {
  const { rowLower, rowUpper } = problem;
  const equations = rowLower.reduce((count, lower, i) => count + Number(lower === 1 && rowUpper[i] === 1), 0);
  if (equations < 2 * FEWEST_STOPS) return undefined;
  const rows = rowsOf(problem);
  const steps = findOrderingSteps(rows);
  if (steps.length < FEWEST_STOPS) return undefined;
  const found = findStops(rows, steps);
  const depot = found.stops.length;
  const places = depot + 1;
  if (depot < FEWEST_STOPS || places ** 2 > ENTRIES_PER_NONZERO * rows.index.length) return undefined;
  const arcs = arcsOf(rows, found);
  const column = new Int32Array(places ** 2).fill(-1);
  const cost = new Float64Array(places ** 2).fill(Infinity);
  for (const [j, { from, to }] of arcs) {
    const at = from * places + to;
    if (from !== to && problem.cost[j] < cost[at]) [column[at], cost[at]] = [j, problem.cost[j]];
  }
  const resources = groupsOf(steps, found).map((group) => resourceOf(group, rows, steps, found, arcs));
  return { places, column, cost, resources, arcColumns: [...arcs.keys()], ...routeLimits(rows, arcs, depot) };
}

function rowsOf({ matrix, colLower, colUpper, rowLower, rowUpper, integer }: Problem): Rows {
  const { start, index, value } = transpose(matrix);
  const [lower, upper] = [colLower.slice(), colUpper.slice()];
  for (let i = 0; i < matrix.rows; i++) {
    const [j, a] = [index[start[i]], value[start[i]]];
    if (start[i + 1] - start[i] !== 1 || a === 0) continue;
    lower[j] = Math.max(lower[j], (a > 0 ? rowLower[i] : rowUpper[i]) / a);
    upper[j] = Math.min(upper[j], (a > 0 ? rowUpper[i] : rowLower[i]) / a);
  }
  const limit = (i: number, side: number): number => (side > 0 ? rowUpper[i] : -rowLower[i]);
  const isBinary = (j: number): boolean => integer[j] === 1 && colLower[j] >= 0 && colUpper[j] <= 1;
  return { problemRows: matrix.rows, start, index, value, lower, upper, limit, isBinary };
}

function arcsOf({ start, index, upper }: Rows, { stops }: Stops): Arcs {
  const arcs = new Map<number, { from: number; to: number }>();
  const note = (row: number, end: "from" | "to", stop: number): void => {
    for (const j of index.subarray(start[row], start[row + 1])) {
      if (upper[j] >= 1) arcs.set(j, { from: stops.length, to: stops.length, ...arcs.get(j), [end]: stop });
    }
  };
  stops.forEach(({ leavingRow, enteringRow }, stop) => {
    note(leavingRow, "from", stop);
    note(enteringRow, "to", stop);
  });
  return arcs;
}

/** The stops' columns u that steps join, largest group first. */
function groupsOf(steps: readonly OrderingStep[], { stopOf }: Stops): Set<number>[] {
  const neighbours = new Map([...stopOf.keys()].map((u): [number, number[]] => [u, []]));
  for (const { tail, head } of steps) {
    if (!stopOf.has(tail) || !stopOf.has(head)) continue;
    neighbours.get(tail)?.push(head);
    neighbours.get(head)?.push(tail);
  }
  const groups: Set<number>[] = [];
  for (const first of neighbours.keys()) {
    const group = new Set([first]);
    for (const u of group) {
      for (const other of neighbours.get(u) ?? []) group.add(other);
      neighbours.delete(u);
    }
    groups.push(group);
  }
  return groups.sort((a, b) => b.size - a.size).slice(0, MOST_RESOURCES);
}

function resourceOf(
  group: ReadonlySet<number>,
  rows: Rows,
  steps: readonly OrderingStep[],
  { stops, stopOf }: Stops,
  arcs: Arcs,
): Resource {
  const [depot, places] = [stops.length, stops.length + 1];
  const lower = new Float64Array(places).fill(-Infinity).with(depot, 0);
  const upper = new Float64Array(places).fill(Infinity).with(depot, 0);
  const step = new Float64Array(places ** 2).fill(-Infinity);
  for (const [u, stop] of stopOf) if (group.has(u)) [lower[stop], upper[stop]] = [rows.lower[u], rows.upper[u]];
  const placeOf = (u: number): number => (group.has(u) ? (stopOf.get(u) ?? depot) : depot);
  const raise = (column: number, from: number, to: number, least: number): void => {
    const arc = arcs.get(column);
    if (arc?.from === from && arc.to === to) step[from * places + to] = Math.max(step[from * places + to], least);
  };
  for (const { column, tail, head, step: own } of steps) {
    const [from, to] = [placeOf(tail), placeOf(head)];
    raise(column, from, to, own + (from === depot ? rows.lower[tail] : 0) - (to === depot ? rows.upper[head] : 0));
  }
  // Where the depot has no u, its arcs bound a stop's by rows of two entries.
  const { start, index, value } = rows;
  for (let i = 0; i < rows.problemRows; i++) {
    if (start[i + 1] - start[i] !== 2) continue;
    const [u, x] = group.has(index[start[i]]) ? [start[i], start[i] + 1] : [start[i] + 1, start[i]];
    for (const side of group.has(index[u]) ? [1, -1] : []) {
      const least = (side * value[x] - rows.limit(i, side)) / Math.abs(value[u]);
      if (side * value[u] > 0) raise(index[x], placeOf(index[u]), depot, least);
      else raise(index[x], depot, placeOf(index[u]), least);
    }
  }
  return { lower, upper, step };
}

/** From the rows that sum all arcs out of the depot, or all into it. */
function routeLimits(rows: Rows, arcs: Arcs, depot: number): Pick<RoadMap, "fewestRoutes" | "mostRoutes"> {
  const { start, index, value, upper } = rows;
  let [fewestRoutes, mostRoutes] = [1, depot];
  for (const end of ["from", "to"] as const) {
    const count = [...arcs.values()].filter((arc) => arc[end] === depot).length;
    for (let i = 0; i < rows.problemRows; i++) {
      if (start[i + 1] - start[i] < count) continue;
      const columns = index.subarray(start[i], start[i + 1]);
      const isSum = columns.every(
        (j, k) => value[start[i] + k] === 1 && (arcs.get(j)?.[end] ?? depot) === depot && rows.isBinary(j),
      );
      if (!isSum || columns.filter((j) => arcs.has(j) && upper[j] >= 1).length < count) continue;
      fewestRoutes = Math.max(fewestRoutes, -rows.limit(i, -1));
      mostRoutes = Math.min(mostRoutes, rows.limit(i, 1));
    }
  }
  return { fewestRoutes, mostRoutes };
}
