/** A problem's rows, one by one. */
import type { Problem, SparseRow } from "@zerogap/model";

/** Each row without its zeros. */
export function sparseRows({ matrix, rowLower, rowUpper }: Problem): SparseRow[] {
  const rows = Array.from(rowLower, (lower, i) => ({
    index: [] as number[],
    value: [] as number[],
    lower,
    upper: rowUpper[i],
  }));
  for (let j = 0; j < matrix.columns; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      if (matrix.value[k] === 0) continue;
      rows[matrix.index[k]].index.push(j);
      rows[matrix.index[k]].value.push(matrix.value[k]);
    }
  }
  return rows;
}

/** cost'x <= upper, without the offset. */
export function objectiveRow({ cost }: Problem, upper: number): SparseRow {
  const index = [...cost.keys()].filter((j) => cost[j] !== 0);
  return { index, value: index.map((j) => cost[j]), lower: -Infinity, upper };
}
