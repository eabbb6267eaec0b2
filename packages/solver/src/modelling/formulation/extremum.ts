/**
 * r = max e_k. The convex side is r >= e_k for each k. The other side chooses one k, with r <= e_k + M_k (1 - z_k), where
 * M_k is the most by which another operand can exceed e_k. A minimum is the maximum of the negated operands, negated.
 */
import { extremum } from "../evaluation.js";
import { combination, constantOf, type Definition, difference, type Linear, scaled, unit } from "../terms.js";
import type { Formulation, Range, Side } from "./formulation.js";

type Kind = "abs" | "min" | "max";

export function extremumRange(formulation: Formulation, kind: Kind, operands: readonly Linear[]): Range {
  const ranges = operands.map((operand) => formulation.range(operand));
  const [lower, upper] = (["lower", "upper"] as const).map((end) =>
    extremum(
      kind,
      ranges.map((range) => range[end]),
    ),
  );
  return { lower: kind === "abs" ? Math.max(lower, 0) : lower, upper, isIntegral: ranges.every((r) => r.isIntegral) };
}

export function addExtremum(formulation: Formulation, id: number, definition: Definition, sides: Side[]): void {
  const sign = definition.kind === "min" ? -1 : 1;
  const result = scaled(unit(id), sign);
  const all = definition.operands.map((operand) => scaled(operand, sign));
  const operands = undominated(formulation, all);
  for (const side of sides) {
    if (side === sign) for (const operand of operands) formulation.addInequality(difference(operand, result), 1);
    else addConcaveSide(formulation, result, operands);
  }
}

/** Leaves out those that can never exceed the operand with the highest lower bound. */
function undominated(formulation: Formulation, operands: readonly Linear[]): Linear[] {
  const ranges = operands.map((operand) => formulation.range(operand));
  const best = ranges.reduce((most, { lower }, k) => (lower > ranges[most].lower ? k : most), 0);
  return operands.filter((_, k) => k === best || ranges[k].upper > ranges[best].lower);
}

function addConcaveSide(formulation: Formulation, result: Linear, operands: readonly Linear[]): void {
  if (operands.length === 1) return formulation.addInequality(difference(result, operands[0]), 1);
  const ranges = operands.map((operand) => formulation.range(operand));
  const least = ranges[0].lower;
  if (ranges.every(({ lower, upper, isIntegral }) => isIntegral && lower === least && upper === least + 1)) {
    // A disjunction of operands that take two values: r - least <= the sum of e_k - least, and r <= least + 1.
    const total = combination([...operands, constantOf(least * (1 - operands.length))]);
    formulation.addInequality(difference(result, total), 1);
    return formulation.addRow(result, -Infinity, least + 1);
  }
  const [highest, second] = ranges.map(({ upper }) => upper).sort((a, b) => (a > b ? -1 : Number(a < b)));
  formulation.addChoice(operands.length).forEach((chosen, k) => {
    const { lower, upper } = ranges[k];
    const m =
      operands.length === 2
        ? formulation.range(difference(operands[1 - k], operands[k])).upper
        : (upper === highest ? second : highest) - lower;
    formulation.addGuardedRow(difference(result, operands[k]), 1, 0, chosen, m);
  });
}
