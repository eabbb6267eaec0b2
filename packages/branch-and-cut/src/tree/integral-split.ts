/** The regular reasons to branch on a node whose LP solution is whole: an implication, or further solutions to list. */
import type { Search } from "../search.js";
import { objectiveTolerance } from "../session.js";
import { findSplit, type Split } from "./near-integral.js";

/** "exhausted" if the node holds no further solution to list; undefined if no regular reason applies. */
export function splitIntegral(search: Search): Split | "exhausted" | undefined {
  const { implications, lp, formulation } = search;
  const { best } = search.session;
  const binary = implications?.mostViolated(lp.values()) ?? -1;
  if (binary >= 0) return { column: binary, value: 0.5 };
  if (best.capacity === 1) return undefined;
  const split = findSplit(search, lp.values(), search.distinguishing);
  if (split) return split;
  const listed = best.thresholdFor(formulation.toOriginal(lp.values()));
  return listed <= lp.objective + objectiveTolerance(lp.objective) ? "exhausted" : undefined;
}
