/** The constraints of a problem that are choices between linear ones, and that only a search can enforce. */
import { expectShape, isList } from "@zerogap/sparse/internal";
import type { Problem } from "./problem.js";

/** Of these columns at most one (type 1), or at most two that are neighbours in the list (type 2), are not zero. */
export interface SpecialOrderedSet {
  readonly type: 1 | 2;
  readonly columns: readonly number[];
  readonly name?: string;
}

/** The limits of `row` apply only while the binary `column` has `value`. A row has at most one indicator. */
export interface Indicator {
  readonly row: number;
  readonly column: number;
  readonly value: 0 | 1;
}

export interface LogicalConstraints {
  /** 1 for a column that may be 0 as well as within its bounds. If it is integer too, it is semi-integer. */
  readonly semiContinuous?: Uint8Array;
  readonly sets?: readonly SpecialOrderedSet[];
  readonly indicators?: readonly Indicator[];
}

/** The first kind of logical constraint that the problem has, in words. */
function kindOfLogic({ semiContinuous, sets, indicators }: LogicalConstraints): string | undefined {
  if (semiContinuous?.includes(1)) return "semi-continuous columns";
  if (sets?.length) return "special ordered sets";
  return indicators?.length ? "indicator constraints" : undefined;
}

export function hasLogic(problem: Problem): boolean {
  return kindOfLogic(problem) !== undefined;
}

/** Whether the problem is more than an LP. */
export function needsSearch(problem: Problem): boolean {
  return problem.integer.includes(1) || hasLogic(problem);
}

/** For algorithms that would take the rows and bounds at face value. */
export function refuseLogic(problem: Problem): void {
  const kind = kindOfLogic(problem);
  if (kind) throw new RangeError(`the problem has ${kind}, which only solve and branchAndCut enforce`);
}

export function validateLogic(problem: Problem): void {
  const { semiContinuous, sets = [], indicators = [], matrix, integer, colLower, colUpper } = problem;
  if (semiContinuous && semiContinuous.length !== matrix.columns) {
    throw new RangeError(`semiContinuous has ${semiContinuous.length} entries, but needs ${matrix.columns}`);
  }
  if (semiContinuous?.some((flag) => flag > 1)) throw new RangeError("semiContinuous may hold only 0 and 1");
  expectShape(
    sets?.every?.((set) => isList(set?.columns)),
    "sets",
    "a list of { type, columns }",
  );
  expectShape(indicators?.every?.(Boolean), "indicators", "a list of { row, column, value }");
  sets.forEach(({ type, columns }, n) => {
    if (type !== 1 && type !== 2) throw new RangeError(`sets[${n}] has type ${String(type)}; use 1 or 2`);
    for (const j of columns) expectIndex(`sets[${n}]`, "column", j, matrix.columns);
    if (new Set(columns).size < columns.length) throw new RangeError(`sets[${n}] has a column twice`);
  });
  const rowsSeen = new Set<number>();
  indicators.forEach(({ row, column, value }, n) => {
    const owner = `indicators[${n}]`;
    expectIndex(owner, "row", row, matrix.rows);
    expectIndex(owner, "column", column, matrix.columns);
    if (value !== 0 && value !== 1) throw new RangeError(`${owner} has value ${String(value)}; use 0 or 1`);
    if (!integer[column] || colLower[column] < 0 || colUpper[column] > 1) {
      throw new RangeError(`${owner} has column ${column}, which must be integer with bounds within 0 and 1`);
    }
    if (rowsSeen.has(row)) throw new RangeError(`${owner} has row ${row}, which already has an indicator`);
    rowsSeen.add(row);
  });
}

function expectIndex(owner: string, kind: string, index: number, count: number): void {
  if (Number.isInteger(index) && index >= 0 && index < count) return;
  throw new RangeError(`${owner} has ${kind} ${index}, but there is no such ${kind}`);
}
