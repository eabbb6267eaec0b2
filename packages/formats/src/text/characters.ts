export const NEWLINE = 10;
export const RETURN = 13;
export const ESCAPE = 27;
/** This byte and all below it separate words. */
export const SPACE = 32;
export const DOLLAR = 36;
export const APOSTROPHE = 39;
export const ASTERISK = 42;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const POINT = 46;
export const SLASH = 47;
export const ZERO = 48;
export const COLON = 58;
export const SEMICOLON = 59;
export const LESS_THAN = 60;
export const EQUALS = 61;
export const GREATER_THAN = 62;
export const OPENING_BRACKET = 91;
export const BACKSLASH = 92;
export const CLOSING_BRACKET = 93;
export const LETTER_D = 100;
export const LETTER_E = 101;
export const LETTER_I = 105;
/** Setting this bit turns an ASCII letter to lower case. */
export const LOWER_CASE = 32;

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

export function isAscii(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at] > 127) return false;
  return true;
}

/** Where Windows-1252 differs from Latin-1, from 0x80 on. Some versions of Node decode it as Latin-1. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

let utf8: TextDecoder | undefined;

/** The bytes as UTF-8 if they are that, else as Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  utf8 ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  try {
    return utf8.decode(bytes);
  } catch {
    const codes = Uint16Array.from(bytes, (byte) => (byte >> 5 === 4 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte));
    return new TextDecoder("utf-16le").decode(codes);
  }
}

/** Decodes a word or a line. Short ASCII, which is nearly all of them, avoids the cost of calling a decoder. */
export function textBetween(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  for (let at = start; at < end; at++) {
    if (bytes[at] > 127 || at - start > 32) return decodeText(bytes.subarray(start, end));
    text += String.fromCharCode(bytes[at]);
  }
  return text;
}
