/** The SOS and INDICATORS sections. */
import type { ColumnTable } from "../column-table.js";
import { quote } from "../diagnostics.js";
import type { LogicTable } from "../logic-table.js";
import { COLON } from "../text/characters.js";
import { parseNumber } from "../text/parse-number.js";
import type { MpsLines } from "./mps-lines.js";
import type { RowSections } from "./row-sections.js";

export class LogicSections {
  private readonly lines: MpsLines;
  private readonly rows: RowSections;
  private readonly columns: ColumnTable;
  private readonly logic: LogicTable;

  constructor(lines: MpsLines, rows: RowSections, columns: ColumnTable, logic: LogicTable) {
    this.lines = lines;
    this.rows = rows;
    this.columns = columns;
    this.logic = logic;
  }

  /** A set starts with `S1 [SOS] [name] [priority]`. A member is `[set] column [weight]`, or `[set] column:weight`. */
  readSetLine(): void {
    const { lines, logic } = this;
    if (this.readMember()) return;
    if (!/^S[12]$/i.test(lines.text(0))) return this.readMemberWithoutWeight();
    const f = lines.count > 1 && lines.text(1).toUpperCase() === "SOS" ? 2 : 1;
    logic.openSet(lines.text(0).endsWith("1") ? 1 : 2, f < lines.count ? lines.text(f) : undefined);
  }

  /** `IF row column value`. */
  readIndicator(): void {
    const { lines } = this;
    if (lines.count !== 4 || lines.text(0).toUpperCase() !== "IF")
      throw lines.malformed("IF, a row, a column and 0 or 1");
    const row = this.rows.find(1);
    const column = this.columns.names.find(lines.bytes, lines.start[2], lines.end[2]);
    const value = lines.number(3);
    if (row < 0) throw lines.error(`${quote(lines.text(1))} is an N row, which cannot have an indicator`);
    if (column < 0) throw lines.error(`column ${quote(lines.text(2))} is not in the COLUMNS section`);
    if (value !== 0 && value !== 1) throw lines.error(`an indicator's value is 0 or 1, not ${value}`);
    this.logic.addIndicator({ row, column, value: value === 1 ? 1 : 0 }, lines.line);
  }

  private readMemberWithoutWeight(): void {
    const { lines, logic } = this;
    const f = lines.text(0) === logic.lastSetName && lines.count === 2 ? 1 : 0;
    const j = f + 1 === lines.count ? this.columns.names.find(lines.bytes, lines.start[f], lines.end[f]) : -1;
    if (j < 0) throw lines.malformed("S1, S2, or a column of the model and its weight");
    logic.addMember(j, undefined, lines.line);
  }

  /** False if the line is no member with a weight. */
  private readMember(): boolean {
    const { lines, logic } = this;
    const { bytes, start, end } = lines;
    const last = lines.count - 1;
    const colon = bytes.subarray(start[last], end[last]).lastIndexOf(COLON);
    const f = colon < 0 ? last - 1 : last;
    if (f !== 0 && !(f === 1 && lines.text(0) === logic.lastSetName)) return false;
    const j = this.columns.names.find(bytes, start[f], colon < 0 ? end[f] : start[f] + colon);
    const weight = parseNumber(bytes, start[last] + colon + 1, end[last]);
    if (j < 0 || Number.isNaN(weight)) return false;
    logic.addMember(j, weight, lines.line);
    return true;
  }
}
