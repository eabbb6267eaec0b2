/**
 * Ordering rows: those of Miller, Tucker and Zemlin, time windows, and loads along a route. A row
 *
 *     u_i - u_j + M x <= M - d
 *
 * says that u_j >= u_i + d if the binary x is 1, which is a step of d along the arc from i to j.
 */

/** Rows stored by row, with their limits. */
export interface OrderingRows {
  readonly problemRows: number;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
  /** The right side of `side` * row i <= its limit, for a side of 1 or -1. */
  limit(i: number, side: number): number;
  isBinary(j: number): boolean;
}

export interface OrderingStep {
  readonly column: number;
  /** The columns of the two u. */
  readonly tail: number;
  readonly head: number;
  readonly step: number;
}

/** A shorter step could vanish in the rows' tolerances around a cycle. */
const LEAST_STEP = 1e-3;
/** A lifted row also has the opposite arc. */
const MOST_BINARIES = 2;

/** The positive steps, which hold whatever a row's other binary is. */
export function findOrderingSteps(rows: OrderingRows): OrderingStep[] {
  const { start, index, value, problemRows } = rows;
  const steps: OrderingStep[] = [];
  for (let i = 0; i < problemRows; i++) {
    const length = start[i + 1] - start[i];
    if (length < 3 || length > 2 + MOST_BINARIES) continue;
    const binaries: number[] = [];
    const others: number[] = [];
    for (let k = start[i]; k < start[i + 1]; k++) (rows.isBinary(index[k]) ? binaries : others).push(k);
    if (others.length !== 2 || value[others[0]] !== -value[others[1]]) continue;
    for (const side of [1, -1]) {
      const [tail, head] = side * value[others[0]] > 0 ? others : others.toReversed();
      const room = binaries.reduce((left, k) => left - Math.min(0, side * value[k]), rows.limit(i, side));
      for (const k of binaries) {
        const step = (side * value[k] - room) / Math.abs(value[tail]);
        const isArc = side * value[k] > 0 && Math.min(step, step * Math.abs(value[tail])) >= LEAST_STEP;
        if (isArc) steps.push({ column: index[k], tail: index[tail], head: index[head], step });
      }
    }
  }
  return steps;
}
