/**
 * Sparse Gaussian elimination modulo a prime, on a matrix of any shape and rank. It picks as many pivots as the rank, and
 * factorises the square part that they span. Every nonzero is a sound pivot, so Markowitz's count alone chooses.
 */
import type { Budget } from "@zerogap/model";
import { charge } from "./effort.js";
import { inverse, PackedRows, residue, type Row } from "./modular-rows.js";

export class ModularLu {
  /** The pivots' rows and columns, in order. Vectors in `solve` are by position in these. */
  readonly rows: number[] = [];
  readonly columns: number[] = [];
  /** By column; -1 if it has no pivot. */
  readonly columnPosition: Int32Array;
  readonly nonzeros: number;
  private readonly lower: PackedRows;
  private readonly upper: PackedRows;
  private readonly inversePivots: Float64Array;

  /** `matrix` holds nonzero residues, and is used up. */
  constructor(
    matrix: Row<number>[],
    columnCount: number,
    readonly prime: number,
    budget: Budget,
  ) {
    const active = new ActiveMatrix(matrix, columnCount, prime);
    const inversePivots: number[] = [];
    for (let pivot; (pivot = active.choosePivot());) {
      this.rows.push(pivot.row);
      this.columns.push(pivot.column);
      inversePivots.push(active.eliminate(pivot, budget));
    }
    this.columnPosition = positionsOf(this.columns, columnCount);
    const inOrder = (rows: Row<number>[]): Row<number>[] => this.rows.map((i) => rows[i]);
    this.lower = new PackedRows(inOrder(active.multipliers), positionsOf(this.rows, matrix.length));
    this.upper = new PackedRows(inOrder(matrix), this.columnPosition);
    this.inversePivots = Float64Array.from(inversePivots);
    this.nonzeros = this.lower.nonzeros + this.upper.nonzeros + this.rows.length;
  }

  /** The x with L U x = b modulo the prime. */
  solve(b: Float64Array): Int32Array {
    const { lower, upper, inversePivots, prime } = this;
    const x = new Int32Array(b.length);
    for (let i = 0; i < b.length; i++) x[i] = residue(residue(b[i], prime) - lower.times(i, x), prime);
    for (let i = b.length - 1; i >= 0; i--) {
      x[i] = residue(residue(x[i] - upper.times(i, x), prime) * inversePivots[i], prime);
    }
    return x;
  }
}

function positionsOf(order: readonly number[], count: number): Int32Array {
  const positions = new Int32Array(count).fill(-1);
  order.forEach((member, position) => (positions[member] = position));
  return positions;
}

interface Pivot {
  readonly row: number;
  readonly column: number;
}

/** What is left to eliminate. A pivot's row stays in `rows` without the pivot, as a row of U. */
class ActiveMatrix {
  /** By row: the multiples of pivot rows that were taken from it, which are its row of L. */
  readonly multipliers: Row<number>[];
  private readonly rowsIn: Set<number>[];
  private readonly rowQueue: CountQueue;
  private readonly columnQueue: CountQueue;
  /** The pivot row by column, and the last row that was found to have each of its columns. */
  private readonly pivotEntry: Float64Array;
  private readonly seenIn: Int32Array;

  constructor(
    private readonly rows: Row<number>[],
    columnCount: number,
    private readonly prime: number,
  ) {
    this.multipliers = rows.map(() => ({ index: [], value: [] }));
    this.rowsIn = Array.from({ length: columnCount }, () => new Set());
    this.rowQueue = new CountQueue(rows.length);
    this.columnQueue = new CountQueue(columnCount);
    this.pivotEntry = new Float64Array(columnCount);
    this.seenIn = new Int32Array(columnCount);
    rows.forEach(({ index }, i) => {
      for (const j of index) this.rowsIn[j].add(i);
      this.rowQueue.set(i, index.length);
    });
    this.rowsIn.forEach(({ size }, j) => this.columnQueue.set(j, size));
  }

  /** The better of the best entry in a shortest column and the best in a shortest row. */
  choosePivot(): Pivot | undefined {
    const column = this.columnQueue.shortest();
    const row = this.rowQueue.shortest();
    if (column === undefined || row === undefined) return undefined;
    let best = { row, column, fill: Infinity };
    const consider = (i: number, j: number): void => {
      const fill = (this.rows[i].index.length - 1) * (this.rowsIn[j].size - 1);
      if (fill < best.fill) best = { row: i, column: j, fill };
    };
    for (const i of this.rowsIn[column]) consider(i, column);
    if (best.fill > 0) for (const j of this.rows[row].index) consider(row, j);
    return best;
  }

  /** Returns the pivot's inverse. */
  eliminate({ row, column }: Pivot, budget: Budget): number {
    const { rows, rowsIn, pivotEntry, prime } = this;
    const { index, value } = rows[row];
    for (const j of index) rowsIn[j].delete(row);
    const inversePivot = inverse(takeEntry(rows[row], column), prime);
    index.forEach((j, k) => {
      pivotEntry[j] = value[k];
      this.seenIn[j] = row;
    });
    for (const i of rowsIn[column]) {
      const multiplier = residue(takeEntry(rows[i], column) * inversePivot, prime);
      this.multipliers[i].index.push(row);
      this.multipliers[i].value.push(multiplier);
      this.updateEntries(i, multiplier);
      this.addFill(i, multiplier, index);
      this.rowQueue.set(i, rows[i].index.length);
      charge(budget, rows[i].index.length + index.length);
    }
    for (const j of index) {
      pivotEntry[j] = 0;
      this.columnQueue.set(j, rowsIn[j].size);
    }
    this.rowQueue.set(row, 0);
    this.columnQueue.set(column, 0);
    return inversePivot;
  }

  private updateEntries(i: number, multiplier: number): void {
    const { pivotEntry, seenIn, prime } = this;
    const row = this.rows[i];
    for (let k = row.index.length - 1; k >= 0; k--) {
      const j = row.index[k];
      if (pivotEntry[j] === 0) continue;
      seenIn[j] = i;
      row.value[k] = residue(row.value[k] - multiplier * pivotEntry[j], prime);
      if (row.value[k] !== 0) continue;
      removeAt(row, k);
      this.rowsIn[j].delete(i);
    }
  }

  private addFill(i: number, multiplier: number, pivotColumns: readonly number[]): void {
    for (const j of pivotColumns) {
      if (this.seenIn[j] === i) continue;
      this.rows[i].index.push(j);
      this.rows[i].value.push(residue(-multiplier * this.pivotEntry[j], this.prime));
      this.rowsIn[j].add(i);
    }
  }
}

function takeEntry(row: Row<number>, column: number): number {
  const k = row.index.indexOf(column);
  const entry = row.value[k];
  removeAt(row, k);
  return entry;
}

function removeAt({ index, value }: Row<number>, k: number): void {
  index[k] = index[index.length - 1];
  value[k] = value[value.length - 1];
  index.pop();
  value.pop();
}

/** Rows or columns by their count of entries. One whose count has changed is dropped from its old bucket when met. */
class CountQueue {
  private readonly counts: Int32Array;
  private readonly buckets: number[][] = [];
  private least = 1;

  constructor(size: number) {
    this.counts = new Int32Array(size);
  }

  set(line: number, count: number): void {
    if (count === this.counts[line]) return;
    this.counts[line] = count;
    if (count === 0) return;
    (this.buckets[count] ??= []).push(line);
    this.least = Math.min(this.least, count);
  }

  /** Of those that are not empty. */
  shortest(): number | undefined {
    for (; this.least < this.buckets.length; this.least++) {
      for (const bucket = this.buckets[this.least]; bucket?.length; bucket.pop()) {
        if (this.counts[bucket[bucket.length - 1]] === this.least) return bucket.at(-1);
      }
    }
    return undefined;
  }
}
