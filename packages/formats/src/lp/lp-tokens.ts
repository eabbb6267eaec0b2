/** Cuts LP text into tokens, one at a time. */
import { notANumber, ParseError, quote } from "../diagnostics.js";
import { MAX_WORD_BYTES } from "../limits.js";
import {
  ASTERISK,
  BACKSLASH,
  CLOSING_BRACKET,
  COLON,
  COMMA,
  EQUALS,
  GREATER_THAN,
  isDigit,
  LESS_THAN,
  LETTER_E,
  LETTER_I,
  LOWER_CASE,
  MINUS,
  NEWLINE,
  OPENING_BRACKET,
  PLUS,
  POINT,
  SEMICOLON,
  SLASH,
  SPACE,
  textBetween,
} from "../text/characters.js";
import { parseNumber } from "../text/parse-number.js";
import { commentEnd, countNewlines, opensComment, UNCLOSED } from "./lp-comments.js";

export type TokenKind = "name" | "label" | "number" | "sign" | "relation" | "times" | "arrow" | "symbol" | "end";

/** The values of relation tokens. Negating one swaps its sides. */
export const AT_MOST = -1;
export const EQUAL_TO = 0;
export const AT_LEAST = 1;

/** This comment says that the next row is the other side of the one before it. Written files depend on it for good. */
export const SAME_ROW_COMMENT = "\\ same row";

const NOT_IN_NAME = 0;
const INSIDE_NAME = 1;
const STARTS_NAME = 2;
const NAME_ROLE = new Uint8Array(256).fill(STARTS_NAME, SPACE + 1);
for (const character of "+-<>=:\\*^") NAME_ROLE[character.charCodeAt(0)] = NOT_IN_NAME;
for (const character of "0123456789[],;/") NAME_ROLE[character.charCodeAt(0)] = INSIDE_NAME;

/** How far to look for the bracket that closes a subscript such as x[t-1]. A limit keeps reading linear. */
const LONGEST_SUBSCRIPT = 100;

export class LpTokens {
  readonly bytes: Uint8Array;
  kind: TokenKind = "end";
  /** The token is bytes[start..end). A label leaves out its colon. */
  start = 0;
  end = 0;
  /** A number's value, a sign's factor, or a relation. */
  value = NaN;
  line = 1;
  previousLine = 0;
  /** Where the last SAME_ROW_COMMENT was. */
  sameRowLine = -1;
  private lineStart = 0;
  private position = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  /** Compares through a call, because the compiler cannot see that `next` changes `kind`. */
  is(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  startsLine(): boolean {
    return this.line > this.previousLine;
  }

  indent(): number {
    return this.start - this.lineStart;
  }

  text(): string {
    return textBetween(this.bytes, this.start, this.end);
  }

  /** Up to `length` bytes from the token's start, without comments and later lines. */
  restOfLine(length: number): string {
    const { bytes, start } = this;
    const limit = Math.min(bytes.length, start + length);
    let at = start;
    while (at < limit && bytes[at] !== NEWLINE && !opensComment(bytes, at)) at++;
    return textBetween(bytes, start, at);
  }

  /** Moves to the token after the first `length` bytes of `restOfLine`. */
  skip(length: number): void {
    this.position = this.start + length;
    this.next();
  }

  next(): void {
    this.previousLine = this.position === 0 ? 0 : this.line;
    const at = (this.start = this.skipSpace());
    if (at === this.bytes.length) {
      this.line = Math.max(this.previousLine, 1);
      return this.take("end", at);
    }
    const byte = this.bytes[at];
    if (isDigit(byte) || (byte === POINT && isDigit(this.byteAt(at + 1)))) this.scanNumber(at);
    else if (NAME_ROLE[byte] === STARTS_NAME) this.scanName(at);
    else this.scanSymbol(at, byte, this.byteAt(at + 1));
  }

  /** A copy that is one token further on. */
  ahead(): LpTokens {
    const copy = Object.assign(new LpTokens(this.bytes), this);
    copy.next();
    return copy;
  }

  /** Whether the token is "inf" or "infinity". It is a number, unless its place shows that it is a name. */
  spellsInfinity(): boolean {
    return this.kind === "number" && (this.bytes[this.start] | LOWER_CASE) === LETTER_I;
  }

  takeAsName(): void {
    this.kind = "name";
  }

  /** Passes the signs and the number of a value. False if there is no number after the signs. */
  passValue(): boolean {
    while (this.is("sign")) this.next();
    if (!this.is("number")) return false;
    this.next();
    return true;
  }

  error(message: string): ParseError {
    return new ParseError(this.line, message);
  }

  unexpected(expected: string): ParseError {
    const text = this.text();
    if (this.is("end")) return this.error(`the file ends where ${expected} should be, so it is probably cut off`);
    if (this.is("arrow")) return this.error('an indicator constraint is written like "z = 1 -> x <= 3"');
    if (this.is("times") || text === "[" || text === "^") return this.error("quadratic terms are not supported");
    return this.error(`expected ${expected}, but found ${quote(this.is("label") ? `${text}:` : text)}`);
  }

  private byteAt(at: number): number {
    return at < this.bytes.length ? this.bytes[at] : NEWLINE;
  }

  private take(kind: TokenKind, end: number): void {
    this.kind = kind;
    this.end = this.position = end;
    if (end - this.start > MAX_WORD_BYTES)
      throw this.error(`a word is longer than the limit of ${MAX_WORD_BYTES} bytes`);
  }

  private skipSpace(): number {
    const { bytes } = this;
    let at = this.position;
    while (at < bytes.length) {
      const byte = bytes[at];
      if (byte === BACKSLASH || (byte === SLASH && opensComment(bytes, at))) at = this.skipComment(at);
      else if (byte > SPACE) break;
      else at++;
      if (byte !== NEWLINE) continue;
      this.line++;
      this.lineStart = at;
    }
    return at;
  }

  private skipComment(start: number): number {
    const { bytes } = this;
    const end = commentEnd(bytes, start);
    if (end === UNCLOSED) throw this.error("this comment is not closed by */, so the file may be cut off");
    this.line += countNewlines(bytes, start, end);
    const mayMatch = end - start < 2 * SAME_ROW_COMMENT.length;
    if (mayMatch && textBetween(bytes, start, end).trimEnd() === SAME_ROW_COMMENT) this.sameRowLine = this.line;
    return end;
  }

  private skipDigits(from: number): number {
    let at = from;
    while (isDigit(this.byteAt(at))) at++;
    return at;
  }

  /** An "e" is an exponent only if digits follow: 2e1 is 20, but 2ex is 2 ex. */
  private scanNumber(start: number): void {
    let at = this.skipDigits(start);
    if (this.byteAt(at) === POINT) at = this.skipDigits(at + 1);
    if ((this.byteAt(at) | LOWER_CASE) === LETTER_E) {
      const sign = this.byteAt(at + 1);
      const digits = sign === PLUS || sign === MINUS ? at + 2 : at + 1;
      if (isDigit(this.byteAt(digits))) at = this.skipDigits(digits);
    }
    this.take("number", at);
    const following = this.byteAt(at);
    if (following === COMMA || following === POINT) {
      throw this.error(notANumber(this.restOfLine(40).replace(/[^\d.,].*/s, "")));
    }
    this.value = parseNumber(this.bytes, start, at);
    if (following === COLON) this.takeLabel(at);
  }

  private scanName(start: number): void {
    const { bytes } = this;
    let at = start + 1;
    while (at < bytes.length && NAME_ROLE[bytes[at]] !== NOT_IN_NAME) {
      at = bytes[at] === OPENING_BRACKET ? this.skipSubscript(at) : at + 1;
    }
    if (bytes[at - 1] === SLASH && opensComment(bytes, at - 1)) at--;
    let following = at;
    while (this.byteAt(following) <= SPACE && this.byteAt(following) !== NEWLINE) following++;
    const isLabel = this.byteAt(following) === COLON;
    // A semicolon that ends a name is meant to end a statement, and must not make a new column.
    if (!isLabel && bytes[at - 1] === SEMICOLON) at--;
    this.take("name", at);
    const length = at - start;
    if (isLabel) this.takeLabel(following);
    else if ((length === 3 || length === 8) && (bytes[start] | LOWER_CASE) === LETTER_I) this.takeInfinity();
  }

  private skipSubscript(opening: number): number {
    for (let at = opening + 1; at < opening + LONGEST_SUBSCRIPT && this.byteAt(at) > SPACE; at++) {
      if (this.bytes[at] === CLOSING_BRACKET) return at + 1;
    }
    return opening + 1;
  }

  private takeLabel(colon: number): void {
    this.kind = "label";
    this.position = colon + 1;
  }

  private takeInfinity(): void {
    if (parseNumber(this.bytes, this.start, this.end) !== Infinity) return;
    this.kind = "number";
    this.value = Infinity;
  }

  private scanSymbol(at: number, byte: number, following: number): void {
    if (byte === MINUS && following === GREATER_THAN) return this.take("arrow", at + 2);
    if (byte === PLUS || byte === MINUS) {
      this.value = byte === PLUS ? 1 : -1;
      return this.take("sign", at + 1);
    }
    if (!isRelation(byte)) return this.take(byte === ASTERISK ? "times" : "symbol", at + 1);
    const isPair = isRelation(following) && (byte === EQUALS || following === EQUALS);
    const direction = byte === EQUALS && isPair ? following : byte;
    this.value = direction === LESS_THAN ? AT_MOST : direction === GREATER_THAN ? AT_LEAST : EQUAL_TO;
    this.take("relation", isPair ? at + 2 : at + 1);
  }
}

function isRelation(byte: number): boolean {
  return byte === LESS_THAN || byte === EQUALS || byte === GREATER_THAN;
}
