/**
 * Integral operands that all differ, as an assignment, which is the convex hull: a binary for each operand and value, of
 * which each operand takes one, and each value at most one.
 */
import { combination, constantOf, type Linear, type Literal, truthOf } from "../terms.js";
import type { Formulation } from "./formulation.js";

/** With more values than this for each operand, and this many to spare, a binary for each pair is far smaller. */
const VALUES_PER_OPERAND = 4;
const SPARE_VALUES = 20;

export function fitsAssignment(formulation: Formulation, operands: readonly Linear[]): boolean {
  return operands.every((operand) => {
    const { lower, upper, isIntegral } = formulation.range(operand);
    return isIntegral && upper - lower < SPARE_VALUES + VALUES_PER_OPERAND * operands.length;
  });
}

export function addAssignment(formulation: Formulation, operands: readonly Linear[], guard: Literal | undefined): void {
  const takers = new Map<number, Linear[]>();
  for (const operand of operands) {
    const { lower, upper } = formulation.range(operand);
    const values = Array.from({ length: upper - lower + 1 }, (_, k) => lower + k);
    const takes = values.length === 1 ? [constantOf(1)] : formulation.addChoice(values.length).map(truthOf);
    if (values.length > 1) {
      formulation.addRow(combination([operand, ...takes], [-1, ...values.keys()]), -lower, -lower);
    }
    values.forEach((value, k) => takers.get(value)?.push(takes[k]) ?? takers.set(value, [takes[k]]));
  }
  const isPermutation = takers.size === operands.length;
  for (const takes of takers.values()) {
    if (isPermutation || takes.length > 1) {
      formulation.addRow(combination(takes), isPermutation ? 1 : -Infinity, 1, guard);
    }
  }
}
