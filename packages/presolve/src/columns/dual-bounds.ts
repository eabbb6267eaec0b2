/**
 * Bound strengthening on the dual. A one-sided row fixes the sign of its price y, and a continuous column without an
 * upper (lower) bound demands a'y <= c (>= c). These give a box that holds every feasible y. A column whose reduced cost
 * c - a'y has one sign throughout the box is dominated, and is fixed at the bound that this sign leans on.
 *
 * Columns that helped to make the box are never fixed. So the box also holds the prices of the reduced problem, and the
 * fixed columns come back with reduced costs of the right sign.
 */
import { HUGE, roundingError } from "@zerogap/model/internal";
import type { WorkingModel } from "../working/working-model.js";
import { fixAtBound } from "./fixed-column.js";

export function fixByDualBounds(model: WorkingModel): void {
  const { size } = model.matrix.columns;
  const box = new PriceBox(model);
  for (let j = 0; j < model.columnCount; j++) if (size[j] === 1) box.tightenBy(j);
  box.keepSources();
  if (model.shouldStop()) return;
  fixDominated(model, box);
  for (let j = 0; j < model.columnCount; j++) {
    if (size[j] > 1) box.tightenBy(j);
    if ((j & 63) === 0 && model.shouldStop()) return;
  }
  box.keepSources();
  fixDominated(model, box);
}

/** Tests the columns of the rows whose price has a new bound. */
function fixDominated(model: WorkingModel, box: PriceBox): void {
  const { rows, columnOf } = model.matrix;
  const isCandidate = new Uint8Array(model.columnCount);
  for (const i of box.takeTightenedRows()) {
    for (let e = rows.first[i]; e >= 0; e = rows.next[e]) isCandidate[columnOf[e]] = 1;
    model.work += rows.size[i];
  }
  for (let j = isCandidate.indexOf(1); j >= 0; j = isCandidate.indexOf(1, j + 1)) {
    if (box.isSource[j] === 1 || model.movable[j] === 0) continue;
    if (Math.abs(model.colLower[j]) < HUGE && box.leansToward(j, -1)) fixAtBound(model, j, -1);
    else if (Math.abs(model.colUpper[j]) < HUGE && box.leansToward(j, 1)) fixAtBound(model, j, 1);
    else continue;
    model.applied.dualBounds++;
    if (model.shouldStop()) return;
  }
}

class PriceBox {
  /** 1 for a column that the box depends on. */
  readonly isSource: Uint8Array;
  private readonly model: WorkingModel;
  /** The lower bound on row i's price is at 2 i, and the upper at 2 i + 1. */
  private readonly bounds: Float64Array;
  /** The singleton column that each bound came from, plus 1. One that is outdone by another is no source. */
  private readonly singleton: Int32Array;
  private tightenedRows = new Set<number>();

  constructor(model: WorkingModel) {
    this.model = model;
    this.isSource = new Uint8Array(model.columnCount);
    this.bounds = new Float64Array(2 * model.rowCount);
    this.singleton = new Int32Array(2 * model.rowCount);
    for (let i = 0; i < model.rowCount; i++) {
      if (model.rowUpper[i] < Infinity) this.bounds[2 * i] = -Infinity;
      if (model.rowLower[i] > -Infinity) this.bounds[2 * i + 1] = Infinity;
    }
  }

  tightenBy(j: number): void {
    const { model } = this;
    if (model.integer[j] === 1 || model.movable[j] === 0) return;
    if (model.colUpper[j] === Infinity) this.propagate(j, 1);
    if (model.colLower[j] === -Infinity) this.propagate(j, -1);
  }

  keepSources(): void {
    for (const i of this.tightenedRows) {
      if (this.singleton[2 * i] > 0) this.isSource[this.singleton[2 * i] - 1] = 1;
      if (this.singleton[2 * i + 1] > 0) this.isSource[this.singleton[2 * i + 1] - 1] = 1;
    }
  }

  takeTightenedRows(): Set<number> {
    const rows = this.tightenedRows;
    this.tightenedRows = new Set();
    return rows;
  }

  /** Whether direction * (a'y - c) >= 0 throughout the box, so that moving column j that way does no harm. */
  leansToward(j: number, direction: number): boolean {
    const { model, bounds } = this;
    const { columns, rowOf, value } = model.matrix;
    let least = -direction * model.cost[j];
    let magnitude = Math.abs(least);
    for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
      const a = direction * value[e];
      const term = a * bounds[2 * rowOf[e] + (a > 0 ? 0 : 1)];
      if (term === -Infinity) return false;
      least += term;
      magnitude += Math.abs(term);
    }
    model.work += columns.size[j];
    return least >= -roundingError(magnitude);
  }

  /** Tightens the box by sign * a'y <= sign * c. */
  private propagate(j: number, sign: number): void {
    const { model, bounds } = this;
    const { columns, rowOf, value } = model.matrix;
    let slack = sign * model.cost[j];
    let unbounded = -1;
    model.work += columns.size[j];
    for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
      const a = sign * value[e];
      const term = a * bounds[2 * rowOf[e] + (a > 0 ? 0 : 1)];
      if (term > -Infinity) slack -= term;
      else if (unbounded >= 0) return;
      else unbounded = e;
    }
    if (unbounded >= 0) this.tighten(unbounded, sign, slack / (sign * value[unbounded]));
    // With negative slack the dual is infeasible, or nearly so, which is left for the solver to tell.
    else if (slack >= 0) {
      for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
        const a = sign * value[e];
        this.tighten(e, sign, bounds[2 * rowOf[e] + (a > 0 ? 0 : 1)] + slack / a);
      }
    }
  }

  private tighten(e: number, sign: number, bound: number): void {
    const { columns, rowOf, columnOf, value } = this.model.matrix;
    const isUpper = sign * value[e] > 0;
    const place = 2 * rowOf[e] + (isUpper ? 1 : 0);
    if (Math.abs(bound) >= HUGE || (isUpper ? bound >= this.bounds[place] : bound <= this.bounds[place])) return;
    this.bounds[place] = bound;
    this.tightenedRows.add(rowOf[e]);
    if (columns.size[columnOf[e]] === 1) this.singleton[place] = columnOf[e] + 1;
    else this.isSource[columnOf[e]] = 1;
  }
}
