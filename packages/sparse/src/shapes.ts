/** Checks of what a caller without types hands over. Each throws a `TypeError` or `RangeError` that says what it expected. */

/** Any array or typed array. */
export function isList(given: unknown): given is ArrayLike<unknown> {
  return typeof given === "object" && Number.isInteger((given as ArrayLike<unknown> | null)?.length);
}

export function expectShape(holds: unknown, name: string, expected: string): asserts holds {
  if (!holds) throw new TypeError(`${name} must be ${expected}`);
}

/** It takes constant time, so it looks at the first entry only. */
export function expectVector(vector: unknown, name: string, least = 0): void {
  expectShape(isList(vector) && typeof vector[0] !== "object", name, "an array of numbers");
  if (vector.length < least) throw new RangeError(`${name} has ${vector.length} entries, but needs ${least}`);
}
