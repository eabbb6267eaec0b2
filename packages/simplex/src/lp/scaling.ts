/**
 * Row and column factors that bring the entries of R A C near 1: a few passes that divide by the geometric mean of the
 * extreme entries, then one that makes each row's largest entry 1. All factors are powers of two, so scaling is exact.
 */
import type { SparseMatrix } from "@zerogap/sparse";
import { pooledIntegers, pooledReals } from "@zerogap/sparse/internal";
import { copyInto, type Space } from "../kernels/space.js";

const POOLED = { integers: pooledIntegers, reals: pooledReals };

const GEOMETRIC_PASSES = 4;
const LARGEST_EXPONENT = 30;

export interface Scaling {
  readonly matrix: SparseMatrix;
  readonly row: Float64Array;
  readonly column: Float64Array;
}

export function nearestPowerOfTwo(factor: number): number {
  const exponent = Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, Math.round(Math.log2(factor))));
  return exponent >= 0 ? 1 << exponent : 1 / (1 << -exponent);
}

/** The scaled matrix is a copy without zeros. The factors live in `space`. */
export function scaleMatrix(given: SparseMatrix, wanted: boolean, space: Space): Scaling {
  const copy = copyInto(space, given);
  const { rows, columns } = copy;
  const [row, smallest, largest] = [space.reals(rows).fill(1), space.reals(rows), space.reals(rows)];
  const column = space.reals(columns).fill(1);
  const scaling = space.record("MatrixScaling", { ...copy, row, column, smallest, largest });
  const { kernels } = space;
  if (wanted && !kernels.isWellScaled(scaling)) {
    for (let pass = 0; pass < GEOMETRIC_PASSES; pass++) {
      kernels.balanceRows(scaling);
      kernels.balanceColumns(scaling);
    }
    for (let j = 0; j < columns; j++) column[j] = nearestPowerOfTwo(column[j]);
    kernels.findRowExtremes(scaling);
    for (let i = 0; i < rows; i++) row[i] = largest[i] > 0 ? nearestPowerOfTwo(1 / largest[i]) : 1;
  }
  kernels.scaleEntries(scaling);
  return { matrix: copyInto(POOLED, copy), row, column };
}
