/** The regular reasons to branch on a node whose LP solution is whole: an indicator, or further solutions to list. */
import type { Run } from "../run.js";
import { findSplit, type Split } from "./near-integral.js";

/** "exhausted" if the node holds no further solution to list; undefined if no regular reason applies. */
export function splitIntegral(
  run: Pick<Run, "indicators" | "lp" | "formulation" | "solutions" | "domain" | "distinguishing">,
): Split | "exhausted" | undefined {
  const { indicators, lp, formulation, solutions } = run;
  const binary = indicators?.mostViolated(lp.values()) ?? -1;
  if (binary >= 0) return { column: binary, value: 0.5 };
  if (solutions.capacity === 1) return undefined;
  const split = findSplit(run, lp.values(), run.distinguishing);
  if (split) return split;
  const listed = solutions.thresholdFor(formulation.toOriginal(lp.values()));
  return listed <= lp.bound + solutions.tolerance ? "exhausted" : undefined;
}
