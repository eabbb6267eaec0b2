import type { Key } from "./fields.js";
import type { JsonWarnings } from "./warnings.js";

/**
 * The keys of one kind in a model: its variables, or its attributes. To YALPS, 1 and "1" are two keys. Here they are two
 * if some list has both. Otherwise they are one, since an object cannot help making the second of the first.
 */
export class KeySpace {
  private readonly distinct = new Set<string>();
  private readonly firstSpelling = new Map<string, Key>();

  constructor(
    lists: readonly (readonly Key[])[],
    private readonly warnings: JsonWarnings,
  ) {
    for (const list of lists) {
      const numbers = new Set(list.filter((key) => typeof key === "number").map(String));
      for (const key of list) if (typeof key === "string" && numbers.has(key)) this.distinct.add(key);
    }
  }

  /** The same value for all the spellings of one key. */
  identify(key: Key): Key {
    const text = String(key);
    if (this.distinct.has(text)) return key;
    const first = this.firstSpelling.get(text);
    if (first === undefined) this.firstSpelling.set(text, key);
    else if (first !== key) {
      this.warnings.add(
        "keys",
        text,
        () => `the keys ${text} and "${text}" are taken as one, but YALPS keeps them apart`,
      );
    }
    return text;
  }
}

/** A name for each key. One that is taken gets a number: x, x_2, x_3. */
export function uniqueNames(keys: readonly Key[], what: string, warnings: JsonWarnings): string[] {
  const taken = new Set(keys.map(String));
  const uses = new Map<string, number>();
  return keys.map(String).map((text) => {
    let count = (uses.get(text) ?? 0) + 1;
    while (count > 1 && taken.has(`${text}_${count}`)) count++;
    uses.set(text, count);
    if (count === 1) return text;
    const name = `${text}_${count}`;
    warnings.add("repeats", `${what} ${name}`, () => `an earlier ${what} is named "${text}"; this one is "${name}"`);
    return name;
  });
}
