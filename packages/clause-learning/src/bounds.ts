/** Bounds of columns as other searches state them, and their literals. Only those of integer columns cross over. */
import type { Problem } from "@zerogap/model";
import { INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import { atLeast, type Literal } from "./literals.js";

/** x[column] >= value for the side "lower", and x[column] <= value for "upper". */
export interface Bound {
  readonly column: number;
  readonly side: "lower" | "upper";
  readonly value: number;
}

/** Undefined for a continuous column. */
export function literalOf({ integer }: Problem, { column, side, value }: Bound): Literal | undefined {
  if (integer[column] === undefined) throw new RangeError(`a bound has column ${column}, but there is no such column`);
  if (Number.isNaN(value)) throw new RangeError(`a bound of column ${column} is NaN`);
  if (!integer[column]) return undefined;
  const [view, bound] = side === "lower" ? [2 * column, value] : [2 * column + 1, -value];
  return atLeast(view, Math.ceil(bound - INTEGRALITY_TOLERANCE) + 0);
}

/** Undefined for a variable that is no integer column. */
export function boundOf({ integer }: Problem, { view, bound }: Literal): Bound | undefined {
  const column = view >> 1;
  if (!integer[column]) return undefined;
  return view & 1 ? { column, side: "upper", value: 0 - bound } : { column, side: "lower", value: bound };
}

/** All the entries, or undefined if one is missing. */
export function allOrNone<Entry>(entries: (Entry | undefined)[]): Entry[] | undefined {
  return entries.includes(undefined) ? undefined : (entries as Entry[]);
}
