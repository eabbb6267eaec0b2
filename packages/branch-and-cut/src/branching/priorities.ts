import type { BranchingRule } from "../plugins/interfaces.js";

/** Keeps the candidates of the highest priority. */
export function priorityRule(priorities: ArrayLike<number>): BranchingRule {
  return (_, candidates) => {
    const highest = candidates.reduce((most, j) => Math.max(most, priorities[j]), -Infinity);
    return candidates.filter((j) => priorities[j] === highest);
  };
}
