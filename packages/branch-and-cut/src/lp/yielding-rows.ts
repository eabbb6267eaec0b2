/**
 * An LP can owe its verdict to rounding alone, though the problem as it was written has points there. The rows that such a
 * verdict rests on give way a little, and the LP is solved again. It stays a relaxation, so they need never be put back.
 */
import type { Problem } from "@zerogap/model";
import { OPTIMALITY_TOLERANCE, PRIMAL_TOLERANCE } from "@zerogap/model/internal";
import { type Engine, unscaled } from "@zerogap/simplex/internal";

const THIN_MARGIN = 0.5;
/** The rounding of a side, and of the terms that add up to it, as a share of the side. */
const LAST_PLACES = 4 * Number.EPSILON;

export class YieldingRows {
  /** The rows with a side above 1, which leaves out the many that only count binaries. */
  private readonly large: number[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly problem: Problem,
  ) {
    for (let i = 0; i < problem.matrix.rows; i++) if (this.largestSide(i) > 1) this.large.push(i);
  }

  /**
   * Call after "infeasible". Where rows are nearly parallel, presolve's rounding can make an LP infeasible by a hair. So a
   * proof that holds only within the rows' tolerances prunes nothing. Returns whether a row has given way.
   */
  yieldToThinProof(): boolean {
    const { proof, tableau } = this.engine;
    if (!(proof.margin < THIN_MARGIN)) return false;
    const { index, count } = proof.multipliers;
    let hasGiven = false;
    for (const i of index.subarray(0, count).filter((row) => row < this.problem.matrix.rows)) {
      if (this.widen(i, PRIMAL_TOLERANCE * Math.min(1, tableau.lp.scale[tableau.columns + i]))) hasGiven = true;
    }
    return hasGiven;
  }

  /**
   * Call when the objective is to be trusted as a bound. A huge dual can magnify the last place of its row's side until the
   * bound is too high. Returns whether a row has given way.
   */
  yieldToHugeDuals(): boolean {
    const { tableau, objective } = this.engine;
    const { reducedCost, value, slotOf, columns, lp } = tableau;
    const harmless = (OPTIMALITY_TOLERANCE * Math.max(1, Math.abs(objective)) * lp.costScale) / LAST_PLACES;
    let hasGiven = false;
    for (const i of this.large) {
      const j = columns + i;
      const isHuge = Math.abs(reducedCost[j] * value[j]) > harmless && slotOf[j] < 0;
      if (isHuge && this.widen(i, LAST_PLACES * this.largestSide(i))) hasGiven = true;
    }
    return hasGiven;
  }

  /** Gives a row `room` beyond the problem's sides, unless it has that already. */
  private widen(i: number, room: number): boolean {
    const { tableau } = this.engine;
    const { lower, upper, scale } = tableau.lp;
    const j = tableau.columns + i;
    const wantedLower = this.problem.rowLower[i] - room;
    const wantedUpper = this.problem.rowUpper[i] + room;
    const widens = -wantedUpper / scale[j] < lower[j] || -wantedLower / scale[j] > upper[j];
    if (widens) unscaled.setRowBounds(tableau, i, wantedLower, wantedUpper);
    return widens;
  }

  private largestSide(i: number): number {
    return Math.max(finiteSize(this.problem.rowLower[i]), finiteSize(this.problem.rowUpper[i]));
  }
}

function finiteSize(side: number): number {
  return Number.isFinite(side) ? Math.abs(side) : 0;
}
