import type { Budget } from "@zerogap/model";
import type { Strategy } from "../strategy.js";
import type { NestedSearch } from "../sub-mip.js";
import { ClauseLearning } from "./clause-learning.js";
import { DantzigWolfe } from "./dantzig-wolfe.js";
import type { SecondaryEngine } from "./engine.js";

/** Those that the strategy uses. They charge `budget`, and without one there are none. */
export function secondaryEngines(
  { uses }: Strategy,
  budget: Budget | undefined,
  search: NestedSearch,
): SecondaryEngine[] {
  const engines: SecondaryEngine[] = [];
  if (budget && uses.clauseLearning) engines.push(new ClauseLearning(budget.share(Infinity)));
  if (budget && uses.decomposition) engines.push(new DantzigWolfe(budget.share(Infinity), search));
  return engines;
}
