/** Expressions and constraints as algebra, for the console. */
import type { Formula } from "./formula.js";
import type { Bounds, Definition, Linear, Terms } from "./terms.js";

/** By id. */
type Symbols = readonly (Definition | { readonly name: string; readonly isRemoved: boolean })[];

/** Node's `console.log` calls this method. Without it, a variable would print with its whole model. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** As many as Node shows of an array, and as deep as it shows an object. */
const MOST_TERMS = 100;
const MOST_DEPTH = 2;

export function written({ index, value }: Terms, symbols: Symbols, constant = 0, depth = 0): string {
  const signed = (number: number): string => `${number < 0 ? "-" : "+"} ${Math.abs(number)}`;
  const parts = index.slice(0, MOST_TERMS).flatMap((id, k) => {
    const symbol = symbols[id];
    if ("isRemoved" in symbol && symbol.isRemoved) return [];
    const factor = Math.abs(value[k]) === 1 ? signed(value[k])[0] : signed(value[k]);
    return `${factor} ${nameOf(id, symbols, depth)}`;
  });
  if (index.length > MOST_TERMS) parts.push(`+ ... ${index.length - MOST_TERMS} more terms`);
  if (constant !== 0 || parts.length === 0) parts.push(signed(constant));
  return parts.join(" ").replace(/^\+ /, "").replace(/^- /, "-");
}

export function nameOf(id: number, symbols: Symbols, depth = 0): string {
  const symbol = symbols[id];
  if (!("operands" in symbol)) return symbol.name;
  const { kind, operands } = symbol;
  return writtenCall(kind, kind === "abs" ? operands.slice(0, 1) : operands, symbols, depth);
}

export function writtenWithin(terms: string, { lower, upper }: Required<Bounds>): string {
  if (lower === upper) return `${terms} = ${upper}`;
  if (lower === -Infinity) return `${terms} <= ${upper}`;
  return upper === Infinity ? `${terms} >= ${lower}` : `${lower} <= ${terms} <= ${upper}`;
}

export function writtenFormula(formula: Formula, symbols: Symbols): string {
  if (formula.kind === "tour") return `tour(${formula.nodes} nodes, ${formula.arcs.length} arcs)`;
  if (formula.kind === "allDifferent") return writtenCall(formula.kind, formula.operands, symbols, 0);
  if ("parts" in formula) return `${formula.kind}(${listed(formula.parts, (part) => writtenFormula(part, symbols))})`;
  const within = writtenWithin(written(formula.terms, symbols), formula);
  return formula.kind === "within" ? within : `not(${within})`;
}

function writtenCall(name: string, operands: readonly Linear[], symbols: Symbols, depth: number): string {
  if (depth >= MOST_DEPTH) return `${name}(...)`;
  return `${name}(${listed(operands, (operand) => written(operand, symbols, operand.constant, depth + 1))})`;
}

function listed<Item>(items: readonly Item[], write: (item: Item) => string): string {
  return items.slice(0, MOST_TERMS).map(write).join(", ") + (items.length > MOST_TERMS ? ", ..." : "");
}
