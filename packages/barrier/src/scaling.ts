/**
 * Row and column factors that bring a matrix's entries near 1: a few passes that divide each row and column by the
 * geometric mean of its extreme entries, then each column by its largest. All are powers of two, so nothing is rounded.
 */
import type { SparseMatrix } from "@zerogap/sparse";

export interface Scaling {
  readonly rowScale: Float64Array;
  readonly columnScale: Float64Array;
}

const GEOMETRIC_PASSES = 2;
/** Stronger factors would let a single stray entry distort what the tolerances mean. */
const LARGEST_FACTOR = 2 ** 20;

export function nearestPowerOfTwo(value: number): number {
  return 2 ** Math.round(Math.log2(value));
}

/** Scales `matrix` in place. It must hold no explicit zeros. */
export function scaleMatrix(matrix: SparseMatrix): Scaling {
  const { rows, columns, start, index, value } = matrix;
  const rowScale = new Float64Array(rows).fill(1);
  const columnScale = new Float64Array(columns).fill(1);
  for (let pass = 1; pass < GEOMETRIC_PASSES; pass++) {
    balanceRows(matrix, columnScale, rowScale);
    balanceColumns(matrix, rowScale, columnScale, false);
  }
  balanceRows(matrix, columnScale, rowScale);
  roundFactors(rowScale);
  balanceColumns(matrix, rowScale, columnScale, true);
  roundFactors(columnScale);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) value[k] *= rowScale[index[k]] * columnScale[j];
  }
  return { rowScale, columnScale };
}

function roundFactors(factors: Float64Array): void {
  for (let k = 0, previous = 1, rounded = 1; k < factors.length; k++) {
    // Neighbours often have the same factor, and a logarithm is slow.
    if (factors[k] !== previous) {
      previous = factors[k];
      rounded = nearestPowerOfTwo(Math.min(LARGEST_FACTOR, Math.max(1 / LARGEST_FACTOR, previous)));
    }
    factors[k] = rounded;
  }
}

function balanceRows(matrix: SparseMatrix, columnScale: Float64Array, rowScale: Float64Array): void {
  const { rows, columns, start, index, value } = matrix;
  const smallest = new Float64Array(rows).fill(Infinity);
  const largest = new Float64Array(rows);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const size = Math.abs(value[k]) * columnScale[j];
      if (size < smallest[index[k]]) smallest[index[k]] = size;
      if (size > largest[index[k]]) largest[index[k]] = size;
    }
  }
  for (let i = 0; i < rows; i++) if (largest[i] > 0) rowScale[i] = 1 / (Math.sqrt(smallest[i]) * Math.sqrt(largest[i]));
}

function balanceColumns(matrix: SparseMatrix, rowScale: Float64Array, columnScale: Float64Array, last: boolean): void {
  const { columns, start, index, value } = matrix;
  for (let j = 0; j < columns; j++) {
    let smallest = Infinity;
    let largest = 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const size = Math.abs(value[k]) * rowScale[index[k]];
      if (size < smallest) smallest = size;
      if (size > largest) largest = size;
    }
    if (largest > 0) columnScale[j] = 1 / (last ? largest : Math.sqrt(smallest) * Math.sqrt(largest));
  }
}
