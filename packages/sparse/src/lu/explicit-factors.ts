/** What factors that have had no update say about their matrix. */
import { matrixFromTriplets, type SparseMatrix, type Triplet } from "../sparse-matrix.js";
import type { Factors } from "./kernels/factors.kernel.js";
import type { Segments } from "./kernels/segments.kernel.js";

/** Entry (i, j) of `lower` times `upper` is entry (`rowOrder[i]`, `columnOrder[j]`) of the matrix. */
export interface LuFactors {
  /** With ones on its diagonal. */
  readonly lower: SparseMatrix;
  readonly upper: SparseMatrix;
  readonly rowOrder: Int32Array;
  readonly columnOrder: Int32Array;
}

export function explicitFactors({
  size,
  lowerColumns,
  upperColumns,
  inversePivot,
  rowAt,
  basisPositionAt,
}: Factors): LuFactors {
  const triangle = ({ start, end, index, value }: Segments, diagonal: (p: number) => number): SparseMatrix => {
    const triplets: Triplet[] = [];
    for (let p = 0; p < size; p++) {
      triplets.push([p, p, diagonal(p)]);
      for (let k = start[p]; k < end[p]; k++) triplets.push([index[k], p, value[k]]);
    }
    return matrixFromTriplets(size, size, triplets);
  };
  return {
    lower: triangle(lowerColumns, () => 1),
    upper: triangle(upperColumns, (p) => 1 / inversePivot[p]),
    rowOrder: rowAt.slice(0, size),
    columnOrder: basisPositionAt.slice(0, size),
  };
}

/** The product of the pivots, with the sign of the permutation that takes each pivot's row to its column. */
export function determinantOf({ size, inversePivot, positionOfRow, basisPositionAt }: Factors): number {
  // Small and large pivots take turns, so that no partial product overflows unless the whole does.
  const inverses = inversePivot.slice(0, size).sort((a, b) => Math.abs(a) - Math.abs(b));
  const seen = new Uint8Array(size);
  let product = 1;
  for (let i = 0, low = 0, high = size; i < size; i++) {
    product /= inverses[Math.abs(product) < 1 ? low++ : --high];
    // A cycle of k rows takes k - 1 exchanges.
    if (seen[i]) product = -product;
    for (let k = i; !seen[k]; k = basisPositionAt[positionOfRow[k]]) seen[k] = 1;
  }
  return product;
}
