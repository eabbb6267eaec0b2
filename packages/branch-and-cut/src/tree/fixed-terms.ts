import type { Problem } from "@zerogap/model";
import { CompensatedSum, dataError, termError } from "@zerogap/model/internal";

/**
 * Moves the terms of fixed `columns` into the rows' limits, rounding outward. A big M then cancels against its limit
 * exactly, where an LP would carry the rounding of both through its duals. The columns stay, without entries.
 */
export function withoutFixedTerms(problem: Problem, columns: Int32Array): Problem {
  const { matrix, colLower } = problem;
  const isMoved = new Uint8Array(matrix.columns);
  for (const j of columns) isMoved[j] = 1;
  const moved = Array.from({ length: matrix.rows }, () => new CompensatedSum());
  const error = new Float64Array(matrix.rows);
  const start = new Int32Array(matrix.columns + 1);
  const [index, value]: number[][] = [[], []];
  for (let j = 0; j < matrix.columns; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const i = matrix.index[k];
      if (isMoved[j] === 1) {
        moved[i].add(matrix.value[k] * colLower[j]);
        error[i] += termError(matrix.value[k], colLower[j]);
      } else {
        index.push(i);
        value.push(matrix.value[k]);
      }
    }
    start[j + 1] = index.length;
  }
  const shifted = (limit: number, i: number, sign: number): number => {
    const shift = moved[i].value;
    if (!Number.isFinite(limit)) return limit;
    // However small the error, since what is left of the row may have coefficients as small.
    return limit - shift + sign * (error[i] + dataError(limit) + dataError(shift));
  };
  return {
    ...problem,
    matrix: { ...matrix, start, index: Int32Array.from(index), value: Float64Array.from(value) },
    rowLower: problem.rowLower.map((limit, i) => shifted(limit, i, -1)),
    rowUpper: problem.rowUpper.map((limit, i) => shifted(limit, i, 1)),
  };
}
