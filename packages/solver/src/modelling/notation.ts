/** Expressions and constraints as algebra, for the console. */
import type { Bounds, Terms } from "./expression.js";
import type { ModelData } from "./model-data.js";

/** Node's `console.log` calls this method. Without it, a variable would print with its whole model. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** As many as Node shows of an array. */
const MOST_TERMS = 100;

export function written({ index, value }: Terms, owner: ModelData | undefined, constant: number): string {
  const signed = (number: number): string => `${number < 0 ? "-" : "+"} ${Math.abs(number)}`;
  const parts = index.slice(0, MOST_TERMS).map((j, k) => {
    const factor = Math.abs(value[k]) === 1 ? signed(value[k])[0] : signed(value[k]);
    return `${factor} ${owner?.variables[j].name}`;
  });
  if (index.length > MOST_TERMS) parts.push(`+ ... ${index.length - MOST_TERMS} more terms`);
  if (constant !== 0 || parts.length === 0) parts.push(signed(constant));
  return parts.join(" ").replace(/^\+ /, "").replace(/^- /, "-");
}

export function writtenWithin(terms: string, { lower, upper }: Required<Bounds>): string {
  if (lower === upper) return `${terms} = ${upper}`;
  if (lower === -Infinity) return `${terms} <= ${upper}`;
  return upper === Infinity ? `${terms} >= ${lower}` : `${lower} <= ${terms} <= ${upper}`;
}
