import type { Budget } from "@zerogap/model";

/** Unwinds an exact check that has run out of time or memory. */
export class TooCostly extends Error {}

export function charge(budget: Budget, work: number): void {
  budget.spend(work);
  if (budget.stopReason()) throw new TooCostly();
}
