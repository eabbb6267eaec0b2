/**
 * Recognises the stops of a routing model. A stop has two degree rows, which let exactly one arc leave it and one enter
 * it, and columns u (a position, a time, a load) that the ordering rows of those arcs raise. All else is the depot.
 */
import type { OrderingRows, OrderingStep } from "@zerogap/propagation/internal";

export interface Stop {
  readonly leavingRow: number;
  readonly enteringRow: number;
}

export interface Stops {
  readonly stops: readonly Stop[];
  /** For each column u of a stop, its number. */
  readonly stopOf: ReadonlyMap<number, number>;
}

export function findStops(rows: OrderingRows, steps: readonly OrderingStep[]): Stops {
  const degreeRows = degreeRowsByColumn(rows);
  const leaving = sharedRows(steps, "tail", degreeRows);
  const entering = sharedRows(steps, "head", degreeRows);
  settle(leaving, entering);
  settle(entering, leaving);
  const stops: Stop[] = [];
  const stopOf = new Map<number, number>();
  const byRow = new Map<number, number>();
  for (const [u, [leavingRow, ...others]] of leaving) {
    const [enteringRow, ...more] = entering.get(u) ?? [];
    if (leavingRow === undefined || enteringRow === undefined || others.length + more.length > 0) continue;
    if (!byRow.has(leavingRow)) byRow.set(leavingRow, stops.push({ leavingRow, enteringRow }) - 1);
    stopOf.set(u, byRow.get(leavingRow) as number);
  }
  return { stops, stopOf };
}

/** The rows that say that exactly one of some binaries is 1. */
function degreeRowsByColumn(rows: OrderingRows): Map<number, number[]> {
  const { start, index, value, problemRows } = rows;
  const byColumn = new Map<number, number[]>();
  for (let i = 0; i < problemRows; i++) {
    if (rows.limit(i, 1) !== 1 || rows.limit(i, -1) !== -1) continue;
    const columns = index.subarray(start[i], start[i + 1]);
    if (!columns.every((j, k) => value[start[i] + k] === 1 && rows.isBinary(j))) continue;
    for (const j of columns) if (!byColumn.get(j)?.push(i)) byColumn.set(j, [i]);
  }
  return byColumn;
}

/** For each u at this end of a step, the degree rows that hold all those steps' arcs. */
function sharedRows(
  steps: readonly OrderingStep[],
  end: "tail" | "head",
  degreeRows: ReadonlyMap<number, number[]>,
): Map<number, number[]> {
  const shared = new Map<number, number[]>();
  for (const step of steps) {
    const own = degreeRows.get(step.column) ?? [];
    shared.set(step[end], shared.get(step[end])?.filter((i) => own.includes(i)) ?? own);
  }
  return shared;
}

/** A u with a single arc shares both its rows. One of them is the other end's. */
function settle(own: Map<number, number[]>, opposite: ReadonlyMap<number, number[]>): void {
  const taken = new Set([...opposite.values()].filter(({ length }) => length === 1).flat());
  for (const [u, rows] of own) own.set(u, rows.length > 1 ? rows.filter((i) => !taken.has(i)) : rows);
}
