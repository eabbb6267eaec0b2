import type { Budget } from "@zerogap/model";
import type { Interrupt } from "@zerogap/sparse/cholesky";

/** Lets an ordering or a factorisation spend from a budget, and stop when it runs out. */
export function chargeTo(budget: Budget): Interrupt {
  return (work) => {
    budget.spend(work);
    return budget.stopReason() !== undefined;
  };
}
