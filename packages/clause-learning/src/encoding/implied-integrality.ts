/**
 * Continuous columns that may be taken as multiples of 1/s. Fix the integer columns, and divide each row by the common
 * magnitude of its continuous entries. If what is left of a connected component is totally unimodular, and s makes its
 * limits and bounds integral whatever the integers are, then every face has a point in multiples of 1/s, the best included.
 *
 * A row or column with one entry does not affect total unimodularity, and is peeled off. The rest must have two entries in
 * every row (difference constraints) or in every column (a network), of opposite signs once some lines are negated.
 * Indicators, sets and semi-continuous columns only drop rows or set bounds to zero, which keeps all this true.
 */
import type { Problem, SparseRow } from "@zerogap/model";
import { commonDenominator } from "./integer-scaling.js";

/** A finer grid leaves too little of the range of bounds. */
const LARGEST_SCALE = 10_000;

/** A row or column of the continuous part, with the lines that cross it at an entry, and the entries' signs. */
interface Line {
  /** -1 for a row. */
  readonly column: number;
  readonly crossing: Line[];
  readonly signs: number[];
  /** What makes its own data integral; infinite for a row with entries of several magnitudes. */
  readonly denominator: number;
  /** Entries not peeled off. */
  degree: number;
  /** 1 or -1 once it is decided whether it is negated. */
  orientation: number;
  isVisited: boolean;
}

function newLine(column: number, denominator: number): Line {
  return { column, crossing: [], signs: [], denominator, degree: 0, orientation: 0, isVisited: false };
}

function denominatorOfAll(values: readonly number[]): number {
  return values.reduce((common, value) => commonDenominator(common, value, LARGEST_SCALE), 1);
}

function addRow({ index, value, lower, upper }: SparseRow, columns: readonly (Line | undefined)[]): void {
  let magnitude = 0;
  let isUniform = true;
  for (let k = 0; k < index.length; k++) {
    if (!columns[index[k]]) continue;
    magnitude ||= Math.abs(value[k]);
    isUniform &&= Math.abs(value[k]) === magnitude;
  }
  if (magnitude === 0) return;
  const data = [lower, upper, ...Array.from(value)].map((datum) => datum / magnitude);
  const row = newLine(-1, isUniform ? denominatorOfAll(data) : Infinity);
  for (let k = 0; k < index.length; k++) {
    const column = columns[index[k]];
    if (!column) continue;
    row.degree = row.crossing.push(column);
    column.degree = column.crossing.push(row);
    row.signs.push(Math.sign(value[k]));
    column.signs.push(Math.sign(value[k]));
  }
}

function componentOf(first: Line): Line[] {
  const lines = [first];
  first.isVisited = true;
  for (const line of lines) {
    for (const other of line.crossing) {
      if (!other.isVisited) lines.push(other);
      other.isVisited = true;
    }
  }
  return lines;
}

/** The lines that are left with two entries or more. */
function peel(lines: readonly Line[]): Line[] {
  const peeled = lines.filter(({ degree }) => degree < 2);
  for (const line of peeled) for (const other of line.crossing) if (--other.degree === 1) peeled.push(other);
  return lines.filter(({ degree }) => degree >= 2);
}

/** Whether each line that crosses the `nodes` has two entries, whose signs differ once some nodes are negated. */
function isIncidenceMatrix(nodes: readonly Line[]): boolean {
  for (const first of nodes) {
    if (first.orientation !== 0) continue;
    first.orientation = 1;
    const reached = [first];
    for (const node of reached) {
      for (const [k, arc] of node.crossing.entries()) {
        if (arc.degree < 2) continue;
        if (arc.degree > 2) return false;
        const end = arc.crossing.findIndex((other) => other !== node && other.degree >= 2);
        const other = arc.crossing[end];
        const wanted = -node.orientation * node.signs[k] * arc.signs[end];
        if (other.orientation === -wanted) return false;
        if (other.orientation === 0) reached.push(other);
        other.orientation = wanted;
      }
    }
  }
  return true;
}

function scaleOf(component: readonly Line[]): number {
  let scale = 1;
  for (const { denominator } of component) {
    if (denominator === Infinity) return 0;
    scale = commonDenominator(scale, 1 / denominator, LARGEST_SCALE);
  }
  if (scale === Infinity) return 0;
  const rest = peel(component);
  const isUnimodular =
    isIncidenceMatrix(rest.filter(({ column }) => column >= 0)) ||
    isIncidenceMatrix(rest.filter(({ column }) => column < 0));
  return isUnimodular ? scale : 0;
}

/** For each column, the s for which it may be taken as a multiple of 1/s: 1 if it is integer, and 0 if none is known. */
export function integralScales(problem: Problem, rows: readonly SparseRow[]): Float64Array {
  const { integer, colLower, colUpper } = problem;
  const scales = Float64Array.from(integer);
  if (!integer.includes(0)) return scales;
  const columns = Array.from(integer, (isInteger, j) =>
    isInteger ? undefined : newLine(j, denominatorOfAll([colLower[j], colUpper[j]])),
  );
  for (const row of rows) addRow(row, columns);
  for (const first of columns) {
    if (!first || first.isVisited) continue;
    const component = componentOf(first);
    const scale = scaleOf(component);
    for (const { column } of component) if (column >= 0) scales[column] = scale;
  }
  return scales;
}
