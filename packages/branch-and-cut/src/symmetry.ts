/** Symmetry is broken by rows, which takes a restart and is done once, or else by orbital fixing in the tree. */
import type { SparseRow } from "@zerogap/model";
import { detectSymmetry, type Symmetry, symmetryBreakingRows } from "@zerogap/presolve/internal";
import type { Run } from "./run.js";

/** More symmetry-breaking rows than this, plus a share of the rows, slow the LP and hide solutions from heuristics. */
const ORDERING_BASE = 20;
const ORDERING_SHARE = 0.25;

/** Rows to restart with, if any, and otherwise the symmetry for the tree. */
export function examineSymmetry(
  { formulation: { problem }, strategy, effort }: Pick<Run, "formulation" | "strategy" | "effort">,
  mayAddRows: boolean,
): { rows: readonly SparseRow[]; symmetry?: Symmetry } {
  const symmetry = strategy.uses.symmetry ? detectSymmetry(problem, { budget: effort.budget }) : undefined;
  if (!symmetry?.generators.length) return { rows: [] };
  const rows = mayAddRows ? symmetryBreakingRows(problem, symmetry) : [];
  return { rows: rows.length <= ORDERING_BASE + ORDERING_SHARE * problem.matrix.rows ? rows : [], symmetry };
}
