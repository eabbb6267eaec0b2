/**
 * Shrinks an infeasible set to an irreducible one. A group of members is left out: if the rest is still infeasible the
 * group goes, and the next is twice as large; otherwise the group is halved. A single member that cannot go is needed,
 * and stays needed in every subset.
 */
import type { Budget } from "@zerogap/model";
import type { Limit } from "./limits.js";

/** For an infeasible set, a subset that is known to be infeasible too. */
export type Verdict = readonly Limit[] | "feasible" | "undecided";

export function deletionFilter(
  infeasible: readonly Limit[],
  test: (limits: readonly Limit[]) => Verdict,
  budget: Budget,
): { limits: Limit[]; irreducible: boolean } {
  const needed: Limit[] = [];
  let open = infeasible;
  let irreducible = true;
  for (let size = 1; open.length > 0 && !budget.stopReason(); size = Math.min(size, open.length)) {
    const rest = open.slice(size);
    const verdict = test(needed.concat(rest));
    if (typeof verdict !== "string") {
      const kept = new Set(verdict);
      open = rest.filter((limit) => kept.has(limit));
      size *= 2;
    } else if (size > 1) size = Math.floor(size / 2);
    else {
      needed.push(open[0]);
      open = rest;
      irreducible &&= verdict === "feasible";
    }
  }
  return { limits: needed.concat(open), irreducible: irreducible && open.length === 0 };
}
