/** Finds a key that is an array by its entries, which are compared as the keys of a `Map` are. */
import { ModelError } from "./mistakes.js";

const AMBIGUOUS = -1;

export class TupleIndex {
  private readonly entries = new Map<unknown, number>();
  private readonly positions = new Map<string, number>();

  constructor(keys: ReadonlyMap<unknown, number>) {
    for (const [key, position] of keys) {
      if (!Array.isArray(key)) continue;
      const code = this.codeOf(key);
      this.positions.set(code, this.positions.has(code) ? AMBIGUOUS : position);
    }
  }

  find(key: unknown): number | undefined {
    const position = Array.isArray(key) ? this.positions.get(this.codeOf(key)) : undefined;
    if (position === AMBIGUOUS)
      throw new ModelError("several keys have these entries; use the array that was declared");
    return position;
  }

  private codeOf(key: unknown): string {
    if (Array.isArray(key)) return `[${key.map((entry) => this.codeOf(entry)).join()}]`;
    return String(this.entries.get(key) ?? this.entries.set(key, this.entries.size).size - 1);
  }
}
