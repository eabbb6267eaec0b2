/** Checks of what callers pass to `Simplex`. Each throws an error that says what is wrong. */
import type { SparseRow } from "@zerogap/model";
import { expectFields } from "@zerogap/model/internal";
import { expectShape, isList } from "@zerogap/sparse/internal";

/** The options of a solve are a natural guess here, and would be lost. One object may serve for both, though. */
export function expectTechniques(techniques: object): void {
  expectFields(techniques, "the techniques", {});
  const misplaced = ["method", "budget", "timeLimit", "iterationLimit", "cutoff"].find((key) => key in techniques);
  if (misplaced && !Object.values(techniques).some((value) => typeof value === "boolean")) {
    throw new RangeError(`"${misplaced}" in the techniques would be ignored; see the options of solve`);
  }
}

export function expectIndex(kind: string, index: number, count: number): void {
  if (!(Number.isInteger(index) && index >= 0 && index < count)) {
    throw new RangeError(`there is no ${kind} ${index}: the LP has ${count}, numbered from 0`);
  }
}

export function expectFinite(what: string, value: number): void {
  if (!Number.isFinite(value)) throw new RangeError(`a ${what} must be a finite number, not ${value}`);
}

export function expectBounds(lower: number, upper: number): void {
  if (typeof lower === "number" && typeof upper === "number" && lower < Infinity && upper > -Infinity) return;
  throw new RangeError(
    `${lower} and ${upper} are not bounds; give lower and upper, with -Infinity or Infinity for none`,
  );
}

/** Checks a new row or column, whose entries are indexed by `kind`. */
export function expectEntries(kind: string, line: SparseRow, count: number): void {
  expectShape(isList(line?.index) && isList(line.value), "a row or column", "{ index, value, lower, upper }");
  const { index, value, lower, upper } = line;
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
