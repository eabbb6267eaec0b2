/**
 * The COLUMNS section. Entries are stored as they come, in runs that each belong to one column. Usually each column
 * is one run, and that is the compressed matrix already; otherwise the runs are gathered by column at the end.
 */
import type { SparseMatrix } from "@zerogap/sparse";
import { growIntegers, growReals, sumDuplicates } from "@zerogap/sparse/internal";
import { type ColumnTable, COST_GIVEN, INTEGER } from "../column-table.js";
import { ParseError, quote } from "../diagnostics.js";
import { APOSTROPHE } from "../text/characters.js";
import type { MpsLines } from "./mps-lines.js";
import { COMMENT, OBJECTIVE, type RowSections } from "./row-sections.js";

/** Fewer than most files take, so the arrays seldom grow. Memory that is never written costs nothing. */
const BYTES_PER_ENTRY = 24;

export class ColumnsSection {
  private index: Int32Array;
  private value: Float64Array;
  private entries = 0;
  private runStart: Int32Array = new Int32Array(256);
  private runColumn: Int32Array = new Int32Array(256);
  private runs = 0;
  /** The column of the current run. */
  private column = -1;
  /** The last column with an entry in each row. */
  private readonly lastColumn: Int32Array;
  /** Once a column has come back, `lastColumn` misses repeats. These are the lines of all entries since then. */
  private lateLines: number[] | undefined = undefined;
  private hasZeros = false;
  private markerFlags = 0;
  private readonly lines: MpsLines;
  private readonly rows: RowSections;
  private readonly columns: ColumnTable;

  constructor(lines: MpsLines, rows: RowSections, columns: ColumnTable) {
    this.lines = lines;
    this.rows = rows;
    this.columns = columns;
    this.index = new Int32Array(Math.ceil(lines.bytes.length / BYTES_PER_ENTRY));
    this.value = new Float64Array(this.index.length);
    this.lastColumn = new Int32Array(rows.count).fill(-1);
  }

  /** A line is a column, and then pairs of a row and a coefficient. */
  readLine(): void {
    const { lines } = this;
    const { bytes, start, end, count } = lines;
    if (count < 3) throw lines.malformed("a column, a row and a coefficient");
    if (bytes[start[count - 2]] === APOSTROPHE && this.readMarker(count - 2)) return;
    if (this.column < 0 || !this.columns.names.matches(this.column, bytes, start[0], end[0])) this.startRun();
    for (let f = 1; f < count; f += 2) {
      const i = this.rows.find(f);
      if (i === COMMENT) return;
      if (f + 1 === count) throw lines.error(`the coefficient for row ${quote(lines.text(f))} is missing`);
      const value = lines.number(f + 1);
      if (!Number.isFinite(value)) throw lines.error(`the coefficient ${quote(lines.text(f + 1))} is not finite`);
      if (i >= 0) this.addEntry(i, value, f);
      else if (i === OBJECTIVE) this.setCost(value, f);
    }
  }

  finish(rowNames: readonly string[]): SparseMatrix {
    const { entries, runs, lateLines } = this;
    const columns = this.columns.names.count;
    const start = new Int32Array(columns + 1);
    const index = this.index.slice(0, entries);
    const value = this.value.slice(0, entries);
    const matrix = { rows: rowNames.length, columns, start, index, value };
    if (lateLines) this.gatherRuns(matrix, lateLines, rowNames);
    else start.fill(entries, runs).set(this.runStart.subarray(0, runs));
    return this.hasZeros ? sumDuplicates(matrix) : matrix;
  }

  /** The line ends with 'MARKER', in field f, and the marker's kind. */
  private readMarker(f: number): boolean {
    const { lines } = this;
    if (lines.text(f).toUpperCase() !== "'MARKER'") return false;
    const kind = lines.text(f + 1).toUpperCase();
    if (kind === "'INTORG'") this.markerFlags = INTEGER;
    else if (kind === "'INTEND'") this.markerFlags = 0;
    else if (kind === "'SOSORG'")
      throw lines.error("special ordered sets are read from an SOS section, not from markers");
    else throw lines.error(`${quote(lines.text(f + 1))} is not a marker; use 'INTORG' or 'INTEND'`);
    this.column = -1;
    return true;
  }

  private startRun(): void {
    const { lines, runs } = this;
    const j = this.columns.intern(lines.bytes, lines.start[0], lines.end[0], lines.line);
    if (j !== runs) this.lateLines ??= [];
    if (runs === this.runStart.length) {
      this.runStart = growIntegers(this.runStart, runs + 1);
      this.runColumn = growIntegers(this.runColumn, runs + 1);
    }
    this.runStart[runs] = this.entries;
    this.runColumn[runs] = j;
    this.runs++;
    this.column = j;
    this.columns.flags[j] |= this.markerFlags;
  }

  private addEntry(i: number, value: number, f: number): void {
    const k = this.entries++;
    if (this.lastColumn[i] === this.column) throw this.repeated(this.lines.line, this.column, this.lines.text(f));
    this.lastColumn[i] = this.column;
    if (k === this.index.length) {
      this.index = growIntegers(this.index, k + 1);
      this.value = growReals(this.value, k + 1);
    }
    this.index[k] = i;
    this.value[k] = value;
    if (value === 0) this.hasZeros = true;
    this.lateLines?.push(this.lines.line);
  }

  private setCost(value: number, f: number): void {
    const { columns, column } = this;
    if (columns.flags[column] & COST_GIVEN) throw this.repeated(this.lines.line, column, this.lines.text(f));
    columns.flags[column] |= COST_GIVEN;
    columns.cost[column] = value;
  }

  private repeated(line: number, j: number, row: string): ParseError {
    return new ParseError(line, `${this.columns.describe(j)} has a second coefficient in row ${quote(row)}`);
  }

  /** A stable counting sort by column. */
  private gatherRuns(matrix: SparseMatrix, lateLines: readonly number[], rowNames: readonly string[]): void {
    const { columns, start, index, value } = matrix;
    const { runs, runColumn, entries, lastColumn } = this;
    const runStart = growIntegers(this.runStart, runs + 1);
    runStart[runs] = entries;
    for (let run = 0; run < runs; run++) start[runColumn[run] + 1] += runStart[run + 1] - runStart[run];
    for (let j = 0; j < columns; j++) start[j + 1] += start[j];
    const next = start.slice();
    const source = new Int32Array(entries);
    for (let run = 0; run < runs; run++) {
      for (let k = runStart[run]; k < runStart[run + 1]; k++) source[next[runColumn[run]]++] = k;
    }
    lastColumn.fill(-1);
    for (let j = 0; j < columns; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        const i = (index[k] = this.index[source[k]]);
        value[k] = this.value[source[k]];
        if (lastColumn[i] === j) throw this.repeated(lateLines[source[k] - entries + lateLines.length], j, rowNames[i]);
        lastColumn[i] = j;
      }
    }
  }
}
