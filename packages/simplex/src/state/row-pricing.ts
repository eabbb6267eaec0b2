import type { SparseMatrix } from "@zerogap/sparse";
import type { MatrixByRows } from "../kernels/row-pricing.kernel.js";
import type { Space } from "../kernels/space.js";

/** The matrix by rows, with every column priced. The method is in row-pricing.kernel.ts. */
export function createRowPricing(
  { rows, columns, start, index, value }: SparseMatrix,
  move: Int8Array,
  space: Space,
): MatrixByRows {
  const entries = start[columns];
  const byRows = space.record("MatrixByRows", {
    rows,
    columns,
    start,
    index,
    value,
    rowStart: space.integers(rows + 1),
    pricedEnd: space.integers(rows),
    rowIndex: space.integers(entries),
    rowValue: space.reals(entries),
    placeInRow: space.integers(entries),
    placeInColumn: space.integers(entries),
    priced: space.flags(columns).fill(1),
    move,
    moved: space.integers(columns + 1),
    movedCount: 0,
    sum: space.reals(columns),
    bits: space.integers((rows >> 5) + 1),
    list: space.integers(rows + columns + 1),
    product: space.reals(rows + columns + 1),
    count: 0,
    work: 0,
  });
  space.kernels.fillRows(byRows);
  return byRows;
}
