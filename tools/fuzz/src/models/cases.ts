/** From a seed to a model and the options to solve it with. */
import type { SolveOptions } from "@zerogap/solver";
import type { Edit } from "../variants/edits.js";
import type { ObjectiveUnits } from "../variants/objective-units.js";
import * as abstract from "./abstract-shapes.js";
import * as applied from "./applied-shapes.js";
import { cliques } from "./cliques.js";
import { Dice } from "./dice.js";
import type { Draft } from "./draft.js";
import { fewIntegers } from "./few-integers.js";
import * as logical from "./logical-shapes.js";
import { randomOptions } from "./random-options.js";
import { Sketch } from "./sketch.js";
import { applyTwists } from "./twists.js";

type Shapes = Readonly<Record<string, (sketch: Sketch) => void>>;

/** These take turns, on the seeds that the shapes with a share of their own leave. */
const COMMON_SHAPES: Shapes = {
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

const OWN_SHARES = { "few-integers": 0.06, cliques: 0.02 };

export const SHAPES: Shapes = { ...COMMON_SHAPES, "few-integers": fewIntegers, cliques };

/** Enough for presolve and the root's first rounds, where the reductions of a model of cliques interact. */
const CLIQUES_WORK = 3e6;

/** The share of the common shapes' models with 30 to 150 columns. The others have about 2 to 12. */
const LARGER_SHARE = 0.15;

export interface Case {
  readonly draft: Draft;
  readonly options: SolveOptions;
  /** Whether the planted values are given as a start, in full or with every other one left open. */
  readonly start?: "full" | "partial";
  /** Work after which the solve is cut short on purpose. Its point and bound are judged. */
  readonly work?: number;
  /** The units in which the solver is given the objective. Default: the draft's own. */
  readonly units?: ObjectiveUnits;
  /** If given, the draft is built as a `Model`, which is edited and solved in this order. */
  readonly edits?: readonly Edit[];
}

export function shapeOf(seed: number): string {
  const names = Object.keys(COMMON_SHAPES);
  return Dice.named("shape", seed).byShare(OWN_SHARES) ?? names[seed % names.length];
}

export function isLarger(seed: number): boolean {
  const shape = shapeOf(seed);
  return shape in COMMON_SHAPES ? Dice.named("model", seed).chance(LARGER_SHARE) : shape === "cliques";
}

function sizeOf(shape: string, dice: Dice): number {
  if (shape === "few-integers") return dice.integer(2, 3);
  if (shape === "cliques") return dice.integer(100, dice.pick([150, 150, 200, 200, 300, 300, 600, 2000]));
  return dice.chance(LARGER_SHARE) ? dice.integer(30, dice.pick([50, 80, 150])) : dice.integer(2, 12);
}

export function generateCase(seed: number): Case {
  const dice = Dice.named("model", seed);
  const shape = shapeOf(seed);
  const sketch = new Sketch(dice, sizeOf(shape, dice));
  SHAPES[shape](sketch);
  // A twist would cost it its planted solution or its binaries, and a start would hide a false "infeasible".
  if (shape === "cliques") return { draft: sketch.draft, options: randomOptions(dice), work: CLIQUES_WORK };
  applyTwists(sketch);
  const start = dice.chance(0.06) ? dice.pick(["full", "partial"] as const) : undefined;
  return { draft: sketch.draft, options: randomOptions(dice), start };
}
