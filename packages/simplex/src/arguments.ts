/** Checks of what callers pass to `Simplex`. Each throws a RangeError that says what is wrong. */
import type { SparseRow } from "@zerogap/model";

export function expectIndex(kind: string, index: number, count: number): void {
  if (!(Number.isInteger(index) && index >= 0 && index < count)) {
    throw new RangeError(`there is no ${kind} ${index}: the LP has ${count}, numbered from 0`);
  }
}

export function expectFinite(what: string, value: number): void {
  if (!Number.isFinite(value)) throw new RangeError(`a ${what} must be a finite number, not ${value}`);
}

export function expectBounds(lower: number, upper: number): void {
  if (!(lower < Infinity && upper > -Infinity)) throw new RangeError(`${lower} and ${upper} are not bounds`);
}

/** Checks a new row or column, whose entries are indexed by `kind`. */
export function expectEntries(kind: string, { index, value, lower, upper }: SparseRow, count: number): void {
  expectBounds(lower, upper);
  if (index.length !== value.length) throw new RangeError("index and value must have the same length");
  const seen = new Set<number>();
  for (let k = 0; k < index.length; k++) {
    expectIndex(kind, index[k], count);
    expectFinite("coefficient", value[k]);
    if (seen.has(index[k])) throw new RangeError(`${kind} ${index[k]} is listed twice`);
    seen.add(index[k]);
  }
}
