/** A problem with further rows and columns after its own. */
import type { Problem } from "@zerogap/model";
import type { SparseMatrix, Triplet } from "@zerogap/sparse";

export interface Extension {
  readonly rows?: readonly { readonly lower: number; readonly upper: number }[];
  /** The costs of the new columns, which are continuous and nonnegative. */
  readonly costs?: readonly number[];
  /** Each lies in a new row or a new column. */
  readonly entries: readonly Triplet[];
}

export function extended(problem: Problem, { rows = [], costs = [], entries }: Extension): Problem {
  const each = (value: number): number[] => costs.map(() => value);
  const padded = (flags: Uint8Array): Uint8Array => {
    const longer = new Uint8Array(flags.length + costs.length);
    longer.set(flags);
    return longer;
  };
  return {
    ...problem,
    matrix: withEntries(problem.matrix, rows.length, costs.length, entries),
    cost: joined(problem.cost, costs),
    colLower: joined(problem.colLower, each(0)),
    colUpper: joined(problem.colUpper, each(Infinity)),
    rowLower: joined(
      problem.rowLower,
      rows.map((row) => row.lower),
    ),
    rowUpper: joined(
      problem.rowUpper,
      rows.map((row) => row.upper),
    ),
    integer: padded(problem.integer),
    semiContinuous: problem.semiContinuous && padded(problem.semiContinuous),
    rowNames: undefined,
    colNames: undefined,
  };
}

function joined(head: Float64Array, tail: readonly number[]): Float64Array {
  const whole = new Float64Array(head.length + tail.length);
  whole.set(head);
  whole.set(tail, head.length);
  return whole;
}

function withEntries(old: SparseMatrix, rows: number, newColumns: number, entries: readonly Triplet[]): SparseMatrix {
  const columns = old.columns + newColumns;
  const start = new Int32Array(columns + 1);
  for (let j = 0; j < old.columns; j++) start[j + 1] = old.start[j + 1] - old.start[j];
  for (const [, j] of entries) start[j + 1]++;
  for (let j = 0; j < columns; j++) start[j + 1] += start[j];
  const next = start.slice();
  const index = new Int32Array(start[columns]);
  const value = new Float64Array(start[columns]);
  const put = (i: number, j: number, entry: number): void => {
    index[next[j]] = i;
    value[next[j]++] = entry;
  };
  for (let j = 0; j < old.columns; j++) {
    for (let k = old.start[j]; k < old.start[j + 1]; k++) put(old.index[k], j, old.value[k]);
  }
  for (const [i, j, entry] of entries) put(i, j, entry);
  return { rows: old.rows + rows, columns, start, index, value };
}
