/**
 * The model beside an independent knapsack. One block pays a large cost in its optimum and the other gains as much, so
 * a tolerance that is relative to either block's objective is far too wide for their sum.
 *
 * The knapsack takes k items, each with M added to its cost. The model gets two columns a and b in [0, 1] that cost
 * -k M, and takes one of them. They are tied to one of its columns x, by "x is above its middle only if a, and below
 * only if b", which excludes no x.
 */
import { type Dice, times } from "../models/dice.js";
import { type Column, type Draft, isLp, minimized, type Term } from "../models/draft.js";
import { ones, Sketch } from "../models/sketch.js";

export interface Blocks {
  readonly draft: Draft;
  /** The total size of the large terms in an optimum. */
  readonly cancelling: number;
  /** Completes a point of the original with the best whole values. */
  readonly extend: (values: ArrayLike<number>) => number[];
}

/** Gives the values of a and b at a point. */
type Choice = (values: ArrayLike<number>) => number[];

/** A continuous column's value is rounded, and M times that error must stay well below the tolerance. */
const LARGE_COSTS = { lp: [1e5, 1e6], mip: [1e7, 1e9, 2.5e9, 1e10, 1e11] };
/** The widest range of a tied column, so that its rows have no big M. */
const WIDEST_RANGE = 1000;
const ITEMS = 7;
const TAKEN = 3;

export function withCancellingBlocks(original: Draft, dice: Dice): Blocks {
  const sketch = new Sketch(dice, 0, structuredClone(original));
  const { draft } = sketch;
  const integer = !isLp(original);
  const large = dice.sign() * dice.pick(integer ? LARGE_COSTS.mip : LARGE_COSTS.lp);
  const own = sketch.allColumns;
  const items = addKnapsack(sketch, large, integer);
  const choice = addChoice(sketch, own, -TAKEN * large, integer);
  const extend = (values: ArrayLike<number>): number[] => {
    return [...Array.from(values), ...items.map((j) => sketch.planted(j)), ...choice(values)];
  };
  extend(own.map((j) => sketch.planted(j))).forEach((value, j) => (draft.columns[j].planted = value));
  return { draft, cancelling: 2 * TAKEN * Math.abs(large), extend };
}

/** Plants the best choice of items, which is found by trying all. */
function addKnapsack(sketch: Sketch, large: number, integer: boolean): number[] {
  const { dice, draft } = sketch;
  const weights = times(ITEMS, () => dice.integer(10, 60));
  const profits = weights.map((weight) => weight + dice.integer(-9, 9));
  const total = (sizes: readonly number[], chosen: readonly number[]): number =>
    chosen.reduce((sum, k) => sum + sizes[k], 0);
  const positions = times(ITEMS, (k) => k);
  const choices = times(2 ** ITEMS, (bits) => positions.filter((k) => (bits >> k) & 1)).filter(
    (chosen) => chosen.length === TAKEN,
  );
  const capacity = total(weights, dice.pick(choices));
  const best = choices
    .filter((chosen) => total(weights, chosen) <= capacity)
    .reduce((kept, chosen) => (total(profits, chosen) > total(profits, kept) ? chosen : kept));
  const items = profits.map((profit, k) =>
    sketch.column({ cost: minimized(draft, large - profit), upper: 1, integer, planted: Number(best.includes(k)) }),
  );
  const terms = items.map((j, k): Term => [j, weights[k]]);
  sketch.row(terms, -Infinity, capacity);
  addCardinality(sketch, items, TAKEN, large);
  return items;
}

/** Only the side that the cost pushes against, so that presolve has no equation to move the cost into a constant. */
function addCardinality(sketch: Sketch, columns: readonly number[], count: number, cost: number): void {
  sketch.row(ones(columns), cost > 0 ? count : -Infinity, cost > 0 ? Infinity : count);
}

function addChoice(sketch: Sketch, block: readonly number[], cost: number, integer: boolean): Choice {
  const { dice, draft } = sketch;
  const [above, below] = times(2, () => sketch.column({ cost: minimized(draft, cost), upper: 1, integer }));
  addCardinality(sketch, [above, below], 1, cost);
  const candidates = block.filter((j) => canTie(draft.columns[j]));
  if (candidates.length === 0) return () => [1, 0];
  const tied = dice.pick(candidates);
  const lower = Math.floor(draft.columns[tied].lower);
  const upper = Math.ceil(draft.columns[tied].upper);
  const middle = Math.floor((lower + upper) / 2);
  const next = draft.columns[tied].integer ? middle + 1 : middle;
  sketch.row([...ones([tied]), [above, middle - upper]], -Infinity, middle);
  sketch.row([...ones([tied]), [below, next - lower]], next, Infinity);
  return (values) => (values[tied] > middle ? [1, 0] : [0, 1]);
}

function canTie({ lower, upper, semiContinuous }: Column): boolean {
  return !semiContinuous && lower < upper && upper - lower <= WIDEST_RANGE;
}
