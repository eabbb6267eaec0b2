/**
 * A sparse matrix whose entries are each on two doubly linked lists, their row's and their column's, so that adding or
 * removing one takes constant time. Its capacity is fixed, so a loop may keep the arrays in locals while it edits.
 * Throughout this package `e` and `f` are entries, and -1 is no entry.
 */
import type { SparseMatrix } from "@zerogap/sparse";

/** Places that `hasRoom` holds back for edits that add an entry just before they remove one. */
const RESERVE = 8;

/** All the rows, or all the columns. Walk one with `for (let e = first[line]; e >= 0; e = next[e])`. */
export class Lines {
  readonly first: Int32Array;
  readonly size: Int32Array;
  readonly next: Int32Array;
  /** An entry's place along its line: its column if these are rows, and its row if these are columns. */
  readonly index: Int32Array;
  readonly previous: Int32Array;

  constructor(count: number, capacity: number) {
    this.first = new Int32Array(count).fill(-1);
    this.size = new Int32Array(count);
    this.next = new Int32Array(capacity);
    this.index = new Int32Array(capacity);
    this.previous = new Int32Array(capacity).fill(-1);
  }

  link(line: number, e: number, index: number): void {
    const head = this.first[line];
    this.index[e] = index;
    this.next[e] = head;
    this.previous[e] = -1;
    if (head >= 0) this.previous[head] = e;
    this.first[line] = e;
    this.size[line]++;
  }

  /** Leaves `next[e]` as it is, so that a walk may remove the entry that it stands on. */
  unlink(line: number, e: number): void {
    const before = this.previous[e];
    const after = this.next[e];
    if (before >= 0) this.next[before] = after;
    else this.first[line] = after;
    if (after >= 0) this.previous[after] = before;
    this.size[line]--;
  }

  /** The entry of `line` at `index`, or -1. */
  find(line: number, index: number): number {
    let e = this.first[line];
    while (e >= 0 && this.index[e] !== index) e = this.next[e];
    return e;
  }
}

export class LinkedMatrix {
  readonly rows: Lines;
  readonly columns: Lines;
  readonly value: Float64Array;
  readonly rowOf: Int32Array;
  readonly columnOf: Int32Array;
  /** By column: the result of `matchRows`. */
  readonly match: Int32Array;
  nonzeros = 0;
  /** Places from here on have never been used. */
  private used = 0;
  private readonly freed: Int32Array;

  /** A copy of `source`, less any zeros, with `emptyRows` more rows and room for `fill` more entries. */
  constructor(source: SparseMatrix, fill: number, emptyRows = 1) {
    const capacity = source.start[source.columns] + fill + RESERVE;
    this.rows = new Lines(source.rows + emptyRows, capacity);
    this.columns = new Lines(source.columns, capacity);
    this.value = new Float64Array(capacity);
    this.rowOf = this.columns.index;
    this.columnOf = this.rows.index;
    this.match = new Int32Array(source.columns);
    this.freed = new Int32Array(capacity);
    const count = (this.nonzeros = this.used = source.start[source.columns]);
    const value = source.value.subarray(0, count);
    this.value.set(value);
    this.rowOf.set(source.index.subarray(0, count));
    for (let j = source.columns - 1; j >= 0; j--) this.linkColumn(j, source.start[j], source.start[j + 1]);
    for (let e = value.indexOf(0); e >= 0; e = value.indexOf(0, e + 1)) this.remove(e);
  }

  hasRoom(entries: number): boolean {
    return this.nonzeros + entries + RESERVE <= this.value.length;
  }

  add(i: number, j: number, value: number): number {
    const freedCount = this.used - this.nonzeros++;
    const e = freedCount > 0 ? this.freed[freedCount - 1] : this.used++;
    this.value[e] = value;
    this.rows.link(i, e, j);
    this.columns.link(j, e, i);
    return e;
  }

  remove(e: number): void {
    this.rows.unlink(this.rowOf[e], e);
    this.columns.unlink(this.columnOf[e], e);
    this.freed[this.used - this.nonzeros--] = e;
  }

  /** The largest magnitude in a row or column. */
  largest({ first, next }: Lines, line: number): number {
    const { value } = this;
    let largest = 0;
    for (let e = first[line]; e >= 0; e = next[e]) largest = Math.max(largest, Math.abs(value[e]));
    return largest;
  }

  /** The smallest magnitude in a row or column; Infinity if it is empty. */
  smallest({ first, next }: Lines, line: number): number {
    const { value } = this;
    let smallest = Infinity;
    for (let e = first[line]; e >= 0; e = next[e]) smallest = Math.min(smallest, Math.abs(value[e]));
    return smallest;
  }

  /**
   * Sets `match[j]`, for each column j of row `source`, to the entry of row `target` in that column, or -1. It walks
   * the target or those columns, whichever is less work, and returns the work.
   */
  matchRows(source: number, target: number): number {
    const { rows, columns, columnOf, match } = this;
    const { first, next } = rows;
    let columnWork = 0;
    for (let e = first[source]; e >= 0; e = next[e]) {
      match[columnOf[e]] = -1;
      columnWork += columns.size[columnOf[e]];
    }
    if (columnWork < rows.size[target]) {
      for (let e = first[source]; e >= 0; e = next[e]) match[columnOf[e]] = columns.find(columnOf[e], target);
      return rows.size[source] + columnWork;
    }
    for (let e = first[target]; e >= 0; e = next[e]) match[columnOf[e]] = e;
    return rows.size[source] + rows.size[target];
  }

  /** `add` for a whole column that is already in place. Most of a small problem's presolve is spent on loading it. */
  private linkColumn(j: number, from: number, to: number): void {
    if (from === to) return;
    const { rowOf, columnOf, columns } = this;
    const { first, size, next, previous } = this.rows;
    const { next: below, previous: above } = columns;
    for (let e = from; e < to; e++) {
      const i = rowOf[e];
      const head = (next[e] = first[i]);
      if (head >= 0) previous[head] = e;
      first[i] = e;
      size[i]++;
      columnOf[e] = j;
      below[e] = e + 1;
      above[e] = e - 1;
    }
    above[from] = below[to - 1] = -1;
    columns.first[j] = from;
    columns.size[j] = to - from;
  }
}
