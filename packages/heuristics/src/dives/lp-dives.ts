/**
 * Full LP dives: round the fractional column that a rule likes best, propagate, solve the LP, and repeat. A step that
 * fails is taken the other way, once. When the work left would not last to the bottom, several columns are rounded
 * between solves. While the search has no solution at all, a dead end does not end the dive: it goes back by 1, 2, 4 and
 * more steps, and takes the step there the other way.
 */
import { Side } from "@zerogap/propagation";
import type { Context } from "../context.js";
import { fixByReducedCosts } from "./fixing.js";

/** The price of rounding column j, of LP value `value`, by tightening `side`. The lowest of all is taken. */
export type DiveRule = (context: Context, j: number, value: number, side: Side) => number;

/** A move shorter than this changes the LP too little to be worth a solve, so it is put off. */
const SHORT_MOVE = 0.01;
/** The price of a direction that a rule does not allow. */
const FORBIDDEN = Infinity;

/** Breaks ties at random, so that a repeated dive takes another path. */
const TIE_NOISE = 1e-7;

function distance(value: number, side: Side): number {
  return side === Side.lower ? Math.ceil(value) - value : value - Math.floor(value);
}

function paddedDistance(value: number, side: Side): number {
  const move = distance(value, side);
  return move < SHORT_MOVE ? 0.25 : move;
}

export const DIVE_RULES = {
  fractionalDive: (_context, _j, value, side) => paddedDistance(value, side),
  coefficientDive: ({ locks }, j, value, side) => {
    // A column without locks one way can be rounded at the end, so it comes last.
    const free = locks[2 * j] === 0 || locks[2 * j + 1] === 0;
    return (free ? 1e6 : 0) + locks[2 * j + side] + paddedDistance(value, side);
  },
  pseudocostDive: ({ search, root }, j, value, side) => {
    const move = distance(value, side);
    const drift = (value - root.values[j]) * (side === Side.lower ? 1 : -1);
    if (drift < -0.4 || (move > 0.7 && drift <= 0.4)) return FORBIDDEN;
    const taken = move * search.pseudocost(j, side);
    const avoided = (1 - move) * search.pseudocost(j, (side ^ 1) as Side);
    return (Math.sqrt(move) * (1 + taken)) / (1 + avoided);
  },
  guidedDive: ({ search, root }, j, value, side) => {
    const guide = search.incumbent ?? root.values;
    return guide[j] > value === (side === Side.lower) ? paddedDistance(value, side) : FORBIDDEN;
  },
  vectorLengthDive: ({ problem: { cost, matrix } }, j, value, side) => {
    if (cost[j] >= 0 !== (side === Side.lower)) return FORBIDDEN;
    return ((Math.abs(cost[j]) + 1e-6) * distance(value, side)) / (1 + matrix.start[j + 1] - matrix.start[j]);
  },
} satisfies Record<string, DiveRule>;

/** Dives from the node's LP solution. */
export function lpDive(context: Context, rule: DiveRule): void {
  new Dive(context, rule).run();
}

class Dive {
  private readonly context: Context;
  private readonly rule: DiveRule;
  private readonly values: Float64Array;
  /** The fractional columns; once ranked, each one's preferred bound, 2 * column + side. */
  private readonly candidates: Int32Array;
  private readonly price: Float64Array;
  /** The steps that have been taken one way only. */
  private readonly open: { mark: number; bound: number; value: number }[] = [];
  private deadEnds = 0;

  constructor(context: Context, rule: DiveRule) {
    this.context = context;
    this.rule = rule;
    this.values = context.node.values.slice();
    this.candidates = new Int32Array(context.integers.length);
    this.price = new Float64Array(this.values.length);
  }

  run(): void {
    const { context, values, candidates } = this;
    const { domain, budget, search } = context;
    const startWork = budget.work;
    let batchLimit = Infinity;
    for (let steps = 0; ; steps++) {
      const count = context.listFractional(values, candidates);
      if (count === 0) return void context.submit(values);
      if (context.exhausted) return this.roundUnlocked(count);
      const affordableSteps = steps < 2 ? Infinity : (steps * context.remainingWork) / (budget.work - startWork);
      const batch = Math.max(1, Math.min(batchLimit, count >> 1, Math.floor(count / affordableSteps)));
      this.rank(count, batch);
      const mark = domain.mark();
      this.open.push({ mark, bound: candidates[0], value: values[candidates[0] >> 1] });
      if (!this.descend(batch)) {
        if (batch > 1) {
          this.open.pop();
          domain.backtrack(mark);
          batchLimit = batch >> 1;
          continue;
        }
        if (!this.recover()) return;
      }
      values.set(search.lp.values());
      if (domain.cutoff < Infinity) fixByReducedCosts(context, search.lp.objective, values, search.lp.reducedCosts());
    }
  }

  /** Takes the last step the other way, or else an earlier one. */
  private recover(): boolean {
    const { context, open } = this;
    for (let step = open.pop(); step; step = open.pop()) {
      context.domain.backtrack(step.mark);
      this.candidates[0] = step.bound ^ 1;
      this.values[step.bound >> 1] = step.value;
      if (this.descend(1)) return true;
      if (!context.needsSolution || context.exhausted) return false;
      open.length = Math.min(open.length, Math.max(1, open.length + 1 - 2 ** this.deadEnds++));
    }
    return false;
  }

  /** Turns the candidates into bounds, with the `batch` cheapest in front. */
  private rank(count: number, batch: number): void {
    const { context, rule, values, candidates, price } = this;
    let best = 0;
    for (let k = 0; k < count; k++) {
      const j = candidates[k];
      const down = rule(context, j, values[j], Side.upper);
      const up = rule(context, j, values[j], Side.lower);
      candidates[k] = 2 * j + (up <= down ? Side.lower : Side.upper);
      price[j] = Math.min(up, down) * (1 + TIE_NOISE * context.random.next());
      if (price[j] < price[candidates[best] >> 1]) best = k;
    }
    if (batch === 1) candidates[0] = candidates[best];
    else candidates.subarray(0, count).sort((first, second) => price[first >> 1] - price[second >> 1]);
    context.budget.spend(values.length + (batch === 1 ? 10 : 30) * count);
  }

  /** Rounds the first `batch` candidates, and solves the LP. */
  private descend(batch: number): boolean {
    const { context, values, candidates } = this;
    const { domain } = context;
    for (let k = 0; k < batch; k++) {
      const j = candidates[k] >> 1;
      const side = (candidates[k] & 1) as Side;
      const target = side === Side.lower ? Math.ceil(values[j]) : Math.floor(values[j]);
      if (k > 0 && (target < domain.lower[j] || target > domain.upper[j])) continue;
      if (!domain.decide(j, side, target) || !context.propagate()) return false;
    }
    return context.solveLp() === "optimal";
  }

  /** Out of work: finishes if every fractional column has a direction without locks. */
  private roundUnlocked(count: number): void {
    const { context, values } = this;
    for (const j of this.candidates.subarray(0, count)) {
      if (context.locks[2 * j + Side.upper] === 0) values[j] = Math.floor(values[j]);
      else if (context.locks[2 * j + Side.lower] === 0) values[j] = Math.ceil(values[j]);
      else return;
    }
    context.submit(values);
  }
}
