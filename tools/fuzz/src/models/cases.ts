/** From a seed to a model and the options to solve it with. */
import type { SolveOptions } from "@zerogap/solver";
import * as abstract from "./abstract-shapes.js";
import * as applied from "./applied-shapes.js";
import { Dice } from "./dice.js";
import type { Draft } from "./draft.js";
import * as logical from "./logical-shapes.js";
import { randomOptions } from "./random-options.js";
import { Sketch } from "./sketch.js";
import { applyTwists } from "./twists.js";

export const SHAPES: Readonly<Record<string, (sketch: Sketch) => void>> = {
  "big-m": applied.bigM,
  "fixed-charge": applied.fixedCharge,
  "set-partitioning": applied.setPartitioning,
  "lot-sizing": applied.lotSizing,
  knapsacks: applied.knapsacks,
  symmetric: applied.symmetric,
  clauses: applied.clauses,
  mixed: abstract.mixed,
  "integer-equations": abstract.integerEquations,
  "free-columns": abstract.freeColumns,
  duplicates: abstract.duplicates,
  "nearly-parallel": abstract.nearlyParallel,
  "wide-range": abstract.wideRange,
  "empty-parts": abstract.emptyParts,
  "no-rows": abstract.noRows,
  indicators: logical.indicators,
  "ordered-sets": logical.orderedSets,
  "semi-continuous": logical.semiContinuous,
  "all-logic": logical.allLogic,
};

/** The share of models with 30 to 150 columns. The others have about 2 to 12. */
const LARGER_SHARE = 0.15;

export interface Case {
  readonly draft: Draft;
  readonly options: SolveOptions;
  /** Whether the planted values are given as a start, in full or with every other one left open. */
  readonly start?: "full" | "partial";
}

export function shapeOf(seed: number): string {
  const names = Object.keys(SHAPES);
  return names[seed % names.length];
}

export function isLarger(seed: number): boolean {
  return Dice.named("model", seed).chance(LARGER_SHARE);
}

export function generateCase(seed: number): Case {
  const dice = Dice.named("model", seed);
  const size = dice.chance(LARGER_SHARE) ? dice.integer(30, dice.pick([50, 80, 150])) : dice.integer(2, 12);
  const sketch = new Sketch(dice, size);
  SHAPES[shapeOf(seed)](sketch);
  applyTwists(sketch);
  const start = dice.chance(0.06) ? dice.pick(["full", "partial"] as const) : undefined;
  return { draft: sketch.draft, options: randomOptions(dice), start };
}
