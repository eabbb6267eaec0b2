/**
 * A factored basis of the standard form, with the columns and rows of its tableau B^-1 [A -I]. What is factored is
 * [-A I], which has the same tableau.
 */
import type { Budget } from "@zerogap/model";
import { Arena, arenaBytes } from "@zerogap/simplex/internal";
import { IndexedVector, type SparseMatrix } from "@zerogap/sparse";
import {
  addListed,
  BasisFactorization,
  clearListed,
  createListedVector,
  type ListedVector,
} from "@zerogap/sparse/internal";
import type { StandardForm } from "../standard-form.js";

/** The pivot from the column and the pivot from the row differ by more than this only if the factors have decayed. */
const PIVOT_MISMATCH = 1e-7;

export class WorkingBasis {
  pivots = 0;
  /** The variable in each position, and the position of each variable or -1. */
  readonly basic: Int32Array;
  readonly positionOf: Int32Array;
  /** By position. */
  readonly column: ListedVector;
  /** By variable, for the nonbasic ones. */
  readonly row: IndexedVector;
  private readonly inverseRow: ListedVector;
  private readonly negated: SparseMatrix;
  private readonly factorization: BasisFactorization;
  private readonly arena: Arena;

  /** The basis holds an independent subset of `wanted`, at most m variables, and logicals for the rest. */
  constructor(
    private readonly form: StandardForm,
    wanted: Int32Array,
    private readonly budget: Budget,
  ) {
    const { rows, columns, start, index, value } = form.matrix;
    const space = (this.arena = new Arena(arenaBytes(form.matrix, false))).lasting;
    const entries = start[columns];
    // An extra, empty column fills the spare positions. The factorisation finds it dependent, and picks logicals for them.
    const paddedStart = space.integers(columns + 2).fill(entries);
    paddedStart.set(start);
    this.negated = { rows, columns, start: paddedStart, index: space.integers(entries), value: space.reals(entries) };
    this.negated.index.set(index.subarray(0, entries));
    for (let k = 0; k < entries; k++) this.negated.value[k] = -value[k];
    this.factorization = new BasisFactorization(space);
    this.factorization.interrupter = budget;
    this.positionOf = new Int32Array(columns + rows);
    this.column = createListedVector(space, rows);
    this.row = new IndexedVector(columns + rows);
    this.inverseRow = createListedVector(space, rows);
    const padded = space.integers(rows).fill(columns);
    padded.set(wanted.map((v) => (v < columns ? v : v + 1)));
    this.basic = space.integers(rows);
    this.basic.set(wanted);
    this.factorize({ ...this.negated, columns: columns + 1 }, padded);
  }

  /** Gives the memory back, for the next LP. */
  release(): void {
    this.arena.release();
  }

  /** B^-1 b, by position, in an array that the next column overwrites. */
  solve(b: Float64Array): Float64Array {
    const { column } = this;
    clearListed(column);
    for (let i = 0; i < b.length; i++) if (b[i] !== 0) addListed(column, i, -b[i]);
    this.factorization.solve(column, false);
    this.budget.spend(this.factorization.takeWork() + this.negated.index.length);
    return column.value;
  }

  /** The y that prices each basic variable at its `cost`, in an array that the next row overwrites. */
  solveTransposed(cost: Float64Array): Float64Array {
    const { inverseRow, basic } = this;
    clearListed(inverseRow);
    for (let position = 0; position < basic.length; position++)
      if (cost[basic[position]] !== 0) addListed(inverseRow, position, -cost[basic[position]]);
    this.factorization.solveTransposed(inverseRow, false);
    this.budget.spend(this.factorization.takeWork() + this.negated.index.length);
    return inverseRow.value;
  }

  computeColumn(variable: number): void {
    const { columns, start, index, value } = this.negated;
    const { column } = this;
    clearListed(column);
    if (variable >= columns) addListed(column, variable - columns, 1);
    else for (let k = start[variable], end = start[variable + 1]; k < end; k++) addListed(column, index[k], value[k]);
    this.factorization.solve(column, true);
    this.budget.spend(this.factorization.takeWork() + 8 * column.count);
  }

  computeRow(position: number): void {
    const { start, index, value, rows: columns } = this.form.byRows;
    const { inverseRow, row, positionOf } = this;
    this.computeInverseRow(position);
    row.clear();
    let work = 0;
    for (let r = 0; r < inverseRow.count; r++) {
      const i = inverseRow.index[r];
      const factor = inverseRow.value[i];
      if (positionOf[columns + i] < 0) row.add(columns + i, factor);
      for (let k = start[i], end = start[i + 1]; k < end; k++) {
        if (positionOf[index[k]] < 0) row.add(index[k], -factor * value[k]);
      }
      work += 2 + start[i + 1] - start[i];
    }
    this.budget.spend(2 * work + 8 * row.count);
  }

  computeInverseRow(position: number): void {
    clearListed(this.inverseRow);
    addListed(this.inverseRow, position, 1);
    this.factorization.solveTransposed(this.inverseRow, true);
    this.budget.spend(this.factorization.takeWork());
  }

  /**
   * Puts `entering`, whose column was computed last, into the position whose row was. If column and row disagree about the
   * pivot, factors the basis afresh instead and returns false, so that the caller can try again.
   */
  exchange(position: number, entering: number): boolean {
    const { factorization } = this;
    const pivot = this.column.value[position];
    const trusted = Math.abs(pivot - this.rowEntry(entering)) < PIVOT_MISMATCH * Math.abs(pivot);
    if (!trusted && factorization.updates > 0) {
      this.factorize(this.negated, this.basic);
      return false;
    }
    this.positionOf[this.basic[position]] = -1;
    this.positionOf[entering] = position;
    this.basic[position] = entering;
    this.pivots++;
    if (trusted) factorization.update(position, pivot);
    if (!trusted || factorization.isStale(this.positionOf.length)) this.factorize(this.negated, this.basic);
    return true;
  }

  private rowEntry(variable: number): number {
    const { columns, start, index, value } = this.negated;
    const inverseRow = this.inverseRow.value;
    if (variable >= columns) return inverseRow[variable - columns];
    let sum = 0;
    for (let k = start[variable], end = start[variable + 1]; k < end; k++) sum += value[k] * inverseRow[index[k]];
    return sum;
  }

  private factorize(matrix: SparseMatrix, columns: Int32Array): void {
    const { basic, positionOf } = this;
    for (const { basisPosition: position, row } of this.factorization.factorize(matrix, columns))
      basic[position] = this.negated.columns + row;
    positionOf.fill(-1);
    for (let position = 0; position < basic.length; position++) positionOf[basic[position]] = position;
    this.budget.spend(this.factorization.takeWork() + positionOf.length);
  }
}
