/**
 * A model in whole numbers. Its variables are the columns and then the rows' activities, all counted in 1 / `unit`.
 * Each row, and the objective, is multiplied by a power of ten, and the objective is minimised.
 */
import { type Draft, minimized } from "../models/draft.js";
import { placesOf, powerOfTen, quotient, type Reading, shifted } from "./decimal.js";

/** Limits on one variable. Undefined is none. */
export interface Interval {
  readonly variable: number;
  readonly lower: bigint | undefined;
  readonly upper: bigint | undefined;
}

/** Holds if all intervals of one of its alternatives do. Every logical constraint is one of these. */
export type Disjunction = readonly (readonly Interval[])[];

export interface WholeForm {
  readonly unit: bigint;
  readonly rows: readonly (readonly bigint[])[];
  readonly cost: readonly bigint[];
  readonly integers: readonly number[];
  /** One for each variable, in order. */
  readonly bounds: readonly Interval[];
  readonly disjunctions: readonly Disjunction[];
  /** The model's objective, as one to minimise, where cost'x is this fraction. */
  readonly objectiveAt: (numerator: bigint, denominator: bigint) => number;
}

export function toWholeForm(draft: Draft, reading: Reading = "decimal"): WholeForm {
  const { columns, rows, sets } = draft;
  const places = placesOf(
    [...columns, ...rows].flatMap(({ lower, upper }) => [lower, upper]),
    reading,
  );
  const interval = (variable: number, lower: number, upper: number, rowPlaces = 0): Interval => ({
    variable,
    lower: lower === -Infinity ? undefined : shifted(lower, places + rowPlaces, reading),
    upper: upper === Infinity ? undefined : shifted(upper, places + rowPlaces, reading),
  });
  const fixed = (j: number, value: number): Interval => interval(j, value, value);
  const disjunctions: Disjunction[] = [];

  const bounds = columns.map(({ lower, upper, semiContinuous }, j) => {
    if (!semiContinuous) return interval(j, lower, upper);
    disjunctions.push([[fixed(j, 0)], [interval(j, lower, upper)]]);
    return interval(j, Math.min(lower, 0), Math.max(upper, 0));
  });
  const wholeRows = rows.map(({ terms, lower, upper, indicator }, i) => {
    const rowPlaces = placesOf(
      terms.map(([, a]) => a),
      reading,
    );
    const sides = interval(columns.length + i, lower, upper, rowPlaces);
    bounds.push(indicator ? interval(sides.variable, -Infinity, Infinity) : sides);
    if (indicator) {
      const { column, value } = indicator;
      disjunctions.push([[fixed(column, 1 - value)], [fixed(column, value), sides]]);
    }
    const row = columns.map(() => 0n);
    for (const [j, a] of terms) row[j] = shifted(a, rowPlaces, reading);
    return row;
  });
  for (const { type, columns: members } of sets.filter((set) => set.columns.length > set.type)) {
    const zeroOutside = (first: number): Interval[] =>
      members.filter((_, k) => k < first || k >= first + type).map((j) => fixed(j, 0));
    disjunctions.push(members.slice(type - 1).map((_, first) => zeroOutside(first)));
  }

  const costPlaces = placesOf(columns.map(({ cost }) => cost));
  return {
    unit: powerOfTen(places),
    rows: wholeRows,
    cost: columns.map(({ cost }) => shifted(minimized(draft, cost), costPlaces)),
    integers: columns.flatMap(({ integer }, j) => (integer ? [j] : [])),
    bounds,
    disjunctions,
    objectiveAt: (numerator, denominator) =>
      quotient(numerator, denominator * powerOfTen(places + costPlaces)) + minimized(draft, draft.offset),
  };
}

/** Whether numerator / denominator lies in the interval. The denominator is positive. */
export function contains({ lower, upper }: Interval, numerator: bigint, denominator = 1n): boolean {
  return (
    (lower === undefined || numerator >= lower * denominator) &&
    (upper === undefined || numerator <= upper * denominator)
  );
}

/** Rounds down, for a positive denominator. */
export function floorDivide(numerator: bigint, denominator: bigint): bigint {
  return numerator / denominator - (numerator % denominator < 0n ? 1n : 0n);
}
