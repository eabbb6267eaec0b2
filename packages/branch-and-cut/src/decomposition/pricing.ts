/** The pricing problem: one block, with its reduced costs as the objective. */
import { type Budget, objectiveValue, type Problem } from "@zerogap/model";
import { objectiveMagnitude, OPTIMALITY_TOLERANCE } from "@zerogap/model/internal";
import { chooseUnits, inSearchUnits } from "../solutions/objective-units.js";
import { nestedSolve } from "../solve.js";
import { firstAttemptStrategy, pricingStrategy, type Strategy } from "../strategy.js";
import { chargeSetup, type NestedSearch } from "../sub-mip.js";
import { solveKnapsack } from "./knapsack-pricing.js";

export interface Priced {
  /** No solution of the block is better. It is -Infinity if the block seems to have none, which is left to the search to prove. */
  readonly bound: number;
  /** Best last. */
  readonly solutions: readonly Float64Array[];
  /** Whether more work could tell no more. */
  readonly isComplete: boolean;
}

export type Pricing = (block: Problem, work: number) => Priced;

export function createPricing(usual: Strategy, budget: Budget, search: NestedSearch): Pricing {
  const strategy = pricingStrategy(usual);
  const bySearch: Pricing = (block, work) => {
    const units = chooseUnits(block, { gap: 0 });
    const solutions: Float64Array[] = [];
    const solve = nestedSolve(inSearchUnits(block, units), {
      budget: budget.share(work),
      strategy,
      gaps: units.gaps,
      onProgress: (event) => event.kind === "incumbent" && solutions.push(event.values),
    });
    chargeSetup(block, budget);
    const { status, bound } = search({ ...solve, firstAttempt: firstAttemptStrategy(strategy, block) });
    return {
      bound: status === "unbounded" || bound === Infinity ? -Infinity : bound / units.factor,
      solutions,
      isComplete: status !== "workLimit",
    };
  };
  return (block, work) => {
    const values = solveKnapsack(block, budget);
    const priced = values
      ? { bound: objectiveValue(block, values), solutions: [values], isComplete: true }
      : bySearch(block, work);
    // An optimum holds only within the tolerance.
    const best = priced.solutions.at(-1);
    const largestCost = block.cost.reduce((largest, cost) => Math.max(largest, Math.abs(cost)), 0);
    const margin = OPTIMALITY_TOLERANCE * Math.max(largestCost, best ? objectiveMagnitude(block, best) : 0);
    return { ...priced, bound: priced.bound - margin };
  };
}
