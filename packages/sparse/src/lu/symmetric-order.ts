/** Chooses the matrices that are better eliminated in an order fixed beforehand than by Markowitz's search. */
import { graphOfPattern } from "../ordering/graph.js";
import { minimumFill } from "../ordering/minimum-degree.js";
import { type SparseMatrix, transpose } from "../sparse-matrix.js";

/** A smaller matrix takes no time either way. */
const LEAST_SIZE = 100;
/** The share of the entries off the diagonal that must have a mirror image. */
const LEAST_SYMMETRY = 0.9;

/** A fill-reducing order, if the diagonal is full and the pattern nearly symmetric. */
export function symmetricOrder(matrix: SparseMatrix): Int32Array | undefined {
  const { columns, start, index } = matrix;
  if (columns < LEAST_SIZE) return undefined;
  const byRow = transpose(matrix);
  const lastColumn = new Int32Array(columns).fill(-1);
  let mirrored = 0;
  for (let j = 0; j < columns; j++) {
    for (let k = start[j]; k < start[j + 1]; k++) lastColumn[index[k]] = j;
    if (lastColumn[j] < j) return undefined;
    for (let k = byRow.start[j]; k < byRow.start[j + 1]; k++) if (lastColumn[byRow.index[k]] === j) mirrored++;
  }
  return mirrored - columns < LEAST_SYMMETRY * (start[columns] - columns)
    ? undefined
    : minimumFill(graphOfPattern(matrix));
}
