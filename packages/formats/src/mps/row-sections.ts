/**
 * The ROWS, RHS and RANGES sections. With right-hand side b and range r, a row's limits are
 *
 *   L: [b - |r|, b]      G: [b, b + |r|]      E: [b, b + r] if r >= 0, else [b + r, b]
 *
 * The right-hand side of the objective is minus its constant. Other N rows constrain nothing, and are left out.
 */
import { ParseError, quote, type WarningLog } from "../diagnostics.js";
import { asBound, MAX_NAMES } from "../limits.js";
import { LOWER_CASE } from "../text/characters.js";
import { NameTable } from "../text/name-table.js";
import { addLongDecimal, isLongDecimal } from "./exact-range.js";
import type { MpsLines } from "./mps-lines.js";
import { SetFilter } from "./set-filter.js";

/** What `find` gives in place of a row's number. */
export const OBJECTIVE = -1;
export const LEFT_OUT = -2;
export const COMMENT = -3;

const [FREE, LESS, GREATER, EQUAL] = Array.from("nlge", (letter) => letter.charCodeAt(0));

/** The values of RHS or RANGES by row, and the lines that gave them: 0 where none did. */
interface RowValues {
  readonly section: string;
  readonly sets: SetFilter;
  readonly value: Float64Array;
  readonly line: Int32Array;
}

export class RowSections {
  offset = 0;
  objectiveName: string | undefined = undefined;
  private hasObjective = false;
  private readonly names = new NameTable();
  /** By name: the row's number, OBJECTIVE or LEFT_OUT. */
  private readonly rowOfName: number[] = [];
  private readonly types: number[] = [];
  private rhs: RowValues | undefined = undefined;
  private ranges: RowValues | undefined = undefined;
  private readonly longRanges = new Map<number, string>();
  private readonly lines: MpsLines;
  private readonly warnings: WarningLog;

  constructor(lines: MpsLines, warnings: WarningLog) {
    this.lines = lines;
    this.warnings = warnings;
  }

  get count(): number {
    return this.types.length;
  }

  /** Whether OBJNAME asked for an objective that ROWS does not have. */
  lacksNamedObjective(): boolean {
    return this.objectiveName !== undefined && !this.hasObjective;
  }

  readRow(): void {
    const { lines, names } = this;
    const { bytes, start, end } = lines;
    if (lines.count < 2 || (lines.count > 2 && !lines.mayStartComment(2)))
      throw lines.malformed("a row's type and name");
    const type = end[0] - start[0] === 1 ? bytes[start[0]] | LOWER_CASE : 0;
    if (type !== LESS && type !== GREATER && type !== EQUAL && type !== FREE) {
      throw lines.error(`${quote(lines.text(0))} is not a row type; use N, L, G or E`);
    }
    const count = names.count;
    if (count > MAX_NAMES) throw lines.error(`the model has more than the limit of ${MAX_NAMES} rows`);
    if (names.intern(bytes, start[1], end[1]) < count)
      throw lines.error(`there are two rows named ${quote(lines.text(1))}`);
    this.rowOfName.push(type === FREE ? this.placeFreeRow(lines.text(1)) : this.types.push(type) - 1);
  }

  /** Whether field f names a row. */
  has(f: number): boolean {
    return this.hasName(this.lines.start[f], this.lines.end[f]);
  }

  hasName(start: number, end: number): boolean {
    return this.names.find(this.lines.bytes, start, end) >= 0;
  }

  /** The row that field f names. */
  find(f: number): number {
    const { lines } = this;
    const n = this.names.find(lines.bytes, lines.start[f], lines.end[f]);
    if (n >= 0) return this.rowOfName[n];
    if (f > 1 && lines.mayStartComment(f)) return COMMENT;
    throw lines.error(`row ${quote(lines.text(f))} is not in the ROWS section`);
  }

  readRightHandSides(): void {
    this.readValues((this.rhs ??= this.noValues("RHS")));
  }

  readRanges(): void {
    this.readValues((this.ranges ??= this.noValues("RANGES")));
  }

  /** The rows' part of a `Problem`. */
  finish(): { rowLower: Float64Array; rowUpper: Float64Array; rowNames: string[] } {
    const { types, ranges, rowOfName } = this;
    const rhs = this.rhs ?? this.noValues("RHS");
    const rowNames = this.names.names().filter((_, n) => rowOfName[n] >= 0);
    const rowLower = new Float64Array(types.length);
    const rowUpper = new Float64Array(types.length);
    for (let i = 0; i < types.length; i++) {
      const limit = asBound(rhs.value[i]);
      rowLower[i] = types[i] === LESS ? -Infinity : limit;
      rowUpper[i] = types[i] === GREATER ? Infinity : limit;
      if (ranges && ranges.line[i] > 0) {
        const range = ranges.value[i];
        if (types[i] === LESS || (types[i] === EQUAL && range < 0)) rowLower[i] = this.otherLimit(i, limit, -1, range);
        else rowUpper[i] = this.otherLimit(i, limit, 1, range);
      }
      if (!(rowLower[i] < Infinity && rowUpper[i] > -Infinity)) {
        throw new ParseError(rhs.line[i], `row ${quote(rowNames[i])} cannot reach its infinite right-hand side`);
      }
    }
    return { rowLower, rowUpper, rowNames };
  }

  private otherLimit(i: number, rhs: number, sign: 1 | -1, range: number): number {
    const long = Number.isFinite(rhs) ? this.longRanges.get(i) : undefined;
    return asBound(long ? addLongDecimal(rhs, sign, long) : rhs + sign * Math.abs(range));
  }

  private placeFreeRow(name: string): number {
    if ((this.objectiveName ??= name) !== name) return LEFT_OUT;
    this.hasObjective = true;
    return OBJECTIVE;
  }

  private noValues(section: string): RowValues {
    const sets = new SetFilter(section, this.warnings);
    return { section, sets, value: new Float64Array(this.count), line: new Int32Array(this.count) };
  }

  /** A line is the name of a set, which may be missing, and then pairs of a row and a value. */
  private readValues(values: RowValues): void {
    const { lines } = this;
    let count = lines.count;
    for (let f = 2; f < count; f++) if (lines.mayStartComment(f) && !this.has(f)) count = f;
    if (count < 2 || (count === 2 && !lines.isNumber(1) && this.has(1))) {
      throw lines.malformed("a set's name, a row and a value");
    }
    const first = count % 2;
    const accepted = first === 0 || values.sets.accepts(lines, 0);
    for (let f = first; f < count; f += 2) {
      const i = this.find(f);
      const value = lines.number(f + 1);
      if (!accepted) continue;
      if (i >= 0) this.setValue(values, i, value, f);
      else if (i === OBJECTIVE) this.setObjectiveValue(values, value, f);
    }
  }

  private setValue(values: RowValues, i: number, value: number, f: number): void {
    const { lines } = this;
    if (values.line[i] > 0 && values.value[i] !== value) this.warnOfRepeat(values, f);
    values.value[i] = value;
    values.line[i] = lines.line;
    if (values !== this.ranges) return;
    const text = lines.text(f + 1);
    if (isLongDecimal(text)) this.longRanges.set(i, text);
    else this.longRanges.delete(i);
  }

  private setObjectiveValue(values: RowValues, value: number, f: number): void {
    const { lines } = this;
    if (values === this.ranges) {
      this.warnings.add(lines.line, "ranges on the objective", () => "a range on the objective is ignored");
      return;
    }
    if (!Number.isFinite(value)) throw lines.error("the objective's constant is infinite");
    if (this.offset !== 0 && this.offset !== -value) this.warnOfRepeat(values, f);
    this.offset = 0 - value;
  }

  private warnOfRepeat({ section }: RowValues, f: number): void {
    const { lines } = this;
    const describe = (): string => `row ${quote(lines.text(f))} already has a value in ${section}; the last one counts`;
    this.warnings.add(lines.line, "repeated values", describe);
  }
}
