/**
 * The triangular part of a factorisation: unit columns, then columns with one entry in the rows not yet pivoted, then
 * rows with one entry in the columns not yet pivoted. None of these pivots changes another entry, and in a simplex basis
 * they are usually nearly all. What remains is the nucleus.
 */
import { growIntegers, growReals } from "../grow.js";
import type { SparseMatrix } from "../sparse-matrix.js";
import { type Factors, SINGULAR_PIVOT } from "./factors.js";

export class Singletons {
  /** Entries of each column in the rows not yet pivoted. */
  columnCount: Int32Array = new Int32Array(0);
  /** Entries of each row in the columns not yet pivoted. */
  rowCount: Int32Array = new Int32Array(0);
  /** The size below which an entry of each column is no pivot. */
  noiseLevel: Float64Array = new Float64Array(0);
  private rowStart: Int32Array = new Int32Array(0);
  private rowSlots: Int32Array = new Int32Array(0);
  private pending: Int32Array = new Int32Array(0);

  constructor(private readonly factors: Factors) {}

  /** Returns the work done. */
  eliminate(matrix: SparseMatrix, basic: Int32Array): number {
    const size = matrix.rows;
    this.columnCount = growIntegers(this.columnCount, size);
    this.rowCount = growIntegers(this.rowCount, size).fill(0, 0, size);
    this.noiseLevel = growReals(this.noiseLevel, size);
    this.rowStart = growIntegers(this.rowStart, size + 1);
    this.pending = growIntegers(this.pending, size);
    this.takeUnitColumns(matrix, basic);
    const entries = this.countEntries(matrix, basic);
    this.listRows(matrix, basic);
    this.takeColumnSingletons(matrix, basic);
    this.takeRowSingletons(matrix, basic);
    return 10 * size + 4 * entries;
  }

  private takeUnitColumns({ rows, columns }: SparseMatrix, basic: Int32Array): void {
    const factors = this.factors;
    for (let slot = 0; slot < rows; slot++) {
      const i = basic[slot] - columns;
      if (i >= 0 && factors.positionOfRow[i] < 0) factors.addPivot(i, slot, 0, 0);
    }
  }

  private countEntries({ rows, columns, start, index, value }: SparseMatrix, basic: Int32Array): number {
    const { columnCount, rowCount, noiseLevel } = this;
    const positionOfRow = this.factors.positionOfRow;
    let entries = 0;
    for (let slot = 0; slot < rows; slot++) {
      const j = basic[slot];
      columnCount[slot] = 0;
      if (j >= columns) continue;
      let count = 0;
      let largest = 0;
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        if (positionOfRow[index[k]] >= 0) continue;
        count++;
        rowCount[index[k]]++;
        if (Math.abs(value[k]) > largest) largest = Math.abs(value[k]);
      }
      columnCount[slot] = count;
      noiseLevel[slot] = SINGULAR_PIVOT * largest;
      entries += start[j + 1] - start[j];
    }
    return entries;
  }

  private listRows({ rows, start, index }: SparseMatrix, basic: Int32Array): void {
    const { columnCount, rowCount, rowStart } = this;
    const positionOfRow = this.factors.positionOfRow;
    let total = 0;
    for (let i = 0; i < rows; i++) rowStart[i] = total += rowCount[i];
    rowStart[rows] = total;
    const rowSlots = (this.rowSlots = growIntegers(this.rowSlots, total));
    for (let slot = 0; slot < rows; slot++) {
      if (columnCount[slot] === 0) continue;
      for (let k = start[basic[slot]], end = start[basic[slot] + 1]; k < end; k++) {
        if (positionOfRow[index[k]] < 0) rowSlots[--rowStart[index[k]]] = slot;
      }
    }
  }

  private takeColumnSingletons(matrix: SparseMatrix, basic: Int32Array): void {
    const { columnCount, rowStart, rowSlots, pending } = this;
    const { rows, start, index } = matrix;
    const positionOfRow = this.factors.positionOfRow;
    let count = 0;
    for (let slot = 0; slot < rows; slot++) if (columnCount[slot] === 1) pending[count++] = slot;
    for (let next = 0; next < count; next++) {
      const slot = pending[next];
      if (columnCount[slot] !== 1) continue;
      let at = start[basic[slot]];
      while (positionOfRow[index[at]] >= 0) at++;
      if (!this.pivot(matrix, basic[slot], slot, at)) continue;
      for (let k = rowStart[index[at]], end = rowStart[index[at] + 1]; k < end; k++) {
        if (--columnCount[rowSlots[k]] === 1) pending[count++] = rowSlots[k];
      }
    }
  }

  private takeRowSingletons(matrix: SparseMatrix, basic: Int32Array): void {
    const { rowCount, rowStart, rowSlots, pending } = this;
    const { rows, start, index } = matrix;
    const { positionOfRow, positionOfSlot } = this.factors;
    let count = 0;
    for (let i = 0; i < rows; i++) if (rowCount[i] === 1 && positionOfRow[i] < 0) pending[count++] = i;
    for (let next = 0; next < count; next++) {
      const i = pending[next];
      if (rowCount[i] !== 1) continue;
      let inRow = rowStart[i];
      while (positionOfSlot[rowSlots[inRow]] >= 0) inRow++;
      const slot = rowSlots[inRow];
      const j = basic[slot];
      let at = start[j];
      while (index[at] !== i) at++;
      if (!this.pivot(matrix, j, slot, at)) continue;
      for (let k = start[j], end = start[j + 1]; k < end; k++) {
        if (positionOfRow[index[k]] < 0 && --rowCount[index[k]] === 1) pending[count++] = index[k];
      }
    }
  }

  /** Pivots on entry `at` of column `j`, unless it is too small: earlier rows go to U, the others to L. */
  private pivot({ start, index, value }: SparseMatrix, j: number, slot: number, at: number): boolean {
    if (Math.abs(value[at]) <= this.noiseLevel[slot]) return false;
    const factors = this.factors;
    const { positionOfRow, lowerColumns, upperColumns } = factors;
    const active = this.columnCount[slot];
    const p = factors.addPivot(index[at], slot, active - 1, start[j + 1] - start[j] - active);
    const inverse = 1 / value[at];
    factors.inversePivot[p] = inverse;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      if (k === at) continue;
      if (positionOfRow[index[k]] >= 0) upperColumns.put(p, index[k], value[k]);
      else lowerColumns.put(p, index[k], value[k] * inverse);
    }
    return true;
  }
}
