/** What a seed does with its model: solve it as it is, solve a twin of it, or edit it between solves. */
import { type Case, isLarger, shapeOf } from "../models/cases.js";
import { Dice } from "../models/dice.js";
import { withCancellingBlocks } from "./cancelling-blocks.js";
import { withFarBounds } from "./far-bounds.js";
import { largeConstant, SAME_UNITS, scaledCosts } from "./objective-units.js";
import { withPenalties } from "./penalties.js";
import { randomSequence } from "./random-edits.js";

const SHARES = {
  penalties: 0.04,
  plain: 0.56,
  "far-bounds": 0.14,
  "scaled-costs": 0.08,
  "large-constant": 0.06,
  "cancelling-blocks": 0.06,
  edits: 0.06,
};
export type Kind = keyof typeof SHARES;
export const KINDS = Object.keys(SHARES) as Kind[];

/** How much of the shape `few-integers` goes to far bounds, before the shares above apply. */
const FEW_INTEGERS_FAR_SHARE = 0.5;
/** How often a twin of the objective asks for the exact optimum, whatever the seed's options say. */
const ZERO_GAP_SHARE = 0.4;

export interface Variant {
  readonly subject: Case;
  /** Makes a point of the seed's own model one of the variant, if it needs more columns. */
  readonly extend?: (values: ArrayLike<number>) => number[];
}

export function kindOf(seed: number): Kind {
  const dice = Dice.named("kind", seed);
  const shape = shapeOf(seed);
  if (shape === "cliques") return "plain";
  if (shape === "few-integers" && dice.chance(FEW_INTEGERS_FAR_SHARE)) return "far-bounds";
  return dice.byShare(SHARES) ?? "plain";
}

/** A variant drops the model's own constant, so that its verdict speaks of one change only. */
export function variantOf(original: Case, kind: Exclude<Kind, "plain">, seed: number): Variant {
  const dice = Dice.named(kind, seed);
  const draft = { ...original.draft, offset: 0 };
  const options = dice.chance(ZERO_GAP_SHARE) ? { ...original.options, gap: 0 } : original.options;
  switch (kind) {
    case "far-bounds":
      return { subject: { ...original, draft: withFarBounds(draft, dice) } };
    case "scaled-costs":
      return { subject: { ...original, draft, options, units: scaledCosts(draft, dice) } };
    case "large-constant":
      return { subject: { ...original, draft, options, units: largeConstant(dice) } };
    case "cancelling-blocks": {
      const { draft: blocks, cancelling, extend } = withCancellingBlocks(draft, dice);
      return { subject: { ...original, draft: blocks, options, units: { ...SAME_UNITS, cancelling } }, extend };
    }
    case "penalties": {
      const { draft: soft, cancelling } = withPenalties(draft, dice);
      const extend = (values: ArrayLike<number>): number[] => soft.columns.map((_, j) => values[j] ?? 0);
      return { subject: { ...original, draft: soft, options, units: { ...SAME_UNITS, cancelling } }, extend };
    }
    case "edits": {
      const resolves = isLarger(seed) ? 1 : dice.integer(2, 4);
      return { subject: { options: original.options, ...randomSequence(draft, dice, resolves) } };
    }
  }
}
