import type { Budget } from "@zerogap/model";
import type { CliqueTable, ImplicationTable } from "@zerogap/propagation/internal";
import type { CutBuilder } from "../cut-builder.js";
import type { LpView } from "../lp-view.js";
import type { Relaxation } from "../relaxation.js";
import type { RowRounder } from "../rounding/row-rounder.js";
import type { VariableBounds } from "../variable-bounds.js";

/** What separators share. It is loaded with the current point before they run. */
export interface Workspace {
  readonly relaxation: Relaxation;
  readonly bounds: VariableBounds;
  readonly cliques: CliqueTable;
  readonly implications: ImplicationTable;
  readonly builder: CutBuilder;
  readonly rounder: RowRounder;
  readonly budget: Budget;
}

export interface Separator {
  /** Whether the problem has its structure, whose cuts a node can hardly do without. It reads only rows of the problem. */
  readonly suitsEveryNode?: boolean;
  /** Hands cuts to the workspace's builder, until it has no more or `mayGoOn` says no. */
  separate(mayGoOn: () => boolean, lp: LpView): void;
}
