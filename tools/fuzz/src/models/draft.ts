/** A model in plain objects, which are easy to generate, edit and shrink. */
import type { Problem, Sense, SpecialOrderedSet } from "@zerogap/model";
import { matrixFromTriplets, type Triplet } from "@zerogap/sparse";
import { exactDot } from "../exact/decimal.js";

export interface Column {
  cost: number;
  lower: number;
  upper: number;
  integer: boolean;
  semiContinuous?: boolean;
  /** The value that the rows were built around. The model may since have been changed to exclude it. */
  planted: number;
}

export type Term = readonly [column: number, coefficient: number];

export interface Row {
  /** No column comes twice. */
  terms: Term[];
  lower: number;
  upper: number;
  indicator?: { column: number; value: 0 | 1 };
  /** Whether the solver is given this row only through the `lazy` callback. */
  lazy?: boolean;
}

export interface Draft {
  sense: Sense;
  offset: number;
  columns: Column[];
  rows: Row[];
  sets: SpecialOrderedSet[];
}

export function toProblem({ sense, offset, columns, rows, sets }: Draft): Problem {
  const triplets = rows.flatMap(({ terms }, i) => terms.map(([j, a]): Triplet => [i, j, a]));
  const indicators = rows.flatMap(({ indicator }, row) => (indicator ? [{ row, ...indicator }] : []));
  const semiContinuous = Uint8Array.from(columns, (column) => Number(column.semiContinuous === true));
  return {
    sense,
    offset,
    cost: Float64Array.from(columns, ({ cost }) => cost),
    matrix: matrixFromTriplets(rows.length, columns.length, triplets),
    rowLower: Float64Array.from(rows, ({ lower }) => lower),
    rowUpper: Float64Array.from(rows, ({ upper }) => upper),
    colLower: Float64Array.from(columns, ({ lower }) => lower),
    colUpper: Float64Array.from(columns, ({ upper }) => upper),
    integer: Uint8Array.from(columns, ({ integer }) => Number(integer)),
    ...(semiContinuous.includes(1) && { semiContinuous }),
    ...(sets.length > 0 && { sets }),
    ...(indicators.length > 0 && { indicators }),
  };
}

export function hasLogic({ columns, rows, sets }: Draft): boolean {
  return sets.length > 0 || columns.some((column) => column.semiContinuous) || rows.some((row) => row.indicator);
}

export function isLp(draft: Draft): boolean {
  return !hasLogic(draft) && !draft.columns.some(({ integer }) => integer) && !draft.rows.some(({ lazy }) => lazy);
}

export function activityOf(terms: readonly Term[], values: ArrayLike<number>): number {
  return terms.reduce((sum, [j, a]) => sum + a * values[j], 0);
}

/** Adds a sum of products to the row's sides. */
export function shiftSides(row: Row, products: readonly (readonly [number, number])[]): void {
  for (const side of ["lower", "upper"] as const) {
    if (Number.isFinite(row[side])) row[side] = exactDot([[1, row[side]], ...products]);
  }
}

export function objectiveTerms({ columns }: Draft): Term[] {
  return columns.map(({ cost }, j) => [j, cost]);
}

/** An objective value as one to minimise. */
export function minimized({ sense }: Draft, objective: number): number {
  return sense === "maximize" ? -objective : objective;
}

/** The model with only the columns in `order`, in that order. What refers to the others is dropped. */
export function withColumns(draft: Draft, order: readonly number[]): Draft {
  const place = new Map(order.map((j, k) => [j, k]));
  const moved = (j: number): number => place.get(j) ?? -1;
  const rows = draft.rows.map(({ terms, indicator, ...sides }): Row => {
    const kept = terms.filter(([j]) => place.has(j)).map(([j, a]): Term => [moved(j), a]);
    if (!indicator || !place.has(indicator.column)) return { ...sides, terms: kept };
    return { ...sides, terms: kept, indicator: { ...indicator, column: moved(indicator.column) } };
  });
  const sets = draft.sets.map(({ type, columns }) => ({ type, columns: columns.map(moved).filter((j) => j >= 0) }));
  return { ...draft, columns: order.map((j) => ({ ...draft.columns[j] })), rows, sets };
}
