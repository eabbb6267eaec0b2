/** The cheap reductions, applied to each row and column that has changed until none has. */
import { fixByLocks } from "./columns/dual-fixing.js";
import { reduceByBounds } from "./columns/fixed-column.js";
import { substituteIfFree } from "./columns/substitution.js";
import { strengthenBounds } from "./integers/bound-strengthening.js";
import { tightenCoefficients } from "./integers/coefficient-tightening.js";
import { roundSides } from "./integers/gcd-tightening.js";
import { reduceByActivity } from "./rows/activity-limits.js";
import { eliminateDoubleton } from "./rows/doubleton-equation.js";
import { removeSingletonRow, tightestSingletonRow } from "./rows/singleton-row.js";
import { ChangeQueue } from "./working/change-queue.js";
import type { WorkingModel } from "./working/working-model.js";

/**
 * A row is scanned at most this often, plus a short row until it has used the given work. Otherwise a long chain of
 * deductions that passes through one long row would take quadratic time, and creeping bounds would never end.
 */
const SCANS_PER_ROW = 12;
const SCAN_WORK_PER_ROW = 400;

/** The budget is asked after this much work, which is well under a millisecond. */
const WORK_BETWEEN_CHECKS = 5000;

export class ChangeLoop {
  private readonly model: WorkingModel;
  /** For a MIP: rows that await the reductions that must read the whole row. */
  private readonly rowsToScan: ChangeQueue;
  private readonly scans: Int32Array;
  private strengthensContinuous = false;

  constructor(model: WorkingModel) {
    this.model = model;
    this.rowsToScan = new ChangeQueue(model.isMip ? model.rowCount : 0);
    this.scans = new Int32Array(model.isMip ? model.rowCount : 0);
  }

  /** Columns go first, so that a long row is visited once for many changes. */
  run(): void {
    const { model, rowsToScan } = this;
    const { changedRows, changedColumns } = model;
    for (let nextCheck = 0; model.verdict === undefined; model.work += 4) {
      if (model.work >= nextCheck) {
        if (model.shouldStop()) return;
        nextCheck = model.work + WORK_BETWEEN_CHECKS;
      }
      if (changedColumns.size > 0) this.visitColumn(changedColumns.pop());
      else if (changedRows.size > 0) this.visitRow(changedRows.pop());
      else if (rowsToScan.size > 0) this.scanRow(rowsToScan.pop());
      else return;
    }
  }

  /** Derived bounds hide that a continuous column is free or dominated, so they wait until that has been used. */
  startStrengtheningContinuous(): void {
    this.strengthensContinuous = true;
    this.scans.fill(0);
    if (this.model.integer.includes(0)) for (let i = 0; i < this.scans.length; i++) this.rowsToScan.push(i);
  }

  private visitColumn(j: number): void {
    const { model } = this;
    const { columnRemoved, enabled } = model;
    if (columnRemoved[j] === 1) return;
    if (model.colUpper[j] < Infinity) reduceByBounds(model, j);
    if (columnRemoved[j] === 1 || model.verdict !== undefined) return;
    const isUnlocked = model.upLocks[j] === 0 || model.downLocks[j] === 0;
    if (isUnlocked && enabled.dualFixing && model.movable[j] === 1) fixByLocks(model, j);
    if (enabled.substitution && model.matrix.columns.size[j] === 1) substituteIfFree(model, j);
  }

  private visitRow(i: number): void {
    const { model } = this;
    const { rowRemoved, enabled } = model;
    if (rowRemoved[i] === 1) return;
    reduceByActivity(model, i);
    if (rowRemoved[i] === 1 || model.verdict !== undefined) return;
    const size = model.matrix.rows.size[i];
    if (size === 1 && enabled.singletonRows) this.visitSingletonRow(i);
    else if (size === 2 && enabled.doubletonEquations && model.isEquation(i) && eliminateDoubleton(model, i)) {
      model.applied.doubletonEquations++;
    } else if (model.isMip) this.rowsToScan.push(i);
  }

  private visitSingletonRow(i: number): void {
    const tightest = tightestSingletonRow(this.model, i);
    if (tightest === i) return removeSingletonRow(this.model, i);
    this.model.changedRows.push(i);
    this.visitRow(tightest);
  }

  private scanRow(i: number): void {
    const { model } = this;
    const { enabled } = model;
    const size = model.matrix.rows.size[i];
    if (size === 0 || (++this.scans[i] - SCANS_PER_ROW) * size > SCAN_WORK_PER_ROW) return;
    if (enabled.boundStrengthening) {
      strengthenBounds(model, i, 1, this.strengthensContinuous);
      strengthenBounds(model, i, -1, this.strengthensContinuous);
    }
    if (enabled.coefficientTightening) tightenCoefficients(model, i);
    if (enabled.gcdTightening) roundSides(model, i);
  }
}
