/** Checks on what a caller hands to the builder, made at that call so that the stack trace shows the mistake. */

/** A mistake in building a model, or in asking a result for something that it does not have. */
export class ModelError extends Error {
  override readonly name = "ModelError";
}

/** A value as a message shows it. */
export function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return Object(value) === value && Symbol.iterator in (value as object);
}

export function expectName(name: unknown, what: string): asserts name is string {
  if (typeof name !== "string" || name === "") throw new ModelError(`${what} needs a name, not ${shown(name)}`);
}

/** Accepts an object whose keys are all among `known`. */
export function expectKeys(object: unknown, known: readonly string[], what: string): void {
  if (typeof object !== "object" || object === null || isIterable(object)) {
    throw new ModelError(`${what} takes an object with ${known.join(", ")}, not ${shown(object)}`);
  }
  for (const key in object) {
    if (!known.includes(key)) throw new ModelError(`${what} has no option "${key}"; choose from ${known.join(", ")}`);
  }
}

/** A bound is a number, and is infinite only on its own side. */
export function checkedBound(bound: unknown, side: "lower" | "upper", name: string): number {
  if (typeof bound === "number" && (side === "lower" ? bound < Infinity : bound > -Infinity)) return bound;
  throw new ModelError(`the ${side} bound of ${name} is ${shown(bound)}`);
}
