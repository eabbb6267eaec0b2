import type { Budget } from "@zerogap/model";
import { expectFields } from "@zerogap/model/internal";

/** The name of each reduction, which is its switch and its line in the statistics. */
export const REDUCTIONS = [
  "fixedColumns",
  "redundantRows",
  "forcingRows",
  "singletonRows",
  "doubletonEquations",
  "substitution",
  "slackColumns",
  "dualFixing",
  "dualBounds",
  "parallelRows",
  "parallelColumns",
  "dependentEquations",
  "sparsify",
  "boundStrengthening",
  "coefficientTightening",
  "gcdTightening",
  "impliedIntegers",
  "dualSubstitution",
  "stuffing",
  "dominatedColumns",
  "cliqueMerging",
  "probing",
  "residues",
  "integerEquations",
  "latticeReformulation",
  "differenceSystems",
] as const;

/** The name of a reduction. Further reductions may be added. */
export type Reduction = (typeof REDUCTIONS)[number];

/** The options of `presolve`. */
export interface PresolveOptions {
  /**
   * Presolve charges its work here. At a work limit it returns what it has reduced so far; at a time limit or an abort,
   * the problem as it is. Default: no limit.
   */
  readonly budget?: Budget;
  /**
   * Switches for single reductions. All are on by default, except that an LP is spared `sparsify`, which can cost it its
   * basis, and a small LP also `dualBounds` and `dependentEquations`, which would not pay.
   */
  readonly reductions?: Readonly<Partial<Record<Reduction, boolean>>>;
  /** False keeps every feasible point, and not just an optimal one. Default true. */
  readonly dualReductions?: boolean;
  /**
   * 1 for each column that must keep its meaning and every value that it can feasibly take, so that rows over these
   * columns can be added afterwards. Such a column is removed only if it has a single feasible value. Default: none.
   */
  readonly protectedColumns?: Uint8Array;
  /** 0 turns probing off, 1 limits its work by the problem's size, and 2 and 3 allow it more. Default 1. */
  readonly probingLevel?: 0 | 1 | 2 | 3;
  /** "light" leaves out the searches that cost more than a few sweeps over the matrix. Default "full". */
  readonly effort?: "light" | "full";
  /** @internal For a search, whose verdicts no duals check: a problem without integer columns is reduced as a MIP too. */
  readonly asMip?: boolean;
}

/** A record with a value for each reduction. */
export function perReduction<T>(valueOf: (name: Reduction) => T): Record<Reduction, T> {
  const record: Partial<Record<Reduction, T>> = {};
  for (const name of REDUCTIONS) record[name] = valueOf(name);
  return record as Record<Reduction, T>;
}

/** Throws a RangeError for options that would otherwise be silently ignored. */
export function validateOptions(options: PresolveOptions, columns: number): void {
  expectFields(options, "the options", {
    budget: "a Budget",
    reductions: "an object",
    dualReductions: "true or false",
    protectedColumns: "an array",
    probingLevel: "a number",
    effort: "a string",
  });
  const { reductions = {}, protectedColumns } = options;
  for (const name of Object.keys(reductions)) {
    if (!REDUCTIONS.includes(name as Reduction)) {
      throw new RangeError(`there is no reduction "${name}"; choose from ${REDUCTIONS.join(", ")}`);
    }
  }
  if (protectedColumns && protectedColumns.length !== columns) {
    throw new RangeError(`protectedColumns has ${protectedColumns.length} entries, but needs ${columns}`);
  }
}
