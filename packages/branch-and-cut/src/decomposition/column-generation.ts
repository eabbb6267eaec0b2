/**
 * Column generation. For any multipliers y on the linking rows, no solution is better than the Lagrangian bound
 *
 *     y'(the rows' limits) + the loose columns at their best + the sum over classes of copies * (the block's best),
 *
 * with the costs c - A'y. It is computed from the data and the pricing problems alone, so it does not depend on how well the
 * master was solved. Pricing is done between the master's duals and the best multipliers so far (Wentges's smoothing),
 * and at the duals themselves when that yields nothing.
 */
import { CompensatedSum, FEASIBILITY_TOLERANCE, OPTIMALITY_TOLERANCE, roundingError } from "@zerogap/model/internal";
import type { Master, Pattern } from "./master.js";
import type { Pricing } from "./pricing.js";

const SMOOTHING = 0.7;
/** A pricing problem's work: at first, and the factor by which that grows when it finds neither a pattern nor a proof. */
const FIRST_PRICING_WORK = 2e6;
const PRICING_GROWTH = 2;

/** What is left to decide: all of the problem, or what a dive has not fixed. */
export interface Remainder {
  /** A pattern is listed once for each copy that has it. */
  readonly fixed: readonly Pattern[];
  /** By class: the bounds of its block's columns. */
  readonly colUpper: readonly Float64Array[];
}

/** Whether the master's objective is as near to the bound as matters. */
export type IsSettled = (bound: number) => boolean;

export class ColumnGeneration {
  private pricingWork = FIRST_PRICING_WORK;

  /** Of the whole problem. */
  private bestBound = -Infinity;

  /** `centre` is a guess at the best multipliers, and from then on the best found for the whole problem. */
  constructor(
    private readonly master: Master,
    private readonly price: Pricing,
    private centre: Float64Array,
  ) {}

  /** Yields the best bound so far after each round. Returns whether the master was solved, as far as matters. */
  *solve(remainder: Remainder, isSettled: IsSettled): Generator<number, boolean> {
    const { master } = this;
    let { centre, bestBound: best } = this;
    for (let duals = master.solve(), smoothing = master.patterns.length === 0 ? 1 : SMOOTHING; duals;) {
      if (isSettled(best)) return true;
      const multipliers = this.between(centre, duals, smoothing);
      const { bound, added, isComplete } = this.priceAll(multipliers, remainder);
      if (bound > best) [best, centre] = [bound, multipliers];
      if (remainder.fixed.length === 0) [this.bestBound, this.centre] = [best, centre];
      yield best;
      const mayGain = added.some(isImproving(duals));
      if (!mayGain && smoothing === 0) {
        if (!isComplete) this.pricingWork *= PRICING_GROWTH;
        else if (master.isFeasible || isSettled(best)) return true;
        else if (!master.raisePenalty()) return false;
      }
      smoothing = mayGain ? SMOOTHING : 0;
      duals = master.solve();
    }
    return false;
  }

  /** With the signs that the rows' limits allow. */
  private between(centre: Float64Array, duals: Float64Array, share: number): Float64Array {
    const { linking, problem } = this.master;
    return Float64Array.from(linking, (row, i) => {
      const y = share * centre[i] + (1 - share) * duals[i];
      return Number.isFinite(y > 0 ? problem.rowLower[row] : problem.rowUpper[row]) ? y : 0;
    });
  }

  private priceAll(
    y: Float64Array,
    { fixed, colUpper }: Remainder,
  ): { bound: number; added: Pattern[]; isComplete: boolean } {
    const { master } = this;
    const terms = this.linkingTerms(y);
    const added: Pattern[] = [];
    let isComplete = true;
    for (const pattern of fixed) terms.push(reducedCost(pattern, y));
    master.structure.classes.forEach(({ problem, copies }, blockClass) => {
      const open = copies.length - fixed.filter((pattern) => pattern.blockClass === blockClass).length;
      if (open === 0) return;
      const cost = Float64Array.from(copies[0], (j) => this.reducedCostOf(j, y));
      const priced = this.price({ ...problem, cost, colUpper: colUpper[blockClass] }, this.pricingWork);
      terms.push(open * priced.bound);
      isComplete &&= priced.isComplete;
      added.push(...priced.solutions.flatMap((values) => master.add(blockClass, values) ?? []));
    });
    return { bound: lowerSum(terms), added, isComplete };
  }

  private linkingTerms(y: Float64Array): number[] {
    const { linking, problem, structure } = this.master;
    const { rowLower, rowUpper, colLower, colUpper } = problem;
    const least = (factor: number, lower: number, upper: number): number =>
      factor === 0 ? 0 : factor * (factor > 0 ? lower : upper);
    return [
      problem.offset,
      ...Array.from(linking, (row, i) =>
        least(y[i], rowLower[row] - FEASIBILITY_TOLERANCE, rowUpper[row] + FEASIBILITY_TOLERANCE),
      ),
      ...Array.from(structure.looseColumns, (j) => least(this.reducedCostOf(j, y), colLower[j], colUpper[j])),
    ];
  }

  /** Zero if it is all rounding error. */
  private reducedCostOf(j: number, y: Float64Array): number {
    const { problem, placeOf } = this.master;
    const { start, index, value } = problem.matrix;
    let sum = problem.cost[j];
    let magnitude = Math.abs(sum);
    for (let k = start[j]; k < start[j + 1]; k++) {
      const term = placeOf[index[k]] < 0 ? 0 : value[k] * y[placeOf[index[k]]];
      sum -= term;
      magnitude += Math.abs(term);
    }
    return Math.abs(sum) > roundingError(magnitude) ? sum : 0;
  }
}

/** Rows beyond the multipliers do not count. */
function reducedCost({ cost, index, value }: Pattern, y: Float64Array): number {
  for (let k = 0; k < index.length; k++) if (index[k] < y.length) cost -= value[k] * y[index[k]];
  return cost;
}

function isImproving(duals: Float64Array): (pattern: Pattern) => boolean {
  return (pattern) => reducedCost(pattern, duals) < -OPTIMALITY_TOLERANCE * Math.max(1, Math.abs(pattern.cost));
}

/** Rounded down. */
function lowerSum(terms: readonly number[]): number {
  if (terms.includes(-Infinity)) return -Infinity;
  const sum = new CompensatedSum();
  for (const term of terms) sum.add(term);
  return sum.value - roundingError(terms.reduce((magnitude, term) => magnitude + Math.abs(term), 0));
}
