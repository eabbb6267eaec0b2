/**
 * Special ordered sets in an LP file: `name: S1:: x:1 y:2`, in the SOS section or among the rows. The name and the weights
 * are optional, and the members may fill several lines.
 */
import type { ColumnTable } from "../column-table.js";
import { ParseError, quote } from "../diagnostics.js";
import type { LogicTable } from "../logic-table.js";
import { COLON, textBetween } from "../text/characters.js";
import { readValue } from "./lp-bounds.js";
import type { LpTokens } from "./lp-tokens.js";

/** Enough for a type and its two colons. */
const TYPE_BYTES = 16;

export class LpSets {
  private readonly tokens: LpTokens;
  private readonly columns: ColumnTable;
  private readonly logic: LogicTable;

  constructor(tokens: LpTokens, columns: ColumnTable, logic: LogicTable) {
    this.tokens = tokens;
    this.columns = columns;
    this.logic = logic;
  }

  /** Reads the start of a set, or one member. Both may begin with a label, and what follows it tells them apart. */
  readItem(): void {
    const { tokens } = this;
    const { start, end, line } = tokens;
    if (tokens.is("name")) {
      this.logic.addMember(this.columns.internExpected(tokens.bytes, start, end, line), undefined, line);
      return tokens.next();
    }
    if (!tokens.is("label")) throw tokens.unexpected('a set, such as "s: S1:: x:1 y:2"');
    tokens.next();
    if (!tokens.is("number") && !tokens.is("sign")) return this.open(start, end, line);
    this.logic.addMember(this.columns.internExpected(tokens.bytes, start, end, line), readValue(tokens), line);
  }

  /** Whether the label that has just been passed, among the rows, begins a set. */
  followsLabel(): boolean {
    const { tokens } = this;
    return this.atColon() || (tokens.is("label") && /^S[12]\s*:\s*:/i.test(tokens.restOfLine(TYPE_BYTES)));
  }

  /** Reads a whole set that stands among the rows. Its first label, bytes[start..end), has been passed. */
  readAmongRows(start: number, end: number, line: number): void {
    this.open(start, end, line);
    while (this.atMember()) this.readItem();
  }

  private open(start: number, end: number, line: number): void {
    const { tokens } = this;
    const label = textBetween(tokens.bytes, start, end);
    const isNamed = tokens.is("label");
    const type = isNamed ? tokens.text() : label;
    if (isNamed) tokens.next();
    if (!this.atColon()) throw tokens.unexpected("a weight, S1:: or S2::");
    if (!/^S[12]$/i.test(type)) throw new ParseError(line, `${quote(type)} is not a type of set; use S1 or S2`);
    this.logic.openSet(type.endsWith("1") ? 1 : 2, isNamed ? label : undefined);
    tokens.next();
  }

  private atColon(): boolean {
    const { tokens } = this;
    return tokens.is("symbol") && tokens.bytes[tokens.start] === COLON;
  }

  /** The row `r: 2 x <= 3` begins like the member `x: 2`, but goes on. */
  private atMember(): boolean {
    const { tokens } = this;
    if (!tokens.is("label")) return tokens.is("name") && !tokens.startsLine();
    const rest = tokens.ahead();
    return rest.passValue() && (rest.is("label") || rest.is("end") || (rest.startsLine() && !rest.is("relation")));
  }
}
