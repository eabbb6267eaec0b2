/** Comments of an LP file: from a backslash to the end of its line, and blocks in the style of C or between \* and *\. */
import { ASTERISK, BACKSLASH, NEWLINE, SLASH } from "../text/characters.js";

/** What `commentEnd` gives for a block in the style of C that is never closed. */
export const UNCLOSED = -1;

export function opensComment(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === BACKSLASH || (bytes[at] === SLASH && bytes[at + 1] === ASTERISK);
}

/** The position after the comment that opens at `start`. One that opens with a backslash runs to the end of a line. */
export function commentEnd(bytes: Uint8Array, start: number): number {
  if (bytes[start] === SLASH) {
    for (let at = start + 3; (at = bytes.indexOf(SLASH, at)) >= 0; at++) if (bytes[at - 1] === ASTERISK) return at + 1;
    return UNCLOSED;
  }
  // To CPLEX this opens no block, so it does here only if the next backslash closes one.
  const closing = bytes[start + 1] === ASTERISK ? bytes.indexOf(BACKSLASH, start + 2) : -1;
  const newline = bytes.indexOf(NEWLINE, closing > 0 && bytes[closing - 1] === ASTERISK ? closing : start);
  return newline < 0 ? bytes.length : newline;
}

export function countNewlines(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (bytes[at] === NEWLINE) count++;
  return count;
}
