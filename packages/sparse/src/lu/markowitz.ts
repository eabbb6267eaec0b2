/**
 * Gaussian elimination on the nucleus. Among the entries that are at least `threshold` times the largest in their
 * column, the pivot is one with a small Markowitz count (r - 1)(c - 1), which bounds the fill-in.
 *
 * A column's segment holds its entries in pivoted rows first (its finished part of U), then the active ones. Rows hold
 * only their pattern.
 */
import { growIntegers, growReals } from "../grow.js";
import type { SparseMatrix } from "../sparse-matrix.js";
import { CountBuckets } from "./count-buckets.js";
import type { Factors } from "./factors.js";
import type { LuWorkspace } from "./lu-workspace.js";
import { Segments } from "./segments.js";
import type { Singletons } from "./singletons.js";

/** Rows and columns examined once a pivot is known. Searching further saves less fill-in than it costs. */
const SEARCH_LIMIT = 4;
/** A difference this small, relative to what was subtracted, is an exact cancellation. */
const CANCELLATION = 1e-14;
const NO_MERIT = 0x3fffffff;

export class Markowitz {
  threshold = 0.1;
  private readonly columns: Segments;
  private readonly rows: Segments;
  private readonly columnsByCount = new CountBuckets();
  private readonly rowsByCount = new CountBuckets();
  private finished: Int32Array = new Int32Array(0);
  /** The largest active entry of each column. */
  private largest: Float64Array = new Float64Array(0);
  private multiplier: Float64Array = new Float64Array(0);
  private updatedBy: Int32Array = new Int32Array(0);
  private stamp = 0;
  private pivotRow = 0;
  private pivotSlot = 0;
  private merit = 0;
  private work = 0;

  constructor(
    private readonly factors: Factors,
    private readonly singletons: Singletons,
    space: LuWorkspace,
  ) {
    this.columns = new Segments(space);
    this.rows = new Segments(space);
  }

  /** Pivots until no acceptable entry is left. Returns the work done. */
  eliminate(matrix: SparseMatrix, basic: Int32Array): number {
    const size = matrix.rows - this.factors.count;
    if (size === 0) return 0;
    this.work = 0;
    this.load(matrix, basic, size);
    for (let left = size; left > 0 && this.findPivot(left); left--) this.pivot(this.pivotRow, this.pivotSlot);
    // These loops are JavaScript, where a step costs about twice what it does in a kernel.
    return 2 * this.work;
  }

  private load(matrix: SparseMatrix, basic: Int32Array, size: number): void {
    const { columns, rows, rowsByCount } = this;
    const { positionOfRow, positionOfSlot } = this.factors;
    const rowCount = this.singletons.rowCount;
    const all = matrix.rows;
    this.finished = growIntegers(this.finished, all);
    this.largest = growReals(this.largest, all);
    this.multiplier = growReals(this.multiplier, all);
    this.updatedBy = growIntegers(this.updatedBy, all).fill(0, 0, all);
    this.stamp = 0;
    columns.reset(all);
    rows.reset(all);
    this.columnsByCount.reset(all, size);
    rowsByCount.reset(all, size);
    for (let i = 0; i < all; i++) {
      if (positionOfRow[i] >= 0) continue;
      rows.open(i, 2 * rowCount[i] + 2);
      rowsByCount.add(i, rowCount[i]);
    }
    for (let slot = 0; slot < all; slot++) {
      if (positionOfSlot[slot] < 0 && basic[slot] < matrix.columns) this.loadColumn(matrix, basic[slot], slot);
    }
  }

  private loadColumn({ start, index, value }: SparseMatrix, j: number, slot: number): void {
    const { columns, rows } = this;
    const positionOfRow = this.factors.positionOfRow;
    const active = this.singletons.columnCount[slot];
    const end = start[j + 1];
    columns.open(slot, end - start[j] + active + 2);
    for (let k = start[j]; k < end; k++) if (positionOfRow[index[k]] >= 0) columns.put(slot, index[k], value[k]);
    this.finished[slot] = end - start[j] - active;
    let largest = 0;
    for (let k = start[j]; k < end; k++) {
      if (positionOfRow[index[k]] >= 0) continue;
      columns.put(slot, index[k], value[k]);
      rows.put(index[k], slot, 0);
      if (Math.abs(value[k]) > largest) largest = Math.abs(value[k]);
    }
    this.largest[slot] = largest;
    this.columnsByCount.add(slot, active);
    this.work += 4 * (end - start[j]);
  }

  private findPivot(left: number): boolean {
    const { columnsByCount, rowsByCount } = this;
    let searched = 0;
    this.merit = NO_MERIT;
    for (let count = 1; count <= left; count++) {
      // Every entry not yet seen lies in a row and a column of at least `count` entries.
      const floor = (count - 1) * (count - 1);
      for (let slot = columnsByCount.first[count]; slot >= 0; slot = columnsByCount.next[slot]) {
        this.searchColumn(slot, count);
        if (this.merit < NO_MERIT && (this.merit <= floor || ++searched >= SEARCH_LIMIT)) return true;
      }
      for (let i = rowsByCount.first[count]; i >= 0; i = rowsByCount.next[i]) {
        this.searchRow(i, count);
        if (this.merit < NO_MERIT && (this.merit < floor + count || ++searched >= SEARCH_LIMIT)) return true;
      }
    }
    return this.merit < NO_MERIT;
  }

  private searchColumn(slot: number, count: number): void {
    const { index, value, end } = this.columns;
    const rows = this.rows;
    if (this.largest[slot] <= this.singletons.noiseLevel[slot]) return;
    const acceptable = this.threshold * this.largest[slot];
    let best = 0;
    for (let k = end[slot] - count; k < end[slot]; k++) {
      const size = Math.abs(value[k]);
      if (size < acceptable) continue;
      const i = index[k];
      const merit = Math.min((rows.end[i] - rows.start[i] - 1) * (count - 1), NO_MERIT - 1);
      if (merit < this.merit || (merit === this.merit && best > 0 && size > best)) {
        best = size;
        this.propose(i, slot, merit);
      }
    }
    this.work += count;
  }

  private searchRow(i: number, count: number): void {
    const { rows, finished, largest } = this;
    const { start, end, index, value } = this.columns;
    for (let inRow = rows.start[i]; inRow < rows.end[i]; inRow++) {
      const slot = rows.index[inRow];
      let k = start[slot] + finished[slot];
      const merit = (end[slot] - k - 1) * (count - 1);
      if (merit >= this.merit || largest[slot] <= this.singletons.noiseLevel[slot]) continue;
      this.work += end[slot] - k;
      while (index[k] !== i) k++;
      if (Math.abs(value[k]) >= this.threshold * largest[slot]) this.propose(i, slot, merit);
    }
  }

  private propose(i: number, slot: number, merit: number): void {
    this.pivotRow = i;
    this.pivotSlot = slot;
    this.merit = merit | 0;
  }

  private pivot(row: number, slot: number): void {
    const { rows, rowsByCount, multiplier } = this;
    const p = this.takePivotColumn(row, slot);
    for (let inRow = rows.end[row] - rows.start[row] - 1; inRow >= 0; inRow--) {
      this.updateColumn(rows.index[rows.start[row] + inRow], row, p);
    }
    const { start, end, index } = this.factors.lowerColumns;
    for (let k = start[p]; k < end[p]; k++) {
      const i = index[k];
      multiplier[i] = 0;
      rowsByCount.add(i, rows.end[i] - rows.start[i]);
    }
  }

  /** Moves the pivot column into L and U, and scatters its multipliers. */
  private takePivotColumn(row: number, slot: number): number {
    const { factors, rows, rowsByCount, multiplier } = this;
    const { start, end, index, value } = this.columns;
    const active = start[slot] + this.finished[slot];
    const last = end[slot];
    const p = factors.addPivot(row, slot, last - active - 1, this.finished[slot]);
    for (let k = start[slot]; k < active; k++) factors.upperColumns.put(p, index[k], value[k]);
    let at = active;
    while (index[at] !== row) at++;
    const inverse = 1 / value[at];
    factors.inversePivot[p] = inverse;
    this.columnsByCount.remove(slot);
    for (let k = active; k < last; k++) {
      const i = index[k];
      rows.remove(i, slot);
      rowsByCount.remove(i);
      if (k === at) continue;
      multiplier[i] = value[k] * inverse || Number.MIN_VALUE; // Zero would mean "not in the pivot column".
      factors.lowerColumns.put(p, i, multiplier[i]);
    }
    this.work += 20 + 8 * (last - active);
    return p;
  }

  /** column -= (its entry in the pivot row) * multipliers. */
  private updateColumn(slot: number, row: number, p: number): void {
    const { columns, multiplier, updatedBy } = this;
    const { index, value } = columns;
    const lower = this.factors.lowerColumns;
    const first = columns.start[slot] + this.finished[slot]++;
    let at = first;
    while (index[at] !== row) at++;
    const factor = value[at];
    index[at] = index[first];
    value[at] = value[first];
    index[first] = row;
    value[first] = factor;

    const stamp = ++this.stamp;
    let missing = lower.end[p] - lower.start[p];
    let end = columns.end[slot];
    let largest = 0;
    this.work += 10 + 2 * (end - first) + missing;
    for (let k = end - 1; k > first; k--) {
      const i = index[k];
      let entry = value[k];
      if (multiplier[i] !== 0) {
        const change = factor * multiplier[i];
        updatedBy[i] = stamp;
        missing--;
        value[k] = entry -= change;
        if (Math.abs(entry) <= CANCELLATION * Math.abs(change)) {
          this.rows.remove(i, slot);
          index[k] = index[--end];
          value[k] = value[end];
          continue;
        }
      }
      if (Math.abs(entry) > largest) largest = Math.abs(entry);
    }
    columns.end[slot] = end;
    this.largest[slot] = largest;
    if (missing > 0) this.fillIn(slot, p, missing);
    this.columnsByCount.remove(slot);
    this.columnsByCount.add(slot, columns.end[slot] - columns.start[slot] - this.finished[slot]);
  }

  private fillIn(slot: number, p: number, missing: number): void {
    const { columns, rows, updatedBy, stamp, largest } = this;
    const { start, end, index, value } = this.factors.lowerColumns;
    const factor = columns.value[columns.start[slot] + this.finished[slot] - 1];
    if (columns.end[slot] + missing > columns.limit[slot]) columns.relocate(slot, missing);
    for (let k = start[p], last = end[p]; k < last; k++) {
      const i = index[k];
      if (updatedBy[i] === stamp) continue;
      const entry = -factor * value[k];
      columns.put(slot, i, entry);
      rows.append(i, slot, 0);
      if (Math.abs(entry) > largest[slot]) largest[slot] = Math.abs(entry);
    }
    this.work += 4 * missing;
  }
}
