/**
 * Zero-half cuts (Caprara and Fischetti), by Gaussian elimination modulo 2 (Koster, Zymolka and Kutschka). With every
 * column measured from its nearer bound, half the sum of some tight whole rows rounds to a violated cut if the sum's
 * right side is odd, and the columns with odd coefficients are less than 1 from their bounds in total. Columns are
 * eliminated farthest first, and the rows that come out that way are summed and rounded.
 */
import { growIntegers } from "@zerogap/sparse/internal";
import { LinearForm } from "../linear-form.js";
import { sortByKey } from "../sort-by-key.js";
import { AT_BOUND } from "../tolerances.js";
import type { Separator, Workspace } from "./separator.js";

/** Elimination is cubic, in steps of 32 bits. */
const MAX_ROWS = 1024;
const MAX_COLUMNS = 2048;

/** Sums with a greater total distance are hardly violated. */
const MAX_DISTANCE = 0.9;

/** Sums rounded in one call. */
const MAX_SUMS = 100;

export class ZeroHalfSeparator implements Separator {
  private readonly sum = new LinearForm();
  /** The columns off their bounds, farthest first, and each column's place among them or -1. */
  private readonly columns: Int32Array;
  private readonly place: Int32Array;
  private columnCount = 0;
  /** By column: minus its distance from its nearer bound. */
  private readonly nearness: Float64Array;
  private readonly rows = new Int32Array(MAX_ROWS);
  private rowCount = 0;
  /** One line of bits for each row: its odd columns, then the rows that it is the sum of. */
  private bits: Int32Array = new Int32Array(0);
  private columnWords = 0;
  private lineWords = 0;
  private readonly isOdd = new Uint8Array(MAX_ROWS);
  private readonly isPivot = new Uint8Array(MAX_ROWS);
  /** An upper estimate of the nonzeros of each line's sum. */
  private readonly length = new Float64Array(MAX_ROWS);
  private readonly order = new Int32Array(MAX_ROWS);
  private nextRow = 0;

  constructor(private readonly workspace: Workspace) {
    const { columns } = workspace.relaxation;
    this.columns = new Int32Array(columns);
    this.place = new Int32Array(columns);
    this.nearness = new Float64Array(columns);
  }

  separate(mayGoOn: () => boolean): void {
    if (!this.listRows() || !this.listColumns()) return;
    this.columnWords = (this.columnCount + 31) >> 5;
    this.lineWords = this.columnWords + ((this.rowCount + 31) >> 5);
    this.bits = growIntegers(this.bits, this.rowCount * this.lineWords).fill(0);
    for (let line = 0; line < this.rowCount; line++) this.loadLine(line);
    for (let c = 0; c < this.columnCount && mayGoOn(); c++) this.eliminate(c);
    let count = 0;
    for (let line = 0; line < this.rowCount; line++) {
      if (this.isOdd[line] === 1 && this.oddDistance(line) < MAX_DISTANCE) this.order[count++] = line;
    }
    sortByKey(this.order, count, this.length);
    for (let p = 0; p < Math.min(count, MAX_SUMS) && mayGoOn(); p++) {
      this.roundLine(this.order[p]);
    }
  }

  /** Takes the tight whole rows that have a fractional column. */
  private listRows(): boolean {
    const { relaxation, budget } = this.workspace;
    const { columns, rows, start, index, integer } = relaxation;
    this.rowCount = 0;
    for (let left = rows; left > 0 && this.rowCount < MAX_ROWS; left--) {
      const i = this.nextRow++ % rows;
      if (integer[columns + i] === 0 || Math.min(relaxation.slack(i, 1), relaxation.slack(i, -1)) > AT_BOUND) continue;
      let k = start[i];
      while (k < start[i + 1] && !relaxation.isFractional(index[k])) k++;
      if (k < start[i + 1]) this.rows[this.rowCount++] = i;
      budget.spend(k - start[i]);
    }
    return this.rowCount > 1;
  }

  private listColumns(): boolean {
    const { relaxation, budget } = this.workspace;
    const { lower, upper, point } = relaxation;
    const { columns, place, nearness } = this;
    let count = 0;
    for (let j = 0; j < relaxation.columns; j++) {
      place[j] = -1;
      nearness[j] = Math.max(lower[j] - point[j], point[j] - upper[j]);
      if (relaxation.integer[j] === 1 && nearness[j] < -AT_BOUND) columns[count++] = j;
    }
    sortByKey(columns, count, nearness);
    this.columnCount = Math.min(count, MAX_COLUMNS);
    for (let c = 0; c < this.columnCount; c++) place[columns[c]] = c;
    budget.spend(relaxation.columns + 8 * count);
    return count > 0;
  }

  private loadLine(line: number): void {
    const { relaxation, budget } = this.workspace;
    const { start, index, value, lower, upper, point } = relaxation;
    const i = this.rows[line];
    const first = line * this.lineWords;
    let parity = Math.round(point[relaxation.columns + i]);
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      const j = index[k];
      if ((value[k] & 1) === 0) continue;
      parity ^= upper[j] - point[j] < point[j] - lower[j] ? upper[j] : lower[j];
      if (this.place[j] >= 0) this.bits[first + (this.place[j] >> 5)] |= 1 << this.place[j];
    }
    this.bits[first + this.columnWords + (line >> 5)] = 1 << line;
    this.isOdd[line] = parity & 1;
    this.isPivot[line] = 0;
    this.length[line] = relaxation.rowLength(i);
    budget.spend(relaxation.rowLength(i) + this.lineWords);
  }

  /** Clears column c from all lines but one, the shortest that has not been a pivot. */
  private eliminate(c: number): void {
    const { bits, lineWords, rowCount, order, length, isOdd } = this;
    let count = 0;
    let pivot = -1;
    for (let line = 0; line < rowCount; line++) {
      if ((bits[line * lineWords + (c >> 5)] & (1 << c)) === 0) continue;
      order[count++] = line;
      if (this.isPivot[line] === 0 && (pivot < 0 || length[line] < length[pivot])) pivot = line;
    }
    this.workspace.budget.spend((rowCount + count * lineWords) >> 1);
    if (pivot < 0) return;
    this.isPivot[pivot] = 1;
    for (let p = 0; p < count; p++) {
      const line = order[p];
      if (line === pivot) continue;
      for (let w = 0; w < lineWords; w++) bits[line * lineWords + w] ^= bits[pivot * lineWords + w];
      isOdd[line] ^= isOdd[pivot];
      length[line] += length[pivot];
    }
  }

  private oddDistance(line: number): number {
    let distance = 0;
    for (let w = 0; w < this.columnWords && distance < MAX_DISTANCE; w++) {
      for (let word = this.bits[line * this.lineWords + w]; word !== 0; word &= word - 1) {
        distance -= this.nearness[this.columns[32 * w + lowestBit(word)]];
      }
    }
    return distance;
  }

  private roundLine(line: number): void {
    const { relaxation, rounder, budget } = this.workspace;
    const { sum, columnWords, lineWords } = this;
    sum.reset(relaxation);
    for (let w = columnWords; w < lineWords; w++) {
      for (let word = this.bits[line * lineWords + w]; word !== 0; word &= word - 1) {
        const i = this.rows[32 * (w - columnWords) + lowestBit(word)];
        sum.addEquation(relaxation, i, relaxation.slack(i, 1) <= AT_BOUND ? 0.5 : -0.5);
        budget.spend(relaxation.rowLength(i));
      }
    }
    sum.compact();
    rounder.round(sum, 1, 1);
  }
}

function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}
