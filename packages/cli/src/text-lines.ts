/** For the formats that are read a line at a time. The file is never one string. */
import { ParseError } from "@zerogap/formats";
import { MAX_WORD_BYTES, textBetween } from "@zerogap/formats/internal";

export interface Line {
  /** Counted from 1. */
  readonly line: number;
  /** Trimmed, and not empty. */
  readonly text: string;
}

const NEWLINE = 10;
const LONGEST_LINE = 2 * MAX_WORD_BYTES;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function* textLines(bytes: Uint8Array): Generator<Line, undefined> {
  for (let start = 0, line = 1; start < bytes.length; line++) {
    const newline = bytes.indexOf(NEWLINE, start);
    const end = newline < 0 ? bytes.length : newline;
    if (end - start > LONGEST_LINE) throw new ParseError(line, `a line is longer than ${LONGEST_LINE} bytes`);
    const text = textBetween(bytes, start, end).trim();
    start = end + 1;
    if (text !== "") yield { line, text };
  }
}

/** A decimal number or an infinity, else NaN. Never -0. */
export function numberIn(text: string): number {
  if (DECIMAL.test(text)) return Number(text) + 0;
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return NaN;
}
