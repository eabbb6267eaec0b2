/** Reads sums of terms, and keeps them as the rows of a matrix. Terms of one column within a row are added up. */
import { type SparseMatrix, transpose } from "@zerogap/sparse";
import { growIntegers, growReals, sumDuplicates } from "@zerogap/sparse/internal";
import type { ColumnTable } from "../column-table.js";
import type { LpHeaders } from "./lp-headers.js";
import { opensWithLimit } from "./lp-infinity.js";
import type { LpTokens } from "./lp-tokens.js";

/** Where a sum ends: at the first token that cannot go on with it, or at the end of a line as well. */
export type Extent = "manyLines" | "oneLine" | "oneLineIfConstant";

export class LpExpressions {
  /** Of the last sum read: its constant, and how many of its terms had a column. */
  constant = NaN;
  columnTerms = 0;
  rows = 0;
  /** Row i is start[i]..start[i + 1]. The open row, which takes new terms, runs from start[rows] to `entries`. */
  private start: Int32Array = new Int32Array(256);
  private index: Int32Array = new Int32Array(1024);
  private value: Float64Array = new Float64Array(1024);
  private entries = 0;
  /** Where each column last had an entry. */
  private place: Int32Array = new Int32Array(256);
  private hasZeros = false;
  private readonly tokens: LpTokens;
  private readonly headers: LpHeaders;
  private readonly columns: ColumnTable;

  constructor(tokens: LpTokens, headers: LpHeaders, columns: ColumnTable) {
    this.tokens = tokens;
    this.headers = headers;
    this.columns = columns;
  }

  /** Reads a sum of at least one term, and adds its columns, times `factor`, to the open row. */
  read(factor: number, extent: Extent): void {
    const { tokens } = this;
    this.constant = 0;
    this.columnTerms = 0;
    for (let isFirst = true; ; isFirst = false) {
      this.readTerm(factor, extent, isFirst);
      if (!tokens.is("sign")) return;
      const endsWithLine = extent === "oneLine" || (extent === "oneLineIfConstant" && this.columnTerms === 0);
      if (endsWithLine && tokens.startsLine()) return;
    }
  }

  closeRow(): void {
    this.start = growIntegers(this.start, this.rows + 2);
    this.start[++this.rows] = this.entries;
  }

  /** Makes the open row the objective. */
  takeAsCosts(): void {
    for (let k = 0; k < this.entries; k++) this.columns.cost[this.index[k]] = this.value[k];
    this.entries = 0;
    this.hasZeros = false;
  }

  /** Empties the open row, and gives its column if that was all of it, with coefficient 1; otherwise -1. */
  takeLoneColumn(): number {
    const first = this.start[this.rows];
    const isLone = this.entries === first + 1 && this.value[first] === 1;
    this.entries = first;
    return isLone ? this.index[first] : -1;
  }

  /** Drops the open row if it has the same terms as the row before it. */
  dropIfRepeated(): boolean {
    const { start, index, value, rows, entries } = this;
    const length = entries - start[rows];
    if (rows === 0 || length !== start[rows] - start[rows - 1]) return false;
    for (let k = start[rows]; k < entries; k++) {
      if (index[k] !== index[k - length] || value[k] !== value[k - length]) return false;
    }
    this.entries = start[rows];
    return true;
  }

  finish(): SparseMatrix {
    const { start, index, value } = this;
    const byRows = { rows: this.columns.names.count, columns: this.rows, start, index, value };
    return transpose(this.hasZeros ? sumDuplicates(byRows) : byRows);
  }

  private readTerm(factor: number, extent: Extent, isFirst: boolean): void {
    const { tokens, headers } = this;
    let coefficient = 1;
    for (; tokens.is("sign"); tokens.next()) coefficient *= tokens.value;
    if (tokens.spellsInfinity() && this.isColumnCalledInf(extent, isFirst)) tokens.takeAsName();
    if (tokens.is("number")) {
      coefficient *= tokens.value;
      tokens.next();
      const isProduct = tokens.is("times");
      if (isProduct) tokens.next();
      if (tokens.spellsInfinity() && !tokens.startsLine()) tokens.takeAsName();
      if (
        !isProduct &&
        (!tokens.is("name") || (tokens.startsLine() && (extent !== "manyLines" || headers.atBoundary())))
      ) {
        this.constant += coefficient;
        return;
      }
    }
    if (!tokens.is("name") || headers.atBoundary()) throw tokens.unexpected("a number or a name");
    this.addTerm(this.columns.intern(tokens.bytes, tokens.start, tokens.end, tokens.line), factor * coefficient);
    this.columnTerms++;
    tokens.next();
  }

  /** Only the objective and a row's left side have the extent "manyLines". On the right, "inf" alone is a limit. */
  private isColumnCalledInf(extent: Extent, isFirst: boolean): boolean {
    return extent === "manyLines" && !(isFirst && opensWithLimit(this.tokens));
  }

  private addTerm(j: number, coefficient: number): void {
    if (j >= this.place.length) this.place = growIntegers(this.place, j + 1);
    let k = this.place[j];
    if (k < this.start[this.rows] || k >= this.entries || this.index[k] !== j) {
      k = this.place[j] = this.entries++;
      if (k === this.index.length) {
        this.index = growIntegers(this.index, k + 1);
        this.value = growReals(this.value, k + 1);
      }
      this.index[k] = j;
      this.value[k] = 0;
    }
    const sum = (this.value[k] += coefficient);
    if (sum === 0) this.hasZeros = true;
    if (!Number.isFinite(sum)) throw this.tokens.error(`the coefficient of ${this.columns.describe(j)} is not finite`);
  }
}
