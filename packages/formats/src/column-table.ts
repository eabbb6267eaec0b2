import { growIntegers, growReals } from "@zerogap/sparse/internal";
import { ParseError, quote, type WarningLog } from "./diagnostics.js";
import { asBound, MAX_NAMES } from "./limits.js";
import { isAscii } from "./text/characters.js";
import { NameTable } from "./text/name-table.js";

/** Bits of `ColumnTable.flags`. */
export const INTEGER = 1;
export const BINARY = 2;
export const COST_GIVEN = 4;
export const LOWER_GIVEN = 8;
export const UPPER_GIVEN = 16;
export const SEMI_CONTINUOUS = 32;
export const IN_SET = 64;

/** The columns of a file being read, in order of first mention. A new column is continuous, from 0 to infinity. */
export class ColumnTable {
  readonly names = new NameTable();
  cost: Float64Array = new Float64Array(256);
  lower: Float64Array = new Float64Array(256);
  upper: Float64Array = new Float64Array(256);
  flags: Int32Array = new Int32Array(256);
  /** The line of the column's last bound. */
  boundLine: Int32Array = new Int32Array(256);
  /** The columns that were new where a known one was expected, and on which lines. */
  private readonly strangers = new Map<number, number>();
  private readonly warnings: WarningLog;
  private readonly misleading: RegExp;

  /** `misleading` matches characters outside ASCII that look as if they would end a name. */
  constructor(warnings: WarningLog, misleading: RegExp) {
    this.misleading = misleading;
    this.warnings = warnings;
  }

  /** The number of the column named by bytes[start..end), which is added if it is new. */
  intern(bytes: Uint8Array, start: number, end: number, line: number): number {
    const count = this.names.count;
    const j = this.names.intern(bytes, start, end);
    if (j < count) return j;
    if (j === MAX_NAMES) throw new ParseError(line, `the model has more than the limit of ${MAX_NAMES} columns`);
    if (j === this.cost.length) this.grow(j + 1);
    this.upper[j] = Infinity;
    if (!isAscii(bytes, start, end)) this.checkName(j, line);
    return j;
  }

  /** The same, where the column should be known already, so that a new name is probably misspelt unless a set has it. */
  internExpected(bytes: Uint8Array, start: number, end: number, line: number): number {
    const count = this.names.count;
    const j = this.intern(bytes, start, end, line);
    if (j === count) this.strangers.set(j, line);
    return j;
  }

  setLower(j: number, value: number, line: number): void {
    const bound = asBound(value);
    if (bound === Infinity) throw new ParseError(line, `${this.describe(j)} has a lower bound of +infinity`);
    this.lower[j] = bound;
    this.flags[j] |= LOWER_GIVEN;
    this.boundLine[j] = line;
  }

  setUpper(j: number, value: number, line: number): void {
    const bound = asBound(value);
    if (bound === -Infinity) throw new ParseError(line, `${this.describe(j)} has an upper bound of -infinity`);
    this.upper[j] = bound;
    this.flags[j] |= UPPER_GIVEN;
    this.boundLine[j] = line;
  }

  describe(j: number): string {
    return `column ${quote(this.names.name(j))}`;
  }

  warn(line: number, j: number, kind: string, predicate: string): void {
    this.warnings.add(line, kind, () => `${this.describe(j)} ${predicate}`);
  }

  /** The columns' part of a `Problem`. */
  finish(): { cost: Float64Array; colLower: Float64Array; colUpper: Float64Array; integer: Uint8Array } {
    const { flags, names } = this;
    for (const [j, line] of this.strangers) {
      if (flags[j] & IN_SET) continue;
      this.warn(line, j, "unused columns", "is in no row and not in the objective; is it misspelt?");
    }
    const integer = new Uint8Array(names.count);
    for (let j = 0; j < integer.length; j++) integer[j] = flags[j] & INTEGER;
    return {
      cost: this.cost.slice(0, names.count),
      colLower: this.lower.slice(0, names.count),
      colUpper: this.upper.slice(0, names.count),
      integer,
    };
  }

  private checkName(j: number, line: number): void {
    const character = this.misleading.exec(this.names.name(j))?.[0];
    if (character === undefined) return;
    const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    this.warn(
      line,
      j,
      "misleading names",
      `has U+${code} in its name; retype it if it is meant as a space or an operator`,
    );
  }

  private grow(length: number): void {
    this.cost = growReals(this.cost, length);
    this.lower = growReals(this.lower, length);
    this.upper = growReals(this.upper, length);
    this.flags = growIntegers(this.flags, length);
    this.boundLine = growIntegers(this.boundLine, length);
  }
}
