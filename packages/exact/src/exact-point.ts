/** The true violations and objective of a rational point. */
import type { Fault, Problem } from "@zerogap/model";
import { columnName, excessOfSet, rowName } from "@zerogap/model/internal";
import { transpose } from "@zerogap/sparse";
import { symmetricRemainder } from "./p-adic-lifting.js";
import { columnProducts, dot, entryOf, exactVector, minus, type RationalVector, toDouble } from "./rational.js";
import { excess, Violations } from "./violations.js";

export function exactObjective({ cost, offset }: Problem, x: RationalVector): number {
  return toDouble(minus(dot(exactVector(cost), x), -offset));
}

export function pointViolations(problem: Problem, x: RationalVector): Fault[] {
  const { colLower, colUpper, rowLower, rowUpper, integer, matrix, semiContinuous, sets, indicators = [] } = problem;
  const { denominator } = x;
  const violations = new Violations();
  x.numerators.forEach((numerator, j) => {
    const outside = excess(entryOf(x, j), colLower[j], colUpper[j]);
    const amount = semiContinuous?.[j] ? Math.min(outside, excess(entryOf(x, j), 0, 0)) : outside;
    violations.note("bound", amount, () => `${columnName(problem, j)} is outside its bounds`);
    if (!integer[j]) return;
    const fraction = Math.abs(toDouble({ numerator: symmetricRemainder(numerator, denominator), denominator }));
    violations.note("integrality", fraction, () => `${columnName(problem, j)} misses a whole number`);
  });
  const isOff = new Uint8Array(matrix.rows);
  for (const { row, column, value } of indicators) {
    isOff[row] = Number(Math.round(toDouble(entryOf(x, column))) !== value);
  }
  const activities = columnProducts(transpose(matrix), x);
  for (let i = 0; i < matrix.rows; i++) {
    const amount = isOff[i] ? 0 : excess(entryOf(activities, i), rowLower[i], rowUpper[i]);
    violations.note("row", amount, () => `row ${rowName(problem, i)} is violated`);
  }
  if (sets?.length) {
    const doubles = x.numerators.map((numerator) => toDouble({ numerator, denominator }));
    sets.forEach((set, n) => {
      violations.note("set", excessOfSet(set, doubles), () => `set ${set.name ?? `s${n}`} is violated`);
    });
  }
  return violations.list();
}
