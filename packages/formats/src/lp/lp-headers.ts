/**
 * Tells section headers from names. No word is reserved: a keyword is a header only at the start of a line, and then
 * not if it is used as a label or a bound, or is a known column indented under the current header. PuLP does not indent
 * its lists of columns, so there a known column is a header only in PuLP's own spelling of one.
 */
import type { ColumnTable } from "../column-table.js";
import { ASTERISK, BACKSLASH, isDigit, NEWLINE, textBetween } from "../text/characters.js";
import type { LpTokens } from "./lp-tokens.js";

const KEYWORDS = {
  constraints: String.raw`subject\s+to|such\s+that|st\.?|s\.t\.?`,
  bounds: "bounds?",
  general: String.raw`general(?!\s+constraints)|generals|gen|integers?|int`,
  binary: "binary|binaries|bin",
  semiContinuous: String.raw`semi-continuous|semi\s+continuous|semis?`,
  sos: "sos[12]?",
  lazyConstraints: String.raw`lazy\s+constraints`,
  userCuts: String.raw`user\s+cuts`,
  generalConstraints: String.raw`general\s+constraints|gencons`,
  piecewiseObjective: "pwlobj|pwl",
  end: "end",
};

export type Section = keyof typeof KEYWORDS;

const SECTIONS = Object.keys(KEYWORDS) as Section[];
const HEADER = new RegExp(`^(?:(${Object.values(KEYWORDS).join(")|(")}))(?![^\\s:])(\\s*:)?\\s*(.*)`, "is");

/** Enough to hold the longest header and show what follows it. */
const LOOKAHEAD_BYTES = 80;
const LONGEST_FIRST_WORD = "generals".length;

/** The headers that PuLP writes after a list of columns, but for End. */
const PULP_HEADER = /^(Binaries|SOS)$/;

export class LpHeaders {
  /** Undefined while in the objective. */
  private section: Section | undefined = undefined;
  private sectionIndent = 0;
  /** Whether the file opens, and the section is headed, as PuLP does it. */
  private isPulpList = false;
  /** The header found at a position, and its length. */
  private checkedStart = -1;
  private found: Section | undefined = undefined;
  private foundLength = 0;
  private lastEnd: number | undefined = undefined;
  private readonly tokens: LpTokens;
  private readonly columns: ColumnTable;

  constructor(tokens: LpTokens, columns: ColumnTable) {
    this.tokens = tokens;
    this.columns = columns;
  }

  /** Whether the current token ends a section. */
  atBoundary(): boolean {
    const { tokens } = this;
    if (tokens.is("end")) return true;
    if (!tokens.startsLine() || !(tokens.is("name") || tokens.is("label")) || !this.mayBeKeyword()) return false;
    if (this.checkedStart !== tokens.start) {
      this.checkedStart = tokens.start;
      this.found = this.match();
    }
    return this.found !== undefined;
  }

  /** Passes the objective's header. */
  enterObjective(): void {
    this.sectionIndent = this.tokens.indent();
    this.tokens.next();
  }

  /** Passes the header that `atBoundary` found. Gives undefined at the end of the file. */
  enter(): Section | undefined {
    const { tokens } = this;
    if (tokens.is("end")) return undefined;
    this.section = this.found;
    this.isPulpList =
      tokens.bytes[0] === BACKSLASH && tokens.bytes[1] === ASTERISK && /^(Generals|Binaries)$/.test(tokens.text());
    this.sectionIndent = tokens.indent();
    tokens.skip(this.foundLength);
    return this.section;
  }

  /** Rules out most generated names without making a string. */
  private mayBeKeyword(): boolean {
    const { bytes, start, end } = this.tokens;
    if (end - start < 2 || end - start > LONGEST_FIRST_WORD) return false;
    return !isDigit(bytes[start + 1]) && !isDigit(bytes[end - 2]);
  }

  private match(): Section | undefined {
    const { tokens, columns } = this;
    const match = HEADER.exec(tokens.restOfLine(LOOKAHEAD_BYTES));
    if (!match) return undefined;
    const place = SECTIONS.findIndex((_, n) => match[n + 1] !== undefined);
    const section = SECTIONS[place];
    const [colon = "", rest] = match.slice(SECTIONS.length + 1);
    const keyword = match[place + 1];
    this.foundLength = keyword.length + colon.length;
    if (keyword.length > tokens.end - tokens.start) return section;

    const isIndented = tokens.indent() > this.sectionIndent;
    if (colon) return rest === "" && !isIndented && section !== this.section ? section : undefined;
    if (section === "constraints" && this.section === "constraints") return undefined;
    const j = columns.names.find(tokens.bytes, tokens.start, tokens.end);
    const mayStartWithSign = j < 0 && (section === "constraints" || section === "bounds");
    if (/^([<>=]|free\s*$)/i.test(rest) || (/^[+-]/.test(rest) && !mayStartWithSign)) return undefined;
    if (j < 0) return section;
    if (isIndented) return undefined;
    const listsNames = this.section === "general" || this.section === "binary" || this.section === "semiContinuous";
    if (!listsNames) return section;
    if (section === "end") return tokens.end <= (this.lastEnd ??= closingLine(tokens.bytes)) ? undefined : section;
    if (this.isPulpList && rest === "" && !PULP_HEADER.test(keyword)) return undefined;
    columns.warn(tokens.line, j, "keywords as names", "is taken here as a keyword; indent it if you mean the column");
    return section;
  }
}

/** Where the file's last line of content starts, if that is End; otherwise -1. */
function closingLine(bytes: Uint8Array): number {
  for (let end = bytes.length; end > 0;) {
    const start = bytes.lastIndexOf(NEWLINE, end - 1) + 1;
    const content = textBetween(bytes, start, Math.min(end, start + LOOKAHEAD_BYTES))
      .split("\\")[0]
      .trim();
    if (content !== "") return content.toLowerCase() === "end" ? start : -1;
    end = start - 1;
  }
  return -1;
}
