import { exactDot, tidy } from "../exact/decimal.js";
import type { Draft, Term } from "./draft.js";

interface Limits {
  readonly lower: number;
  readonly upper: number;
}

/**
 * Multiplies each row and continuous column by a factor, whose reciprocal must be a short decimal too. Returns what
 * each column's new values must be multiplied by to give the old ones.
 */
export function rescale(draft: Draft, columnFactor: () => number, rowFactor: () => number): number[] {
  const scales = draft.columns.map((column) => {
    const scale = column.integer ? 1 : columnFactor();
    Object.assign(column, scaledLimits(column, tidy(1 / scale)));
    column.cost = product(column.cost, scale);
    column.planted = product(column.planted, tidy(1 / scale));
    return scale;
  });
  draft.rows = draft.rows.map((row) => {
    const scale = rowFactor();
    const terms = row.terms.map(([j, a]): Term => [j, product(product(a, scale), scales[j])]);
    return { ...row, ...scaledLimits(row, scale), terms };
  });
  return scales;
}

function scaledLimits({ lower, upper }: Limits, scale: number): Limits {
  return { lower: product(scale > 0 ? lower : upper, scale), upper: product(scale > 0 ? upper : lower, scale) };
}

function product(value: number, scale: number): number {
  return Number.isFinite(value) && Math.abs(scale) !== 1 ? exactDot([[value, scale]]) : value * scale + 0;
}
