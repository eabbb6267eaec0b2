import type { Problem } from "@zerogap/model";
import { refuseLogic } from "@zerogap/model/internal";
import { reduceByBounds } from "./columns/fixed-column.js";
import { releaseImpliedIntegers } from "./integers/implied-integers.js";
import { type PresolveOptions, type Reduction, validateOptions } from "./options.js";
import { LogPostsolve, type Postsolve } from "./postsolve.js";
import { settleCrossedSides } from "./rows/activity-limits.js";
import { runSchedule } from "./schedule.js";
import { takeSnapshot } from "./working/snapshot.js";
import { WorkingModel } from "./working/working-model.js";

export interface PresolveStatistics {
  readonly rowsRemoved: number;
  readonly columnsRemoved: number;
  /** Negative if substitutions added more than was removed. */
  readonly nonzerosRemoved: number;
  /** How often each reduction was applied. */
  readonly reductions: Readonly<Record<Reduction, number>>;
  /** In the units of `Budget`. */
  readonly work: number;
}

export interface Reduced {
  readonly status: "reduced";
  /** Has the original's sense and objective values, and no names. It may have no rows or no columns. */
  readonly problem: Problem;
  readonly postsolve: Postsolve;
  /**
   * 1 for each continuous column of the reduced problem that may be taken for integer: whatever whole values the integer
   * columns have, some best completion is whole in these too. Cuts may rely on it, and branching need not enforce it.
   */
  readonly impliedInteger: Uint8Array;
  readonly statistics: PresolveStatistics;
}

/** "infeasibleOrUnbounded" means that the objective can improve without limit if there is any feasible point. */
export type PresolveResult = Reduced | { readonly status: "infeasible" } | { readonly status: "infeasibleOrUnbounded" };

/** Room for the entries that substitutions add before they remove others: a share of the nonzeros, plus a constant. */
const FILL_SHARE = 0.125;
const FILL_BASE = 500;

/** Makes an equivalent, smaller problem, and the means to turn its solutions into solutions of `problem`. */
export function presolve(problem: Problem, options: PresolveOptions = {}): PresolveResult {
  const { rows, columns, start } = problem.matrix;
  refuseLogic(problem);
  validateOptions(options, columns);
  const model = new WorkingModel(problem, options, FILL_BASE + Math.floor(FILL_SHARE * start[columns]));
  const workBefore = model.budget.work;
  tidyLimits(model);
  runSchedule(model, options);
  const isStopped = model.shouldStop();
  if (model.verdict !== undefined) return { status: model.verdict };
  const implied =
    model.isMip && model.enabled.impliedIntegers && !isStopped
      ? releaseImpliedIntegers(model, problem.integer)
      : undefined;
  const snapshot = takeSnapshot(model, problem.sense);
  const impliedInteger = new Uint8Array(snapshot.columns.length);
  if (implied) for (let j = 0; j < impliedInteger.length; j++) impliedInteger[j] = implied[snapshot.columns[j]];
  model.reportWork();
  return {
    status: "reduced",
    problem: snapshot.problem,
    postsolve: new LogPostsolve(problem, snapshot, model.log),
    impliedInteger,
    statistics: {
      rowsRemoved: rows - model.rowsLeft,
      columnsRemoved: columns - model.columnsLeft,
      nonzerosRemoved: start[columns] - model.matrix.nonzeros,
      reductions: model.applied,
      work: model.budget.work - workBefore,
    },
  };
}

/** Deals with crossed limits and fractional bounds of integer columns, which no other reduction expects. */
function tidyLimits(model: WorkingModel): void {
  const { rowLower, rowUpper, colLower, colUpper, integer } = model;
  for (let i = 0; i < model.rowCount; i++) if (rowLower[i] > rowUpper[i]) settleCrossedSides(model, i);
  for (let j = 0; j < model.columnCount; j++) {
    if (colLower[j] >= colUpper[j] || integer[j] === 1) reduceByBounds(model, j);
  }
}
