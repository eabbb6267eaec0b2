/** Undoes how a file was saved. What comes out has ASCII as single bytes, and a line feed at the end of each line. */
import { ParseError } from "../diagnostics.js";
import { MAX_FILE_BYTES, tooLarge } from "../limits.js";
import { ESCAPE, NEWLINE, OPENING_BRACKET, RETURN } from "./characters.js";
import { concatenate } from "./concatenate.js";
import { gunzip, isGzip } from "./gunzip.js";

/** How much of a file is looked at to tell what kind it is. */
export const SAMPLE_BYTES = 4096;

const TRANSCODING_STEP_BYTES = 2 ** 24;

const SIGNATURES: readonly (readonly [start: string, description: string])[] = [
  ["PK\x03\x04", "a zip archive or a spreadsheet"],
  ["BZh", "compressed with bzip2"],
  ["\xfd7zXZ", "compressed with xz"],
  ["\x28\xb5\x2f\xfd", "compressed with zstd"],
  ["7z\xbc\xaf", "a 7z archive"],
  ["%PDF-", "a PDF document"],
  ["{\\rtf", "an RTF document"],
  ["\xd0\xcf\x11\xe0", "an Excel or Word document"],
  ["\xff\xfe\0\0", "UTF-32 text"],
  ["\0\0\xfe\xff", "UTF-32 text"],
];

/** Never changes `input`, and copies it only if it has to. */
export function plainBytes(input: string | Uint8Array, limit = MAX_FILE_BYTES): Uint8Array {
  let bytes = typeof input === "string" ? new TextEncoder().encode(input) : input;
  if (bytes.length > limit) throw tooLarge(limit);
  // Twice, because a web server may compress a .gz file again.
  for (let layer = 0; layer < 2 && isGzip(bytes); layer++) bytes = gunzip(bytes, limit);
  refuseBySignature(bytes);
  const wide = wideEncoding(bytes);
  if (wide) bytes = transcode(bytes, wide, limit);
  let start = 0;
  while (bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf) start += 3;
  // A plain view, so that the scanners see one kind of array even when given a Node Buffer.
  bytes = new Uint8Array(bytes.buffer, bytes.byteOffset + start, bytes.length - start);
  if (bytes.subarray(0, SAMPLE_BYTES).includes(0)) throw notText("binary data");
  if (hasColourCodes(bytes.subarray(0, SAMPLE_BYTES))) throw notText("a terminal's output, with colour codes");
  return hasBareReturns(bytes) ? replaceBareReturns(bytes) : bytes;
}

function notText(description: string): ParseError {
  return new ParseError(1, `this file is ${description}; give a text file, plain or gzipped`);
}

function refuseBySignature(bytes: Uint8Array): void {
  const head = String.fromCharCode(...bytes.subarray(0, 8));
  for (const [start, description] of SIGNATURES) if (head.startsWith(start)) throw notText(description);
  if (String.fromCharCode(...bytes.subarray(257, 262)) === "ustar" && bytes[256] === 0) throw notText("a tar archive");
}

function hasColourCodes(sample: Uint8Array): boolean {
  const escape = sample.indexOf(ESCAPE);
  return escape >= 0 && sample[escape + 1] === OPENING_BRACKET;
}

/** UTF-16 shows by its byte-order mark, or by the zero half of its first two characters. */
function wideEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return "utf-16be";
  return undefined;
}

function transcode(bytes: Uint8Array, encoding: string, limit: number): Uint8Array {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  const pieces: Uint8Array[] = [];
  let length = 0;
  for (let at = 0; at < bytes.length; at += TRANSCODING_STEP_BYTES) {
    const piece = encoder.encode(decoder.decode(bytes.subarray(at, at + TRANSCODING_STEP_BYTES), { stream: true }));
    length += piece.length;
    if (length > limit) throw tooLarge(limit);
    pieces.push(piece);
  }
  return concatenate(pieces, length);
}

/** Whether the first line ends with a carriage return alone, as on old Macs. */
function hasBareReturns(bytes: Uint8Array): boolean {
  let at = 0;
  while (at < bytes.length && bytes[at] !== NEWLINE && bytes[at] !== RETURN) at++;
  while (bytes[at] === RETURN) at++;
  return at < bytes.length && bytes[at] !== NEWLINE;
}

function replaceBareReturns(bytes: Uint8Array): Uint8Array {
  return bytes.map((byte, at) => (byte === RETURN && bytes[at + 1] !== NEWLINE ? NEWLINE : byte));
}
