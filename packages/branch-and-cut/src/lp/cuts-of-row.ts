import type { Cut } from "@zerogap/cuts";
import type { SparseRow } from "@zerogap/model";

/** The LP holds further rows as cuts, which have one side. The row's columns must be ascending. */
export function cutsOfRow({ index, value, lower, upper }: SparseRow): Cut[] {
  const side = (sign: number, limit: number): Cut => ({
    index: Int32Array.from(index),
    value: Float64Array.from(value, (entry) => sign * entry),
    lower: -Infinity,
    upper: limit,
    family: "user",
    integral: false,
  });
  return [side(1, upper), side(-1, 0 - lower)].filter((cut) => cut.upper < Infinity);
}
