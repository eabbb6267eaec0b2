/**
 * The model with soft rows, as people write them: a column of its own lets a row miss a side, at a cost far above the
 * others. In a small model most costs are then large, and must not hide the rest.
 */
import type { Dice } from "../models/dice.js";
import { type Draft, isLp, minimized } from "../models/draft.js";
import { Sketch } from "../models/sketch.js";

const PENALTIES = [1e4, 1e6, 1e6, 1e8, 1e9];
const SOFT_SHARES = [0.3, 1];
/** The share of models with integers in which a row is missed by whole units. */
const INTEGER_SHARE = 0.3;

export interface SoftModel {
  readonly draft: Draft;
  /** A soft row's dual can be as large as its penalty. This is the size of the terms that then cancel in a bound. */
  readonly cancelling: number;
}

export function withPenalties(original: Draft, dice: Dice): SoftModel {
  const sketch = new Sketch(dice, 0, structuredClone(original));
  const { draft } = sketch;
  const penalty = dice.pick(PENALTIES);
  // Answers are judged in the units of the ordinary costs. Where there are none, the penalty is the unit.
  const cost = minimized(draft, original.columns.some((column) => column.cost !== 0) ? penalty : 1);
  const integer = !isLp(original) && dice.chance(INTEGER_SHARE);
  const share = dice.pick(SOFT_SHARES);
  let largestSide = 0;
  for (const { terms, lower, upper } of draft.rows.filter(() => dice.chance(share))) {
    if (lower > -Infinity) terms.push([sketch.column({ cost, integer }), 1]);
    if (upper < Infinity) terms.push([sketch.column({ cost, integer }), -1]);
    largestSide = Math.max(largestSide, ...[lower, upper].filter(Number.isFinite).map(Math.abs));
  }
  return { draft, cancelling: Math.abs(cost) * largestSide };
}
