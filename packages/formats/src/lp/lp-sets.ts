/** The SOS section of an LP file: `name: S1:: x:1 y:2`. The name is optional, and the members may fill several lines. */
import type { ColumnTable } from "../column-table.js";
import { ParseError, quote } from "../diagnostics.js";
import type { LogicTable } from "../logic-table.js";
import { readValue } from "./lp-bounds.js";
import type { LpTokens } from "./lp-tokens.js";

/** Reads the start of a set, or one member. Both begin with a label, and what follows it tells them apart. */
export function readSetItem(tokens: LpTokens, columns: ColumnTable, logic: LogicTable): void {
  const { start, end, line } = tokens;
  const label = readLabel(tokens);
  if (tokens.is("number") || tokens.is("sign")) {
    return logic.addMember(columns.internExpected(tokens.bytes, start, end, line), readValue(tokens), line);
  }
  const isNamed = tokens.is("label");
  const type = isNamed ? readLabel(tokens) : label;
  if (tokens.text() !== ":") throw tokens.unexpected("a weight, S1:: or S2::");
  if (!/^S[12]$/i.test(type)) throw new ParseError(line, `${quote(type)} is not a type of set; use S1 or S2`);
  logic.openSet(type.endsWith("1") ? 1 : 2, isNamed ? label : undefined);
  tokens.next();
}

function readLabel(tokens: LpTokens): string {
  if (!tokens.is("label")) throw tokens.unexpected('a set, such as "s: S1:: x:1 y:2"');
  const label = tokens.text();
  tokens.next();
  return label;
}
