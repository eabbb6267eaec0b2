/**
 * Branching on a generalised upper bound: a row that lets at most one of many binary columns be 1. Setting one of them to 0
 * hardly moves the LP, which turns to a neighbour. Where the columns stand for the points of a scale, such as start times or
 * the pieces of a function, it is far better to forbid the upper part in one child and the lower part in the other (Beale and
 * Tomlin).
 *
 * The scale is taken to be the order of the columns. Trials of both children show whether such a split beats the best
 * column. Splits are used only while they often do, since otherwise a win is luck, and trials then become rare.
 */
import type { Problem } from "@zerogap/model";
import { EPSILON, INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import { Side } from "@zerogap/propagation";
import { transpose } from "@zerogap/sparse";
import type { Run } from "../run.js";

export interface GubChild {
  /** The columns that it sets to 0, which are at least two. */
  readonly forbidden: Int32Array;
  /** A proven bound, and the rise of the objective in the trial. */
  readonly bound: number;
  readonly rise: number;
}

export type GubSplit = readonly [low: GubChild, high: GubChild];

/** A row with fewer free columns is left to them. */
const FEWEST_FREE = 8;
/** A split wins if its product of rises is this many times what the column's pseudocosts promise. */
const MARGIN = 2;
/** Splits are used while they win this share of the trials, of which the latest has this weight. */
const LEAST_WIN_RATE = 0.3;
const TRIAL_WEIGHT = 0.1;
/** A tree that ends within this many chances has no need of trials. */
const FIRST_WAIT = 20;
/** The chances between trials grow by this factor with each loss, up to a limit, and shrink by the other with each win. */
const BACKING_OFF = 1.4;
const LONGEST_WAIT = 500;
const RETURNING = 8;
/** A child gets this many times the pivots of an average node, plus a constant. */
const PIVOT_FACTOR = 2;
const BASE_PIVOTS = 10;

export class GubBranching {
  /** By column: the columns of its longest such row, if any. */
  private setOf: (Int32Array | undefined)[] | undefined = undefined;
  private winRate = 0;
  private interval = 1;
  private wait = FIRST_WAIT;

  constructor(private readonly run: Pick<Run, "domain" | "lp" | "learnt">) {}

  /** A split of a row of the fractional `column`, if that is better than branching on it. The LP is left as it is. */
  split(column: number, pivotsPerNode: number): GubSplit | undefined {
    const { domain, lp } = this.run;
    const set = (this.setOf ??= findSets(domain.problem))[column];
    if (!set || --this.wait > 0) return undefined;
    const free = set.filter((j) => domain.upper[j] > 0);
    const middle = middleOf(free, lp.values());
    domain.budget.spend(10 * set.length);
    if (free.length < FEWEST_FREE || middle < 2 || middle > free.length - 2) return undefined;
    const pivots = Math.ceil(BASE_PIVOTS + PIVOT_FACTOR * pivotsPerNode);
    lp.save();
    const split: GubSplit = [
      this.tryChild(free.subarray(middle), pivots),
      this.tryChild(free.subarray(0, middle), pivots),
    ];
    const hasWon = this.beats(split, column);
    this.winRate += TRIAL_WEIGHT * (Number(hasWon) - this.winRate);
    this.interval = hasWon
      ? Math.max(1, this.interval / RETURNING)
      : Math.min(LONGEST_WAIT, BACKING_OFF * this.interval);
    this.wait = Math.floor(this.interval);
    return hasWon && this.winRate >= LEAST_WIN_RATE ? split : undefined;
  }

  private beats([low, high]: GubSplit, column: number): boolean {
    const { lp } = this.run;
    const { pseudocosts } = this.run.learnt;
    const x = lp.values()[column];
    const least = EPSILON * (1 + Math.abs(lp.objective));
    const product = (first: number, second: number): number => Math.max(first, least) * Math.max(second, least);
    const byColumn = product(x * pseudocosts.unitGain(2 * column), (1 - x) * pseudocosts.unitGain(2 * column + 1));
    return product(low.rise, high.rise) > MARGIN * byColumn;
  }

  private tryChild(forbidden: Int32Array, pivots: number): GubChild {
    const { domain, lp } = this.run;
    const { objective, bound } = lp;
    const mark = domain.mark();
    for (const j of forbidden) domain.deduce(j, Side.upper, 0);
    const status = domain.propagate() ? lp.prove(pivots) : "infeasible";
    const rise = Math.max(0, (status === "infeasible" ? domain.cutoff : lp.objective) - objective);
    const child = { forbidden, rise, bound: status === "optimal" ? lp.bound : bound };
    domain.backtrack(mark);
    lp.restore();
    return child;
  }
}

/** The place halfway between the two neighbouring columns in use that divide the LP's weight most evenly, or 0. */
function middleOf(columns: Int32Array, values: Float64Array): number {
  let [middle, imbalance, below, last] = [0, Infinity, 0, -1];
  columns.forEach((j, place) => {
    if (values[j] <= INTEGRALITY_TOLERANCE) return;
    if (last >= 0 && Math.abs(below - 0.5) < imbalance) {
      middle = (last + place + 1) >> 1;
      imbalance = Math.abs(below - 0.5);
    }
    below += values[j];
    last = place;
  });
  return middle;
}

function findSets({ matrix, rowUpper, colLower, colUpper, integer }: Problem): (Int32Array | undefined)[] {
  const { columns: rows, start, index, value } = transpose(matrix);
  const setOf = Array<Int32Array | undefined>(matrix.columns);
  const isBinary = (j: number): boolean => integer[j] === 1 && colLower[j] === 0 && colUpper[j] <= 1;
  for (let i = 0; i < rows; i++) {
    if (rowUpper[i] !== 1 || start[i + 1] - start[i] < FEWEST_FREE) continue;
    const members = index.subarray(start[i], start[i + 1]);
    if (!members.every(isBinary) || value.subarray(start[i], start[i + 1]).some((a) => a !== 1)) continue;
    for (const j of members) if (members.length > (setOf[j]?.length ?? 0)) setOf[j] = members;
  }
  return setOf;
}
