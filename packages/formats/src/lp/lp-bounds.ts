/** The sections of an LP file that describe columns. */
import { BINARY, type ColumnTable, INTEGER, LOWER_GIVEN, SEMI_CONTINUOUS, UPPER_GIVEN } from "../column-table.js";
import { opensWithLimit } from "./lp-infinity.js";
import { AT_LEAST, AT_MOST, EQUAL_TO, type LpTokens } from "./lp-tokens.js";

/** Reads `x free`, `x <= 3`, `1 <= x` or `1 <= x <= 3`, with any relation. */
export function readBound(tokens: LpTokens, columns: ColumnTable): void {
  const { line } = tokens;
  if (tokens.is("name") || (tokens.spellsInfinity() && !opensWithLimit(tokens))) {
    const j = readColumn(tokens, columns);
    if (tokens.is("name") && tokens.text().toLowerCase() === "free") {
      setFree(columns, j, line);
      tokens.next();
    } else setBound(columns, j, readRelation(tokens), readValue(tokens), line);
    return;
  }
  const value = readValue(tokens);
  const relation = readRelation(tokens);
  const j = readColumn(tokens, columns);
  setBound(columns, j, -relation, value, line);
  if (!tokens.is("relation")) return;
  if (tokens.value !== relation || relation === EQUAL_TO) throw tokens.error("a range needs <= twice, or >= twice");
  setBound(columns, j, readRelation(tokens), readValue(tokens), line);
}

/** Reads one name of a General or Binary section. */
export function readInteger(tokens: LpTokens, columns: ColumnTable, isBinary: boolean): void {
  const j = readColumn(tokens, columns);
  columns.flags[j] |= isBinary ? INTEGER | BINARY : INTEGER;
}

export function readSemiContinuous(tokens: LpTokens, columns: ColumnTable): void {
  const j = readColumn(tokens, columns);
  columns.flags[j] |= SEMI_CONTINUOUS;
}

/** A binary column keeps the part of its bounds that lies in [0, 1], whichever section came first. */
export function finishBounds(columns: ColumnTable): void {
  const { flags, lower, upper } = columns;
  for (let j = 0, count = columns.names.count; j < count; j++) {
    if (flags[j] & BINARY) {
      lower[j] = Math.max(lower[j], 0);
      upper[j] = Math.min(upper[j], 1);
    }
    if (upper[j] >= 0 || flags[j] & LOWER_GIVEN) continue;
    const predicate = "has a negative upper bound, but its lower bound is still 0; add one, such as -inf";
    columns.warn(columns.boundLine[j], j, "negative upper bounds", predicate);
  }
}

function readColumn(tokens: LpTokens, columns: ColumnTable): number {
  if (!tokens.is("name") && !tokens.spellsInfinity()) throw tokens.unexpected("a column's name");
  const j = columns.internExpected(tokens.bytes, tokens.start, tokens.end, tokens.line);
  tokens.next();
  return j;
}

function readRelation(tokens: LpTokens): number {
  if (!tokens.is("relation")) throw tokens.unexpected("the <=, >= or = of a bound");
  const relation = tokens.value;
  tokens.next();
  return relation;
}

export function readValue(tokens: LpTokens): number {
  let sign = 1;
  for (; tokens.is("sign"); tokens.next()) sign *= tokens.value;
  if (!tokens.is("number")) throw tokens.unexpected("a number");
  const value = sign < 0 ? 0 - tokens.value : tokens.value;
  tokens.next();
  return value;
}

/** Cbc writes `x <= 3` and then `x Free` for a column that has only that bound. Most programs then drop the bound. */
function setFree(columns: ColumnTable, j: number, line: number): void {
  const dropsLower = columns.flags[j] & LOWER_GIVEN && columns.lower[j] > -Infinity;
  const dropsUpper = columns.flags[j] & UPPER_GIVEN && columns.upper[j] < Infinity;
  if (dropsLower || dropsUpper) {
    const [dropped, mend] = dropsUpper
      ? [`upper bound of ${columns.upper[j]}`, ">= -inf"]
      : [`lower bound of ${columns.lower[j]}`, "<= inf"];
    columns.warn(
      line,
      j,
      "bounds dropped by Free",
      `loses its ${dropped} here; to keep it, write ${mend} in place of Free`,
    );
  }
  columns.setLower(j, -Infinity, line);
  columns.setUpper(j, Infinity, line);
}

function setBound(columns: ColumnTable, j: number, relation: number, value: number, line: number): void {
  if (relation !== AT_MOST) columns.setLower(j, value, line);
  if (relation !== AT_LEAST) columns.setUpper(j, value, line);
}
