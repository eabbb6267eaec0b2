/** Conditions as data, in negation normal form: only a comparison can be negated, which makes it "outside". */
import { ModelError } from "./mistakes.js";
import { difference, type Linear, type Literal, type Terms } from "./terms.js";

export interface Comparison {
  readonly kind: "within" | "outside";
  readonly terms: Terms;
  readonly lower: number;
  readonly upper: number;
}

export interface Tour {
  readonly kind: "tour";
  readonly nodes: number;
  readonly arcs: readonly { readonly from: number; readonly to: number; readonly id: number }[];
}

export type Formula =
  | Comparison
  | Tour
  | { readonly kind: "and" | "or"; readonly parts: readonly Formula[] }
  | { readonly kind: "allDifferent"; readonly operands: readonly Linear[] };

/** What a constraint says. With a formula it has no terms, and both limits are 1, which stands for true. */
export interface Statement {
  readonly terms: Terms;
  readonly lower: number;
  readonly upper: number;
  /** The constraint applies only while this holds. */
  readonly indicator?: Literal;
  /** Makes the constraint soft. */
  readonly penalty?: number;
  readonly formula?: Formula;
}

/** How far a continuous quantity must be from a limit to count as strictly beyond it: well above a row's tolerance. */
export function strictMargin(limit: number): number {
  return Math.max(1e-4, 1e-8 * Math.abs(limit));
}

/** Parts of the same kind are merged, so that a condition built in a loop stays shallow. */
export function connected(kind: "and" | "or", parts: readonly Formula[]): Formula {
  return { kind, parts: parts.flatMap((part) => (part.kind === kind ? part.parts : part)) };
}

export function comparison(terms: Linear, lower: number, upper: number): Comparison {
  return { kind: "within", terms, lower: lower - terms.constant, upper: upper - terms.constant };
}

export function formulaOfLiteral({ id, value }: Literal): Comparison {
  return { kind: "within", terms: { index: [id], value: [1] }, lower: value, upper: value };
}

export function negation(formula: Formula): Formula {
  switch (formula.kind) {
    case "within":
    case "outside":
      return { ...formula, kind: formula.kind === "within" ? "outside" : "within" };
    case "and":
    case "or":
      return connected(formula.kind === "and" ? "or" : "and", formula.parts.map(negation));
    case "allDifferent":
      return somePairEqual(formula.operands);
    case "tour":
      throw new ModelError("a tour cannot be negated, or be the premise of implies");
  }
}

export function somePairEqual(operands: readonly Linear[]): Formula {
  const parts = operands.flatMap((a, k) => operands.slice(0, k).map((b) => comparison(difference(a, b), 0, 0)));
  return { kind: "or", parts };
}
