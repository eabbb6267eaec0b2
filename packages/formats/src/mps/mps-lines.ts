/**
 * Cuts MPS text into lines of fields. In the free layout white space separates fields. In the fixed layout the fields
 * stand in columns 2-3, 5-12, 15-22, 25-36, 40-47 and 50-61, and the words within one field are one name.
 */
import { notANumber, ParseError, quote } from "../diagnostics.js";
import { MAX_WORD_BYTES } from "../limits.js";
import { ASTERISK, DOLLAR, NEWLINE, SPACE, textBetween } from "../text/characters.js";
import { parseNumber } from "../text/parse-number.js";

export type Layout = "free" | "fixed";

/** More than a line of data can have. Further words are dropped. */
const MAX_WORDS = 32;

/** The field that each column of a fixed line belongs to. A blank is a gap between fields. */
const FIELD_AT = " 11 22222222  33333333  444444444444   55555555  666666666666";

const NAME_WIDTH = 8;

/** Punched cards were numbered from here on. */
const CARD_NUMBER_COLUMN = 72;

export class MpsLines {
  readonly bytes: Uint8Array;
  /** The current line's number. */
  line = 0;
  /** Its field f is bytes[start[f]..end[f]), for f < count. */
  count = 0;
  readonly start = new Int32Array(MAX_WORDS);
  readonly end = new Int32Array(MAX_WORDS);
  /** Whether a word of the line starts with "*". */
  hasStar = false;
  private lineStart = 0;
  private position = 0;
  private readonly fixed: boolean;

  constructor(bytes: Uint8Array, layout: Layout) {
    this.bytes = bytes;
    this.fixed = layout === "fixed";
  }

  /** Moves to the next line that is not blank. False at the end of the file. */
  next(): boolean {
    while (this.position < this.bytes.length) {
      this.split();
      if (this.count > 0) return true;
    }
    return false;
  }

  isComment(): boolean {
    return this.bytes[this.lineStart] === ASTERISK;
  }

  isIndented(): boolean {
    return this.start[0] > this.lineStart;
  }

  /** Whether field f starts with "$", which begins a comment unless it begins a name. */
  mayStartComment(f: number): boolean {
    return this.bytes[this.start[f]] === DOLLAR;
  }

  /** Drops the words from the first that starts with "*", at `first` or later, and does not begin a known name. */
  dropStarComment(first: number, isName: (start: number, end: number) => boolean): void {
    for (let f = first; f < this.count; f++) {
      if (this.bytes[this.start[f]] === ASTERISK && !isName(this.start[f], this.nameEnd(f))) this.count = f;
    }
  }

  text(f: number): string {
    return textBetween(this.bytes, this.start[f], this.end[f]);
  }

  /** From field f to the end of the line. */
  rest(f: number): string {
    if (f >= this.count) return "";
    return textBetween(this.bytes, this.start[f], Math.min(this.end[this.count - 1], this.start[f] + MAX_WORD_BYTES));
  }

  isNumber(f: number): boolean {
    return !Number.isNaN(parseNumber(this.bytes, this.start[f], this.end[f]));
  }

  number(f: number): number {
    const value = parseNumber(this.bytes, this.start[f], this.end[f]);
    if (Number.isNaN(value)) throw this.error(notANumber(this.text(f)));
    return value;
  }

  error(message: string): ParseError {
    return new ParseError(Math.max(this.line, 1), message);
  }

  malformed(expected: string): ParseError {
    return this.error(`expected ${expected}, but found ${quote(this.rest(0).replace(/[ \t]+/g, " "))}`);
  }

  /** Turns the words of a line of data into its fields. */
  applyLayout(): void {
    if (!this.fixed) return;
    // Programs differ on whether a character outside ASCII takes one column, or one for each of its bytes.
    const fields = this.fixedFields(false) ?? this.fixedFields(true);
    if (!fields) throw this.malformed("the columns of fixed MPS, as names in this file have spaces");
    const { start, end } = this;
    this.count = 0;
    fields.forEach((field, word) => {
      if (field !== fields[word - 1]) start[this.count++] = start[word];
      end[this.count - 1] = end[word];
    });
  }

  /** Where a name that begins with word f would end. */
  private nameEnd(f: number): number {
    let last = f;
    while (this.fixed && last + 1 < this.count && this.end[last + 1] <= this.start[f] + NAME_WIDTH) last++;
    return this.end[last];
  }

  private split(): void {
    const { bytes, start, end } = this;
    const length = bytes.length;
    let at = this.position;
    let count = 0;
    let hasStar = false;
    while (at < length) {
      const byte = bytes[at];
      if (byte > SPACE) {
        if (byte === ASTERISK) hasStar = true;
        const from = at++;
        while (at < length && bytes[at] > SPACE) at++;
        if (count === MAX_WORDS) continue;
        start[count] = from;
        end[count++] = at;
      } else if (byte === NEWLINE) break;
      else at++;
    }
    this.lineStart = this.position;
    this.position = at + 1;
    this.count = count;
    this.hasStar = hasStar;
    this.line++;
    if (at - this.lineStart > MAX_WORD_BYTES) this.refuseLongWords();
  }

  private refuseLongWords(): void {
    for (let f = 0; f < this.count; f++) {
      if (this.end[f] - this.start[f] <= MAX_WORD_BYTES) continue;
      throw this.error(`a word is longer than the limit of ${MAX_WORD_BYTES} bytes`);
    }
  }

  /** The field of each word, or undefined if a word is out of place. Numbers may run over the end of their field. */
  private fixedFields(inCharacters: boolean): string[] | undefined {
    const fields: string[] = [];
    for (let word = 0; word < this.count; word++) {
      const first = this.columnOf(this.start[word], inCharacters);
      const field = FIELD_AT[first];
      const opensRowField = (field === "3" || field === "5") && field !== fields[word - 1];
      if (first >= CARD_NUMBER_COLUMN || (opensRowField && this.mayStartComment(word))) break;
      if (field === undefined || field === " ") return undefined;
      const holdsNumber = field === "4" || field === "6";
      if (!holdsNumber && FIELD_AT[this.columnOf(this.end[word], inCharacters) - 1] !== field) return undefined;
      fields.push(field);
    }
    return fields.length > 0 ? fields : undefined;
  }

  private columnOf(position: number, inCharacters: boolean): number {
    const column = position - this.lineStart;
    if (!inCharacters || column > 4 * CARD_NUMBER_COLUMN) return column;
    return textBetween(this.bytes, this.lineStart, position).length;
  }
}
