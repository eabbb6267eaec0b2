/**
 * Turns logical constraints into indicators, with further columns after the problem's own:
 *
 *     x = 0 or l <= x <= u, l > 0    a binary y, with y = 0 => x <= 0 and y = 1 => x >= l; mirrored for u < 0
 *     a special ordered set          falling binaries that place a window of one or two members; the others are 0
 *     sets of type 1 that overlap    for each member a binary, without which it is 0; a set has at most one of those
 *     z = v => l <= a'x <= u         a free column r = a'x, with z = v => l <= r <= u; presolve removes r where it can
 */
import type { Budget, Indicator, Problem, SparseRow, SpecialOrderedSet } from "@zerogap/model";
import { FEASIBILITY_TOLERANCE, INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import { Side } from "@zerogap/propagation";
import { multiply, type SparseMatrix } from "@zerogap/sparse";
import { withRows } from "../with-rows.js";
import { linearize } from "./big-m.js";
import type { IndicatorBound } from "./indicators.js";

/** What a search must enforce beyond the rows and bounds of its problem. */
export interface Logic {
  readonly indicators: readonly IndicatorBound[];
  /** Those that no row stands for, so that only branching enforces them. */
  readonly branched: readonly IndicatorBound[];
  /** The problem as it was given, whose columns come first. */
  readonly source?: Problem;
}

export interface Reformulation {
  readonly problem: Problem;
  readonly logic: Logic;
  /** Appends the further columns' values to a point of the source. NaN stands for an unknown value, in and out. */
  readonly extend: (values: ArrayLike<number>) => Float64Array;
}

interface AddedColumn {
  /** The row whose activity it is, or -1 for a binary. */
  readonly row: number;
  /** Its value, given those of all earlier columns and the activities of the source's rows. */
  readonly valueAt: (values: Float64Array, activities: Float64Array) => number;
}

export function reformulate(source: Problem, budget: Budget): Reformulation {
  const builder = new Reformulator(source);
  const { indicators, columns } = builder;
  const relaxed = builder.build();
  const { rows, branched } = linearize(relaxed, indicators, budget);
  const extend = (given: ArrayLike<number>): Float64Array => {
    const values = new Float64Array(relaxed.matrix.columns);
    const activities = multiply(source.matrix, given);
    values.set(given);
    columns.forEach(({ valueAt }, k) => (values[given.length + k] = valueAt(values, activities)));
    return values;
  };
  return { problem: withRows(relaxed, rows), logic: { indicators, branched, source }, extend };
}

class Reformulator {
  readonly indicators: IndicatorBound[] = [];
  readonly columns: AddedColumn[] = [];
  private readonly rows: SparseRow[] = [];
  /** By column: the binary that allows it to be nonzero. */
  private readonly nonzeroFlags = new Map<number, number>();
  private readonly colLower: Float64Array;
  private readonly colUpper: Float64Array;
  private readonly rowLower: Float64Array;
  private readonly rowUpper: Float64Array;

  constructor(private readonly source: Problem) {
    this.colLower = source.colLower.slice();
    this.colUpper = source.colUpper.slice();
    this.rowLower = source.rowLower.slice();
    this.rowUpper = source.rowUpper.slice();
  }

  /** Indicators come last, so that moving a point onto the limits in order never changes a binary already read. */
  build(): Problem {
    const { source, columns, rowLower, rowUpper } = this;
    source.semiContinuous?.forEach((flag, j) => flag && this.addSemiContinuous(j));
    const sets = source.sets ?? [];
    const uses = new Map<number, number>();
    for (const j of sets.flatMap(({ type, columns }) => (type === 1 ? columns : [])))
      uses.set(j, (uses.get(j) ?? 0) + 1);
    for (const set of sets) {
      const isShared = set.type === 1 && set.columns.every((j) => (uses.get(j) ?? 0) > 1);
      if (isShared) this.addExclusion(set.columns);
      else this.addSet(set);
    }
    source.indicators?.forEach((indicator) => this.addIndicator(indicator));
    const extended = (own: ArrayLike<number>, ofBinary: number, ofActivity: number): number[] =>
      Array.from(own).concat(columns.map(({ row }) => (row < 0 ? ofBinary : ofActivity)));
    const problem: Problem = {
      sense: source.sense,
      offset: source.offset,
      cost: Float64Array.from(extended(source.cost, 0, 0)),
      matrix: withAddedColumns(source.matrix, columns),
      rowLower,
      rowUpper,
      colLower: Float64Array.from(extended(this.colLower, 0, -Infinity)),
      colUpper: Float64Array.from(extended(this.colUpper, 1, Infinity)),
      integer: Uint8Array.from(extended(source.integer, 1, 0)),
    };
    return withRows(problem, this.rows);
  }

  private addSemiContinuous(column: number): void {
    const { colLower, colUpper } = this;
    const isInteger = this.source.integer[column] === 1;
    const lower = isInteger ? Math.ceil(colLower[column] - INTEGRALITY_TOLERANCE) : colLower[column];
    const upper = isInteger ? Math.floor(colUpper[column] + INTEGRALITY_TOLERANCE) : colUpper[column];
    colLower[column] = lower > upper ? 0 : Math.min(lower, 0);
    colUpper[column] = lower > upper ? 0 : Math.max(upper, 0);
    if (lower > upper || (lower <= 0 && upper >= 0)) return;
    const binary = this.addColumn(-1, (values) => Math.sign(magnitude(values[column])));
    this.addZeroWhen(binary, 0, column);
    if (lower > 0) this.indicators.push({ binary, when: 1, column, side: Side.lower, limit: lower });
    else this.indicators.push({ binary, when: 1, column, side: Side.upper, limit: upper });
  }

  private addSet({ type, columns: members }: SpecialOrderedSet): void {
    if (members.length <= type) return;
    const last = members.length - type;
    let chosen = 0;
    // reached[k - 1] says that the window starts at member k or later, so branching on it cuts the set in two.
    const reached = Array.from({ length: last }, (_, before) =>
      this.addColumn(-1, (values) => {
        if (before === 0) chosen = firstNonzero(members, values);
        return Number.isNaN(chosen) ? NaN : Number(chosen > before);
      }),
    );
    for (let k = 1; k < last; k++) {
      this.rows.push({ index: [reached[k - 1], reached[k]], value: [1, -1], lower: 0, upper: Infinity });
    }
    members.forEach((column, k) => {
      if (k < type && k < last) this.addZeroWhen(reached[k], 1, column);
      else if (k >= type && k >= last) this.addZeroWhen(reached[k - type], 0, column);
      else if (k >= type) this.addZeroWhen(this.addDifference(reached[k - type], reached[k]), 0, column);
    });
  }

  private addExclusion(members: readonly number[]): void {
    const index = members.map((column) => {
      const known = this.nonzeroFlags.get(column);
      if (known !== undefined) return known;
      const flag = this.addColumn(-1, (values) => Math.sign(magnitude(values[column])));
      this.addZeroWhen(flag, 0, column);
      this.nonzeroFlags.set(column, flag);
      return flag;
    });
    this.rows.push({ index, value: index.map(() => 1), lower: -Infinity, upper: 1 });
  }

  private addDifference(first: number, second: number): number {
    const difference = this.addColumn(-1, (values) => values[first] - values[second]);
    this.rows.push({ index: [first, second, difference], value: [1, -1, -1], lower: 0, upper: 0 });
    return difference;
  }

  private addIndicator({ row, column: binary, value: when }: Indicator): void {
    const { rowLower, rowUpper, indicators } = this;
    const column = this.addColumn(row, (_, activities) => activities[row]);
    if (rowLower[row] > -Infinity) indicators.push({ binary, when, column, side: Side.lower, limit: rowLower[row] });
    if (rowUpper[row] < Infinity) indicators.push({ binary, when, column, side: Side.upper, limit: rowUpper[row] });
    rowLower[row] = rowUpper[row] = 0;
  }

  private addZeroWhen(binary: number, when: 0 | 1, column: number): void {
    if (this.colUpper[column] > 0) this.indicators.push({ binary, when, column, side: Side.upper, limit: 0 });
    if (this.colLower[column] < 0) this.indicators.push({ binary, when, column, side: Side.lower, limit: 0 });
  }

  private addColumn(row: number, valueAt: AddedColumn["valueAt"]): number {
    return this.source.matrix.columns + this.columns.push({ row, valueAt }) - 1;
  }
}

function magnitude(value: number): number {
  return Math.abs(value) <= FEASIBILITY_TOLERANCE ? 0 : Math.abs(value);
}

/** The place of the first member that is not zero: Infinity if there is none, and NaN if an unknown value comes first. */
function firstNonzero(members: readonly number[], values: Float64Array): number {
  const place = members.findIndex((j) => magnitude(values[j]) !== 0);
  if (place < 0) return Infinity;
  return Number.isNaN(values[members[place]]) ? NaN : place;
}

function withAddedColumns(matrix: SparseMatrix, added: readonly AddedColumn[]): SparseMatrix {
  const { rows, columns } = matrix;
  let count = matrix.start[columns];
  const start = new Int32Array(columns + added.length + 1);
  const index = new Int32Array(count + added.filter(({ row }) => row >= 0).length);
  const value = new Float64Array(index.length).fill(-1, count);
  start.set(matrix.start);
  index.set(matrix.index.subarray(0, count));
  value.set(matrix.value.subarray(0, count));
  added.forEach(({ row }, k) => {
    if (row >= 0) index[count++] = row;
    start[columns + k + 1] = count;
  });
  return { rows, columns: columns + added.length, start, index, value };
}
