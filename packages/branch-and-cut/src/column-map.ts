import type { SparseRow } from "@zerogap/model";
import { allowedViolation, CompensatedSum, dataError, outward, termError } from "@zerogap/model/internal";

/** Where the original columns are in a formulation. It holds for those that presolve was told to protect. */
export interface ColumnMap {
  /** -1 for a column that was removed. */
  readonly place: Int32Array;
  /** The only value of a removed column. */
  readonly fixed: Float64Array;
}

/** Rows over protected columns, in the formulation's columns. Those that the fixed values alone meet are left out. */
export function mapRows({ place, fixed }: ColumnMap, rows: readonly SparseRow[]): SparseRow[] {
  return rows.flatMap((row) => {
    const index: number[] = [];
    const value: number[] = [];
    const constant = new CompensatedSum();
    let error = 0;
    for (let k = 0; k < row.index.length; k++) {
      const j = row.index[k];
      if (place[j] >= 0) {
        index.push(place[j]);
        value.push(row.value[k]);
      } else {
        constant.add(row.value[k] * fixed[j]);
        error += termError(row.value[k], fixed[j]);
      }
    }
    const lower = 0 - shifted(-row.lower, -constant.value, error);
    const upper = shifted(row.upper, constant.value, error);
    const isMet = index.length === 0 && Math.max(lower, -upper) <= allowedViolation(1, 0);
    return isMet ? [] : [{ index, value, lower, upper }];
  });
}

function shifted(upper: number, constant: number, error: number): number {
  return upper === Infinity ? upper : outward(upper - constant, error + dataError(upper) + dataError(constant));
}
