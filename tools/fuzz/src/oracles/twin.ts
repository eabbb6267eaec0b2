/** The same model with its rows and columns in another order, and with some of them negated or scaled by 2 or 10. */
import type { Dice } from "../models/dice.js";
import { type Draft, withColumns } from "../models/draft.js";
import { rescale } from "../models/rescaling.js";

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
  draft.rows = dice.sample(draft.rows, draft.rows.length);
  const scales = rescale(draft, factor, factor);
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
