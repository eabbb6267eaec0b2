/** The same model with its rows and columns in another order, and with some of them negated or scaled by 2 or 10. */
import { exactDot } from "../exact/decimal.js";
import type { Dice } from "../models/dice.js";
import { type Draft, type Term, withColumns } from "../models/draft.js";

export interface Twin {
  readonly draft: Draft;
  readonly toOriginal: (values: ArrayLike<number>) => number[];
  readonly fromOriginal: (values: ArrayLike<number>) => number[];
}

/** Each has a short decimal as its reciprocal. */
const FACTORS = [1, 1, -1, 2, 0.5, 10, -0.1];

export function twinOf(original: Draft, dice: Dice): Twin {
  const order = Array.from(dice.permutation(original.columns.length));
  const draft = withColumns(original, order);
  const factor = dice.chance(0.5) ? (): number => 1 : (): number => dice.pick(FACTORS);
  // A column of the twin is that of the original divided by its scale.
  const scales = draft.columns.map((column) => {
    const scale = column.integer ? 1 : factor();
    Object.assign(column, scaledLimits(column, 1 / scale));
    column.cost = product(column.cost, scale);
    column.planted = product(column.planted, 1 / scale);
    return scale;
  });
  draft.rows = dice.sample(draft.rows, draft.rows.length).map((row) => {
    const scale = factor();
    const terms = row.terms.map(([j, a]): Term => [j, product(product(a, scale), scales[j])]);
    return { ...row, ...scaledLimits(row, scale), terms };
  });
  return {
    draft,
    toOriginal: (values) => {
      const point = order.map(() => 0);
      order.forEach((j, k) => (point[j] = values[k] * scales[k]));
      return point;
    },
    fromOriginal: (values) => order.map((j, k) => values[j] / scales[k]),
  };
}

interface Limits {
  readonly lower: number;
  readonly upper: number;
}

function scaledLimits({ lower, upper }: Limits, scale: number): Limits {
  return { lower: product(scale > 0 ? lower : upper, scale), upper: product(scale > 0 ? upper : lower, scale) };
}

function product(value: number, scale: number): number {
  return Number.isFinite(value) && Math.abs(scale) !== 1 ? exactDot([[value, scale]]) : value * scale + 0;
}
