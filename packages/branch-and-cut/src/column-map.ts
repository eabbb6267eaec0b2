import type { SparseRow } from "@zerogap/model";
import { EPSILON, FEASIBILITY_TOLERANCE } from "@zerogap/model/internal";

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
    let constant = 0;
    let size = 1;
    for (let k = 0; k < row.index.length; k++) {
      const j = row.index[k];
      if (place[j] >= 0) {
        index.push(place[j]);
        value.push(row.value[k]);
      } else {
        constant += row.value[k] * fixed[j];
        size = Math.max(size, Math.abs(row.value[k] * fixed[j]));
      }
    }
    const lower = shifted(row.lower, constant, -size);
    const upper = shifted(row.upper, constant, size);
    const isMet = index.length === 0 && Math.max(lower, -upper) <= FEASIBILITY_TOLERANCE * size;
    return isMet ? [] : [{ index, value, lower, upper }];
  });
}

/** A side that is not whole gives way by the last place of the largest term that has cancelled in it, signed outwards. */
function shifted(side: number, constant: number, largest: number): number {
  const error = Number.EPSILON * largest;
  return side - constant + (Math.abs(error) > EPSILON && !Number.isInteger(side - constant) ? error : 0);
}
