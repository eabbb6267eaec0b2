/**
 * Row and column factors that bring the entries of R A C near 1: a few passes that divide by the geometric mean of the
 * extreme entries, then one that makes each row's largest entry 1. All factors are powers of two, so scaling is exact.
 */
import type { SparseMatrix } from "@zerogap/sparse";
import { pooledReals } from "@zerogap/sparse/internal";

const GEOMETRIC_PASSES = 4;
/** A matrix whose entries all lie within this factor of 1 gains nothing, and keeps its natural edge lengths. */
const WELL_SCALED = 5;
const LARGEST_EXPONENT = 30;

export interface Scaling {
  readonly row: Float64Array;
  readonly column: Float64Array;
}

export function nearestPowerOfTwo(factor: number): number {
  const exponent = Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, Math.round(Math.log2(factor))));
  return exponent >= 0 ? 1 << exponent : 1 / (1 << -exponent);
}

export function computeScaling(matrix: SparseMatrix, wanted: boolean): Scaling {
  const row = pooledReals(matrix.rows).fill(1);
  const column = pooledReals(matrix.columns).fill(1);
  if (!wanted || isWellScaled(matrix)) return { row, column };
  const smallest = pooledReals(matrix.rows);
  const largest = pooledReals(matrix.rows);
  for (let pass = 0; pass < GEOMETRIC_PASSES; pass++) {
    findRowExtremes(matrix, column, smallest, largest);
    for (let i = 0; i < matrix.rows; i++) if (largest[i] > 0) row[i] = 1 / Math.sqrt(smallest[i] * largest[i]);
    balanceColumns(matrix, row, column);
  }
  for (let j = 0; j < matrix.columns; j++) column[j] = nearestPowerOfTwo(column[j]);
  findRowExtremes(matrix, column, smallest, largest);
  for (let i = 0; i < matrix.rows; i++) row[i] = largest[i] > 0 ? nearestPowerOfTwo(1 / largest[i]) : 1;
  return { row, column };
}

function isWellScaled({ columns, start, value }: SparseMatrix): boolean {
  for (let k = 0; k < start[columns]; k++) {
    if (Math.abs(value[k]) > WELL_SCALED || Math.abs(value[k]) < 1 / WELL_SCALED) return false;
  }
  return true;
}

function findRowExtremes(
  matrix: SparseMatrix,
  column: Float64Array,
  smallest: Float64Array,
  largest: Float64Array,
): void {
  const { columns, start, index, value } = matrix;
  smallest.fill(Infinity);
  largest.fill(0);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const size = Math.abs(value[k]) * column[j];
      if (size < smallest[index[k]] && size > 0) smallest[index[k]] = size;
      if (size > largest[index[k]]) largest[index[k]] = size;
    }
  }
}

function balanceColumns({ columns, start, index, value }: SparseMatrix, row: Float64Array, column: Float64Array): void {
  for (let j = 0; j < columns; j++) {
    let smallest = Infinity;
    let largest = 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const size = Math.abs(value[k]) * row[index[k]];
      if (size < smallest && size > 0) smallest = size;
      if (size > largest) largest = size;
    }
    if (largest > 0) column[j] = 1 / Math.sqrt(smallest * largest);
  }
}
