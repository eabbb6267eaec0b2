/** The passes of `scaleMatrix` over the entries. */
import type { int } from "@zerogap/sparse/internal";

/** A matrix whose entries all lie within this factor of 1 gains nothing, and keeps its natural edge lengths. */
const WELL_SCALED: number = 5;

export interface MatrixScaling {
  readonly rows: int;
  readonly columns: int;
  readonly start: Int32Array;
  readonly index: Int32Array;
  readonly value: Float64Array;
  /** The factors. */
  readonly row: Float64Array;
  readonly column: Float64Array;
  /** By row, with the columns scaled. */
  readonly smallest: Float64Array;
  readonly largest: Float64Array;
}

export function isWellScaled(scaling: MatrixScaling): boolean {
  const { value } = scaling;
  for (let k: int = 0, end = scaling.start[scaling.columns]; k < end; k++) {
    if (Math.abs(value[k]) > WELL_SCALED || Math.abs(value[k]) < 1 / WELL_SCALED) return false;
  }
  return true;
}

export function findRowExtremes(scaling: MatrixScaling): void {
  const { rows, columns, start, index, value, column, smallest, largest } = scaling;
  for (let i: int = 0; i < rows; i++) {
    smallest[i] = Infinity;
    largest[i] = 0;
  }
  for (let j: int = 0; j < columns; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const size = Math.abs(value[k]) * column[j];
      if (size < smallest[index[k]] && size > 0) smallest[index[k]] = size;
      if (size > largest[index[k]]) largest[index[k]] = size;
    }
  }
}

export function balanceRows(scaling: MatrixScaling): void {
  const { rows, row, smallest, largest } = scaling;
  findRowExtremes(scaling);
  for (let i: int = 0; i < rows; i++) if (largest[i] > 0) row[i] = 1 / Math.sqrt(smallest[i] * largest[i]);
}

export function balanceColumns(scaling: MatrixScaling): void {
  const { columns, start, index, value, row, column } = scaling;
  for (let j: int = 0; j < columns; j++) {
    let smallest: number = Infinity;
    let largest: number = 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const size = Math.abs(value[k]) * row[index[k]];
      if (size < smallest && size > 0) smallest = size;
      if (size > largest) largest = size;
    }
    if (largest > 0) column[j] = 1 / Math.sqrt(smallest * largest);
  }
}

/** Applies the factors in place, and drops zeros. */
export function scaleEntries(scaling: MatrixScaling): void {
  const { columns, start, index, value, row, column } = scaling;
  let count: int = 0;
  let k = start[0];
  for (let j: int = 0; j < columns; j++) {
    for (const end = start[j + 1]; k < end; k++) {
      if (value[k] === 0) continue;
      index[count] = index[k];
      value[count++] = value[k] * row[index[k]] * column[j];
    }
    start[j + 1] = count;
  }
}
