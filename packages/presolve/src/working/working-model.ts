/**
 * The problem while it is being reduced, as a minimisation in the original numbering. Every edit goes through a method
 * here, which keeps the activity bounds and locks true and queues the rows and columns that it touched. A column's
 * up (down) locks are the rows that raising (lowering) it can violate.
 */
import { Budget, type Problem } from "@zerogap/model";
import {
  additionError,
  CompensatedSum,
  costUnit,
  dataError,
  EPSILON,
  hasIntegers,
  senseSign,
  termError,
  ZERO_TOLERANCE,
} from "@zerogap/model/internal";
import { perReduction, type PresolveOptions, type Reduction } from "../options.js";
import { cancellingSum, SAME_COST } from "../tolerances.js";
import { ActivityBound } from "./activity-bound.js";
import { ChangeQueue } from "./change-queue.js";
import { ErrorBounds, LARGEST_ROW_ERROR, sideErrorsOf } from "./error-bounds.js";
import { LinkedMatrix } from "./linked-matrix.js";
import { UndoLog } from "./undo-log.js";

export type Verdict = "infeasible" | "infeasibleOrUnbounded";

/** Loading this many columns takes a few milliseconds. */
const COLUMNS_BETWEEN_CHECKS = 1 << 14;

/** A sum that keeps no more than this share of its terms is a remainder, which has their errors and few digits of its own. */
const REMAINDER_SHARE = 1e-3;

export class WorkingModel {
  /** With the places for added rows. Row `rowCount` is spare: an equation found elsewhere can be eliminated there. */
  readonly rowCount: number;
  readonly columnCount: number;
  /** With integer columns nobody needs duals, which allows more reductions and a shorter log. */
  readonly isMip: boolean;
  readonly matrix: LinkedMatrix;
  readonly cost: Float64Array;
  /** Of the costs as they were given. */
  readonly costUnit: number;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  readonly colLower: Float64Array;
  readonly colUpper: Float64Array;
  readonly integer: Uint8Array;
  readonly rowRemoved: Uint8Array;
  readonly columnRemoved: Uint8Array;
  /** 1 for a column that may not be substituted. */
  readonly isProtected: Uint8Array;
  /** 1 for a column that a dual argument may move to a value that is no worse, at the loss of feasible points. */
  readonly movable: Uint8Array;
  readonly least: ActivityBound;
  readonly most: ActivityBound;
  readonly upLocks: Int32Array;
  readonly downLocks: Int32Array;
  readonly sideError: ErrorBounds;
  /** Beyond that of the bound as a number of the model. */
  readonly boundError: ErrorBounds;
  readonly changedRows: ChangeQueue;
  readonly changedColumns: ChangeQueue;
  readonly log = new UndoLog();
  readonly budget: Budget;
  readonly enabled: Readonly<Record<Reduction, boolean>>;
  /** How often each reduction has been applied. */
  readonly applied = perReduction(() => 0);
  readonly offset = new CompensatedSum();
  /** For each added row, the original one that it descends from. */
  readonly addedRows = new Map<number, number>();
  /** How many more rows can be added. */
  unusedRows: number;
  rowsLeft = 0;
  columnsLeft = 0;
  /** Work done so far. `reportWork` passes it on to the budget. */
  work = 0;
  verdict: Verdict | undefined = undefined;
  private workReported = 0;

  /** `fill` and `extraRows` are the room beyond the problem's own. If the budget is interrupted, the model is of no use. */
  constructor(problem: Problem, options: PresolveOptions, fill: number, extraRows = 0) {
    const { rows: ownRows, columns } = problem.matrix;
    const rows = ownRows + extraRows;
    const { reductions = {}, dualReductions = true, protectedColumns } = options;
    const isMaximized = senseSign(problem) < 0;
    this.rowCount = rows;
    this.rowsLeft = ownRows;
    this.unusedRows = extraRows;
    this.columnsLeft = this.columnCount = columns;
    this.isMip = options.asMip === true || hasIntegers(problem);
    this.budget = options.budget ?? new Budget();
    this.enabled = perReduction((name) => reductions[name] ?? (name !== "sparsify" || this.isMip));
    this.matrix = new LinkedMatrix(problem.matrix, fill, extraRows + 1);
    this.offset.add(isMaximized ? 0 - problem.offset : problem.offset);
    this.cost = isMaximized ? problem.cost.map((cost) => 0 - cost) : problem.cost.slice();
    this.costUnit = costUnit(problem.cost);
    this.rowLower = new Float64Array(rows + 1);
    this.rowUpper = new Float64Array(rows + 1);
    this.rowLower.set(problem.rowLower);
    this.rowUpper.set(problem.rowUpper);
    this.colLower = problem.colLower.slice();
    this.colUpper = problem.colUpper.slice();
    this.integer = problem.integer.slice();
    this.rowRemoved = new Uint8Array(rows + 1).fill(1, ownRows);
    this.columnRemoved = new Uint8Array(columns);
    this.isProtected = protectedColumns ?? new Uint8Array(columns);
    this.movable = new Uint8Array(columns).fill(Number(dualReductions));
    if (dualReductions && protectedColumns) this.movable = protectedColumns.map((flag) => Number(flag === 0));
    this.least = new ActivityBound(rows + 1, -Infinity);
    this.most = new ActivityBound(rows + 1, Infinity);
    this.upLocks = new Int32Array(columns);
    this.downLocks = new Int32Array(columns);
    this.sideError = sideErrorsOf(problem, rows + 1);
    this.boundError = new ErrorBounds(columns);
    this.changedRows = new ChangeQueue(rows + 1);
    this.changedColumns = new ChangeQueue(columns);
    for (let i = 0; i < ownRows; i++) this.changedRows.push(i);
    for (let from = 0; from < columns && !this.budget.isInterrupted(); from += COLUMNS_BETWEEN_CHECKS) {
      for (let j = from, end = Math.min(columns, from + COLUMNS_BETWEEN_CHECKS); j < end; j++) this.loadColumn(j);
    }
    this.work = 3 * this.matrix.nonzeros + ownRows + columns;
  }

  reportWork(): void {
    this.budget.spend(this.work - this.workReported);
    this.workReported = this.work;
  }

  /** Whether there is a verdict, or the budget has run out. */
  shouldStop(): boolean {
    this.reportWork();
    return this.verdict !== undefined || this.budget.stopReason() !== undefined;
  }

  isEquation(i: number): boolean {
    return this.rowLower[i] === this.rowUpper[i];
  }

  isBinary(j: number): boolean {
    return this.integer[j] === 1 && this.colLower[j] === 0 && this.colUpper[j] === 1;
  }

  /** The upper bound for a positive direction, else the lower. */
  boundToward(j: number, direction: number): number {
    return direction > 0 ? this.colUpper[j] : this.colLower[j];
  }

  /** The upper side for a positive direction, else the lower. */
  sideToward(i: number, direction: number): number {
    return direction > 0 ? this.rowUpper[i] : this.rowLower[i];
  }

  /** A bound that changes is taken to be exact until it is given an error. */
  setColumnBounds(j: number, lower: number, upper: number): void {
    const { columns, rowOf, value } = this.matrix;
    for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
      this.countActivity(rowOf[e], value[e], this.colLower[j], this.colUpper[j], -1);
      this.countActivity(rowOf[e], value[e], lower, upper, 1);
      this.changedRows.push(rowOf[e]);
    }
    if (lower !== this.colLower[j]) this.boundError.set(j, -1, 0);
    if (upper !== this.colUpper[j]) this.boundError.set(j, 1, 0);
    this.colLower[j] = lower;
    this.colUpper[j] = upper;
    this.changedColumns.push(j);
    this.work += 2 * columns.size[j];
  }

  setBoundToward(j: number, direction: number, bound: number): void {
    if (direction > 0) this.setColumnBounds(j, this.colLower[j], bound);
    else this.setColumnBounds(j, bound, this.colUpper[j]);
  }

  setRowSides(i: number, lower: number, upper: number): void {
    const lowerLocks = Number(lower > -Infinity) - Number(this.rowLower[i] > -Infinity);
    const upperLocks = Number(upper < Infinity) - Number(this.rowUpper[i] < Infinity);
    this.rowLower[i] = lower;
    this.rowUpper[i] = upper;
    this.changedRows.push(i);
    if (lowerLocks === 0 && upperLocks === 0) return;
    const { rows, columnOf, value } = this.matrix;
    for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
      this.upLocks[columnOf[e]] += value[e] > 0 ? upperLocks : lowerLocks;
      this.downLocks[columnOf[e]] += value[e] > 0 ? lowerLocks : upperLocks;
      this.changedColumns.push(columnOf[e]);
    }
    this.work += rows.size[i];
  }

  /** Makes an equation of row i, whose `side` lies within `error` of each side that it replaces. */
  setEquation(i: number, side: number, error: number): void {
    this.setRowSides(i, side, side);
    this.sideError.setBoth(i, error);
  }

  /** The side of row i in `direction` plus `amount`, to be passed to `setRowSides`. The side takes on the amount's error. */
  shiftedSide(i: number, direction: number, amount: number, error: number): number {
    const side = this.sideToward(i, direction);
    const sum = side + amount;
    if (!Number.isFinite(sum)) return Number.isFinite(side) ? sum : side;
    const total = this.sideError.toward(i, direction) + error + Math.abs(additionError(side, amount, sum));
    const isZero = Math.abs(sum) <= Math.min(2 * total, LARGEST_ROW_ERROR);
    this.sideError.set(i, direction, isZero ? total + Math.abs(sum) : total);
    return isZero ? 0 : sum;
  }

  /** Adds a finite amount, which has the given error, to both sides. */
  shiftSides(i: number, amount: number, error: number): void {
    if (amount === 0) return this.sideError.addToBoth(i, error);
    if (this.isEquation(i)) this.sideError.setBoth(i, this.sideError.larger(i));
    this.rowLower[i] = this.shiftedSide(i, -1, amount, error);
    this.rowUpper[i] = this.shiftedSide(i, 1, amount, error);
    this.changedRows.push(i);
  }

  /** The error of a times column j's finite bound in `direction`. */
  errorOfTerm(a: number, j: number, direction: number): number {
    return termError(a, this.boundToward(j, direction)) + Math.abs(a) * this.boundError.toward(j, direction);
  }

  addEntry(i: number, j: number, value: number): number {
    const e = this.matrix.add(i, j, value);
    this.countEntry(e, 1);
    return e;
  }

  /** Gives an entry a new value, or removes it if that is 0. */
  setEntry(e: number, value: number): void {
    this.countEntry(e, -1);
    if (value === 0) this.matrix.remove(e);
    else {
      this.matrix.value[e] = value;
      this.countEntry(e, 1);
    }
  }

  /** Adds an empty row with exact sides, which descends from row `source`. There must be an unused one. */
  addRow(lower: number, upper: number, source: number): number {
    const i = this.rowCount - this.unusedRows--;
    this.addedRows.set(i, this.addedRows.get(source) ?? source);
    this.rowRemoved[i] = 0;
    this.rowsLeft++;
    this.setRowSides(i, lower, upper);
    return i;
  }

  removeRow(i: number): void {
    const { matrix } = this;
    const { first, next } = matrix.rows;
    this.work += 2 * matrix.rows.size[i];
    for (let e = first[i]; e >= 0; e = next[e]) {
      this.countLocks(i, matrix.columnOf[e], matrix.value[e], -1);
      this.changedColumns.push(matrix.columnOf[e]);
      matrix.remove(e);
    }
    this.least.clear(i);
    this.most.clear(i);
    if (this.rowRemoved[i] === 0) this.rowsLeft--;
    this.rowRemoved[i] = 1;
  }

  /** Takes a column out of its rows, leaving their sides as they are. */
  removeColumn(j: number): void {
    const { matrix } = this;
    const { first, next } = matrix.columns;
    this.work += 2 * matrix.columns.size[j];
    for (let e = first[j]; e >= 0; e = next[e]) {
      this.countActivity(matrix.rowOf[e], matrix.value[e], this.colLower[j], this.colUpper[j], -1);
      this.changedRows.push(matrix.rowOf[e]);
      matrix.remove(e);
    }
    this.columnRemoved[j] = 1;
    this.columnsLeft--;
  }

  /** Adds `factor` times an equation to row `target`. The caller makes sure that there is room for the fill. */
  addEquationToRow(equation: number, factor: number, target: number): void {
    const { rows, columnOf, value, match } = this.matrix;
    this.work += this.matrix.matchRows(equation, target) + 3 * rows.size[equation];
    for (let e = rows.first[equation]; e >= 0; e = rows.next[e]) {
      const f = match[columnOf[e]];
      if (f < 0) this.addEntry(target, columnOf[e], factor * value[e]);
      else this.setEntry(f, this.entryPlus(f, factor * value[e]));
    }
    const side = this.rowUpper[equation];
    this.shiftSides(
      target,
      factor * side,
      termError(factor, side) + Math.abs(factor) * this.sideError.larger(equation),
    );
  }

  /**
   * Data are often rounded, as 0.333333333 is, so a remainder may stand for zero. It is dropped into the row's error if its
   * whole term is well within the tolerance. Kept, it would be scaled up, and fix its column for a violation of 1e-9.
   */
  private entryPlus(e: number, amount: number): number {
    const { rowOf, columnOf, value } = this.matrix;
    const sum = cancellingSum(value[e], amount, ZERO_TOLERANCE);
    if (sum === 0 || Math.abs(sum) > REMAINDER_SHARE * Math.abs(amount) || !this.isMip) return sum;
    const reach = Math.max(-this.colLower[columnOf[e]], this.colUpper[columnOf[e]], 1);
    const isDropped = Math.abs(sum) * reach + this.sideError.larger(rowOf[e]) <= LARGEST_ROW_ERROR;
    const error = dataError(value[e]) + 2 * dataError(amount);
    this.sideError.addToBoth(rowOf[e], isDropped ? Math.abs(sum) * reach : Math.min(error * reach || 0, EPSILON));
    return isDropped ? 0 : sum;
  }

  /** Adds `factor` times (activity - side) of an equation, which is zero, to the objective. */
  addEquationToObjective(equation: number, factor: number): void {
    if (factor === 0) return;
    const { rows, columnOf, value } = this.matrix;
    for (let e = rows.first[equation]; e >= 0; e = rows.next[e]) {
      this.cost[columnOf[e]] = cancellingSum(this.cost[columnOf[e]], factor * value[e], SAME_COST);
      this.changedColumns.push(columnOf[e]);
    }
    this.offset.add(-factor * this.rowUpper[equation]);
    this.work += rows.size[equation];
  }

  /** Counts a column into the activities and locks, and queues it if a reduction of single columns may apply. */
  private loadColumn(j: number): void {
    const { rowLower, rowUpper, least, most } = this;
    const { columns, rowOf, value } = this.matrix;
    const lower = this.colLower[j];
    const upper = this.colUpper[j];
    const isNonnegative = lower === 0 && upper === Infinity;
    let upLocks = 0;
    let downLocks = 0;
    for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
      const i = rowOf[e];
      const isPositive = value[e] > 0;
      if (isNonnegative) (isPositive ? most : least).infiniteTerms[i]++;
      else this.countActivity(i, value[e], lower, upper, 1);
      if (isPositive ? rowUpper[i] < Infinity : rowLower[i] > -Infinity) upLocks++;
      if (isPositive ? rowLower[i] > -Infinity : rowUpper[i] < Infinity) downLocks++;
    }
    this.upLocks[j] = upLocks;
    this.downLocks[j] = downLocks;
    if (upLocks === 0 || downLocks === 0 || columns.size[j] === 1) this.changedColumns.push(j);
  }

  private countEntry(e: number, times: number): void {
    const i = this.matrix.rowOf[e];
    const j = this.matrix.columnOf[e];
    const a = this.matrix.value[e];
    this.countActivity(i, a, this.colLower[j], this.colUpper[j], times);
    this.countLocks(i, j, a, times);
    this.changedRows.push(i);
    this.changedColumns.push(j);
  }

  private countActivity(i: number, a: number, lower: number, upper: number, times: number): void {
    if (lower !== 0) (a > 0 ? this.least : this.most).count(i, a * lower, times);
    if (upper !== 0) (a > 0 ? this.most : this.least).count(i, a * upper, times);
  }

  private countLocks(i: number, j: number, a: number, times: number): void {
    if (this.rowUpper[i] < Infinity) (a > 0 ? this.upLocks : this.downLocks)[j] += times;
    if (this.rowLower[i] > -Infinity) (a > 0 ? this.downLocks : this.upLocks)[j] += times;
  }
}
