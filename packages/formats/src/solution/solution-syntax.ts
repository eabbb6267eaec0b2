/**
 * Solution files: a name and a value on each line, as in MIPLIB's .sol files. Ours begin with a comment that gives the
 * format's version and close with another, so that a file that is cut off is not taken for a solution with zeros. A basis
 * or a certificate is in comments too, which other programs skip. Written files depend on all of this for good.
 */
export const VERSION = 1;
export const HEADER = "# zerogap solution, format ";
export const FOOTER = "# end";
export const OBJECTIVE = "=obj=";
export const INFEASIBLE = "=infeas=";

/** Opens a line of a kind, a name and a value. A reader skips the kinds that it does not know. */
export const EVIDENCE_MARK = "#:";
export type EvidenceKind = "column" | "row" | "proof" | "ray";

/** By `BasisStatus`. */
export const STATUS_WORDS: readonly string[] = ["basic", "lower", "upper", "free"];
