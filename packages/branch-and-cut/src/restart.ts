import type { Run } from "./run.js";

/** Presolve starts again when this share of the integer columns is fixed. */
const RESTART_SHARE = 0.2;

/** Columns that presolve left fixed do not count. */
export function wantsRestart({ strategy, domain, integers }: Pick<Run, "strategy" | "domain" | "integers">): boolean {
  if (!strategy.uses.restarts || !strategy.uses.presolve) return false;
  const { globalLower, globalUpper, problem } = domain;
  let fixed = 0;
  for (const j of integers) if (globalLower[j] === globalUpper[j] && problem.colLower[j] < problem.colUpper[j]) fixed++;
  return fixed / Math.max(1, integers.length) >= RESTART_SHARE;
}
