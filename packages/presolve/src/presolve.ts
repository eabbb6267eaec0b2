import type { Problem } from "@zerogap/model";
import { expectProblem, hasIntegers, refuseLogic } from "@zerogap/model/internal";
import { reduceByBounds } from "./columns/fixed-column.js";
import { releaseImpliedIntegers } from "./integers/implied-integers.js";
import { MOST_REFORMULATED } from "./lattice/integer-equations.js";
import { perReduction, type PresolveOptions, type Reduction, validateOptions } from "./options.js";
import { LogPostsolve, type Postsolve } from "./postsolve.js";
import { settleCrossedSides } from "./rows/activity-limits.js";
import { runSchedule } from "./schedule.js";
import { relaxByErrors, takeSnapshot } from "./working/snapshot.js";
import { UndoLog } from "./working/undo-log.js";
import { WorkingModel } from "./working/working-model.js";

/** What presolve removed, and by which reductions. */
export interface PresolveStatistics {
  /** Negative if a lattice reformulation added more than was removed. */
  readonly rowsRemoved: number;
  readonly columnsRemoved: number;
  /** Negative if substitutions added more than was removed. */
  readonly nonzerosRemoved: number;
  /** How often each reduction was applied. */
  readonly reductions: Readonly<Record<Reduction, number>>;
  /** In the units of `Budget`. */
  readonly work: number;
}

/** A smaller problem with the same optimum, and the way back from its solutions. */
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
  expectProblem(problem);
  const { rows, columns, start } = problem.matrix;
  refuseLogic(problem);
  validateOptions(options, columns);
  if (options.budget?.isInterrupted()) return unreduced(problem, 0);
  const extraRows = options.effort !== "light" && hasIntegers(problem) ? Math.min(columns, MOST_REFORMULATED) : 0;
  const fill = FILL_BASE + Math.floor(FILL_SHARE * start[columns]) + extraRows ** 2;
  const model = new WorkingModel(problem, options, fill, extraRows);
  const workBefore = model.budget.work;
  if (model.budget.isInterrupted()) return unreduced(problem, 0);
  tidyLimits(model);
  runSchedule(model, options);
  const isStopped = model.shouldStop();
  if (model.verdict !== undefined) return { status: model.verdict };
  if (model.budget.isInterrupted()) return unreduced(problem, model.budget.work - workBefore);
  const implied =
    model.isMip && model.enabled.impliedIntegers && !isStopped
      ? releaseImpliedIntegers(model, problem.integer)
      : undefined;
  const snapshot = takeSnapshot(model, problem.sense);
  if (model.isMip) relaxByErrors(model, snapshot);
  const impliedInteger = new Uint8Array(snapshot.columns.length);
  if (implied) for (let j = 0; j < impliedInteger.length; j++) impliedInteger[j] = implied[snapshot.columns[j]];
  const originalRows = snapshot.rows.map((i) => (i < rows ? i : (model.addedRows.get(i) ?? i)));
  model.reportWork();
  return {
    status: "reduced",
    problem: snapshot.problem,
    postsolve: new LogPostsolve(problem, { ...snapshot, rows: originalRows }, model.log),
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

/** The answer to an interruption, when copying out what has been reduced would keep the caller waiting. */
function unreduced(original: Problem, work: number): Reduced {
  const { sense, offset, cost, matrix, rowLower, rowUpper, colLower, colUpper, integer } = original;
  const problem = { sense, offset, cost, matrix, rowLower, rowUpper, colLower, colUpper, integer };
  const snapshot = { problem, rows: allBelow(matrix.rows), columns: allBelow(matrix.columns) };
  return {
    status: "reduced",
    problem,
    postsolve: new LogPostsolve(original, snapshot, new UndoLog()),
    impliedInteger: new Uint8Array(matrix.columns),
    statistics: { rowsRemoved: 0, columnsRemoved: 0, nonzerosRemoved: 0, reductions: perReduction(() => 0), work },
  };
}

function allBelow(count: number): Int32Array {
  const numbers = new Int32Array(count);
  for (let k = 0; k < count; k++) numbers[k] = k;
  return numbers;
}

/** Deals with crossed limits and fractional bounds of integer columns, which no other reduction expects. */
function tidyLimits(model: WorkingModel): void {
  const { rowLower, rowUpper, colLower, colUpper, integer } = model;
  for (let i = 0; i < model.rowCount; i++) if (rowLower[i] > rowUpper[i]) settleCrossedSides(model, i);
  for (let j = 0; j < model.columnCount; j++) {
    if (colLower[j] >= colUpper[j] || integer[j] === 1) reduceByBounds(model, j);
  }
}
