/** PuLP writes a column called inf as it is, so the word is a number only where a limit can stand. */
import type { LpTokens } from "./lp-tokens.js";

/**
 * Whether the "inf" that begins a row or a bound is a limit, as in `-inf <= x`. It is a column in `inf + x <= 3`,
 * `inf <= 3` and `inf free`.
 */
export function opensWithLimit(tokens: LpTokens): boolean {
  const rest = tokens.ahead();
  if (!rest.is("relation")) return false;
  rest.next();
  if (!rest.passValue()) return true;
  return !rest.startsLine() && !rest.is("end") && !rest.is("label");
}
