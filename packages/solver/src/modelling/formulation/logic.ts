/**
 * Rows that make a formula hold while a guard does. A conjunction passes its guard on. A disjunction is a clause, in which
 * a binary variable stands for itself, and any other part gets a new binary as its guard.
 */
import { FEASIBILITY_TOLERANCE } from "@zerogap/model/internal";
import { type Comparison, type Formula, negation, somePairEqual, strictMargin } from "../formula.js";
import { combination, type Literal, opposite, truthOf } from "../terms.js";
import { addAssignment, fitsAssignment } from "./all-different.js";
import type { Formulation } from "./formulation.js";
import { addTour } from "./miller-tucker-zemlin.js";

export function enforce(formulation: Formulation, formula: Formula, guard?: Literal): void {
  switch (formula.kind) {
    case "within":
      return formulation.addRow({ ...formula.terms, constant: 0 }, formula.lower, formula.upper, guard);
    case "and":
      return formula.parts.forEach((part) => enforce(formulation, part, guard));
    case "tour":
      return addTour(formulation, formula, guard);
    case "allDifferent":
      if (fitsAssignment(formulation, formula.operands)) return addAssignment(formulation, formula.operands, guard);
      return enforce(formulation, negation(somePairEqual(formula.operands)), guard);
    default:
      return enforceAny(formulation, alternativesOf(formulation, formula), guard);
  }
}

function enforceAny(formulation: Formulation, alternatives: readonly Formula[], guard: Literal | undefined): void {
  const literals = guard ? [opposite(guard)] : [];
  const others: Formula[] = [];
  for (const part of alternatives) {
    const known = part.kind === "within" ? simplified(formulation, part) : undefined;
    if (known === true) return;
    if (known === undefined) others.push(part);
    else if (known !== false) literals.push(known);
  }
  if (others.length === 1 && literals.length <= 1) {
    return enforce(formulation, others[0], literals[0] && opposite(literals[0]));
  }
  const isChoice = literals.length === 0 && others.length > 0;
  const guards = isChoice ? formulation.addChoice(others.length) : others.map(() => formulation.addBinary());
  if (!isChoice) formulation.addRow(combination([...literals, ...guards].map(truthOf)), 1, Infinity);
  others.forEach((part, k) => enforce(formulation, part, guards[k]));
}

/** To be outside two limits is to be beyond either: by 1 if the terms are integral, and otherwise by a margin. */
function alternativesOf(formulation: Formulation, formula: Formula): Formula[] {
  if (formula.kind === "or") return formula.parts.flatMap((part) => alternativesOf(formulation, part));
  if (formula.kind !== "outside") return [formula];
  const { terms, lower, upper } = formula;
  const { isIntegral } = formulation.rangeOf(terms);
  const above = (limit: number): number =>
    isIntegral ? Math.floor(limit + FEASIBILITY_TOLERANCE) + 1 : limit + strictMargin(limit);
  const parts: Comparison[] = [];
  if (lower > -Infinity) parts.push({ kind: "within", terms, lower: -Infinity, upper: -above(-lower) });
  if (upper < Infinity) parts.push({ kind: "within", terms, lower: above(upper), upper: Infinity });
  return parts;
}

/** Its truth if the bounds decide it, or else the literal that it amounts to, if any. */
function simplified(formulation: Formulation, { terms, lower, upper }: Comparison): boolean | Literal | undefined {
  const range = formulation.rangeOf(terms);
  const overlaps = (from: number, to: number): boolean =>
    from <= upper + FEASIBILITY_TOLERANCE && to >= lower - FEASIBILITY_TOLERANCE;
  if (range.lower >= lower && range.upper <= upper) return true;
  if (!overlaps(range.lower, range.upper)) return false;
  const [id] = terms.index;
  if (terms.index.length !== 1 || !formulation.binaries.has(id)) return undefined;
  const [atZero, atOne] = [0, terms.value[0]].map((value) => overlaps(value, value));
  return atZero === atOne ? atOne : { id, value: atOne ? 1 : 0 };
}
