/** The plain parts of a JSON model. A null counts as absent, since `JSON.stringify` makes it of an infinite number. */
import { isIterable, ModelError, shown } from "../mistakes.js";

export type Fields = Readonly<Record<string, unknown>>;

/** Only a `Map` or a list of pairs can have a number as a key. */
export type Key = string | number;
export type Entry = readonly [key: Key, value: unknown];

const DECIMAL = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;

export function isGiven(value: unknown): boolean {
  return value !== undefined && value !== null;
}

export function fieldsOf(given: unknown, supported: readonly string[], where: string): Fields {
  if (typeof given !== "object" || given === null || isIterable(given)) {
    throw new ModelError(`${where} must be an object, not ${shown(given)}`);
  }
  const unknown = Object.entries(given).find(([key, value]) => isGiven(value) && !supported.includes(key));
  if (!unknown) return given as Fields;
  throw new ModelError(`${where} has the key "${unknown[0]}", which is not supported; use ${supported.join(", ")}`);
}

export function entriesOf(given: unknown, where: string): Entry[] {
  if (typeof given !== "object" || given === null) {
    throw new ModelError(`${where} must be an object or a list of pairs, not ${shown(given)}`);
  }
  if (!isIterable(given)) return Object.entries(given);
  return Array.from(given, (pair) => {
    if (!Array.isArray(pair) || pair.length !== 2) throw new ModelError(`${where} must list [key, value] pairs`);
    return [keyOf(pair[0], where), pair[1]];
  });
}

export function keyOf(key: unknown, where: string): Key {
  if (typeof key === "string" || typeof key === "number") return key;
  throw new ModelError(`${where} has ${shown(key)} as a name; use a string or a number`);
}

/** A finite number, which may be written as a string, as when it comes from a form or a CSV file. */
export function finite(value: unknown, where: string): number {
  const number = typeof value === "string" && DECIMAL.test(value) ? Number(value) : value;
  if (!Number.isFinite(number)) throw new ModelError(`${where} must be a finite number, not ${shown(value)}`);
  return number as number;
}
