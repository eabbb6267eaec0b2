import { type ColumnTable, INTEGER, LOWER_GIVEN, SEMI_CONTINUOUS, UPPER_GIVEN } from "../column-table.js";
import { quote, type WarningLog } from "../diagnostics.js";
import { LOWER_CASE } from "../text/characters.js";
import type { MpsLines } from "./mps-lines.js";
import { SetFilter } from "./set-filter.js";

/** What a type of bound sets each side to: a constant, the value on the line, or nothing. */
interface BoundType {
  readonly lower: number | "value" | undefined;
  readonly upper: number | "value" | undefined;
  readonly flags: number;
}

function typeCode(first: number, second: number): number {
  return ((first | LOWER_CASE) << 8) | second | LOWER_CASE;
}

const BOUND_TYPES = new Map(
  Object.entries<BoundType>({
    UP: { lower: undefined, upper: "value", flags: 0 },
    LO: { lower: "value", upper: undefined, flags: 0 },
    FX: { lower: "value", upper: "value", flags: 0 },
    FR: { lower: -Infinity, upper: Infinity, flags: 0 },
    MI: { lower: -Infinity, upper: undefined, flags: 0 },
    PL: { lower: undefined, upper: Infinity, flags: 0 },
    BV: { lower: 0, upper: 1, flags: INTEGER },
    LI: { lower: "value", upper: undefined, flags: INTEGER },
    UI: { lower: undefined, upper: "value", flags: INTEGER },
    SC: { lower: undefined, upper: "value", flags: SEMI_CONTINUOUS },
    SI: { lower: undefined, upper: "value", flags: SEMI_CONTINUOUS | INTEGER },
  }).map(([name, type]) => [typeCode(name.charCodeAt(0), name.charCodeAt(1)), type]),
);

export class BoundsSection {
  private readonly sets: SetFilter;
  private readonly lines: MpsLines;
  private readonly columns: ColumnTable;

  constructor(lines: MpsLines, columns: ColumnTable, warnings: WarningLog) {
    this.lines = lines;
    this.columns = columns;
    this.sets = new SetFilter("BOUNDS", warnings);
  }

  /** A line is a type, the name of a set, which may be missing, a column, and a value if the type needs one. */
  readLine(): void {
    const { lines, columns } = this;
    const { bytes, start, end, line } = lines;
    const { lower, upper, flags } = this.readType();
    const needsValue = lower === "value" || upper === "value";
    const f = this.columnField(needsValue);
    const value = f + 1 < lines.count ? lines.number(f + 1) : 0;
    if (f === 2 && !this.sets.accepts(lines, 1)) return;
    const j = columns.internExpected(bytes, start[f], end[f], line);
    const given = columns.flags[j];
    const oldLower = columns.lower[j];
    const oldUpper = columns.upper[j];
    if (lower !== undefined) columns.setLower(j, lower === "value" ? value : lower, line);
    if (upper !== undefined) columns.setUpper(j, upper === "value" ? value : upper, line);
    columns.flags[j] |= flags;
    if (
      (given & LOWER_GIVEN && columns.lower[j] !== oldLower) ||
      (given & UPPER_GIVEN && columns.upper[j] !== oldUpper)
    ) {
      columns.warn(line, j, "repeated bounds", "already has this bound; the last one counts");
    }
  }

  /** Applies the defaults that depend on which bounds were given. */
  finish(): void {
    const { columns } = this;
    const { flags, lower, upper } = columns;
    for (let j = 0, count = columns.names.count; j < count; j++) {
      if (flags[j] & SEMI_CONTINUOUS && upper[j] === 0 && lower[j] > 0) {
        columns.warn(columns.boundLine[j], j, "SC bounds of 0", "can only be 0; for no upper bound, write 1e30");
      }
      if (flags[j] & LOWER_GIVEN) continue;
      if (flags[j] & INTEGER && !(flags[j] & UPPER_GIVEN)) upper[j] = 1;
      if (upper[j] >= 0) continue;
      lower[j] = -Infinity;
      const predicate = "has a negative upper bound and no lower bound, so its lower bound is taken as -infinity";
      columns.warn(columns.boundLine[j], j, "negative upper bounds", predicate);
    }
  }

  private readType(): BoundType {
    const { lines } = this;
    const { bytes, start, end } = lines;
    const type = end[0] - start[0] === 2 ? BOUND_TYPES.get(typeCode(bytes[start[0]], bytes[start[0] + 1])) : undefined;
    if (type) return type;
    const name = lines.text(0);
    throw lines.error(`${quote(name)} is not a bound type; use UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI`);
  }

  private columnField(needsValue: boolean): number {
    const { lines } = this;
    const full = needsValue ? 4 : 3;
    if (lines.count > full && lines.mayStartComment(full)) lines.count = full;
    if (lines.count === 4 || (lines.count > 4 && lines.mayStartComment(4))) return 2;
    if (lines.count === 2 && !needsValue) return 1;
    if (lines.count === 3) {
      // Either the set or the value is missing.
      if (!needsValue) return !this.isColumn(2) && this.isColumn(1) && lines.isNumber(2) ? 1 : 2;
      if (this.isColumn(1) || !this.isColumn(2)) return 1;
    }
    throw lines.malformed(`a bound's type, set${needsValue ? ", column and value" : " and column"}`);
  }

  private isColumn(f: number): boolean {
    const { bytes, start, end } = this.lines;
    return this.columns.names.find(bytes, start[f], end[f]) >= 0;
  }
}
