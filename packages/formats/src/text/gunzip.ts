// The browser build runs in Node too, and does not load worker threads at start-up.
import { Gunzip } from "fflate/browser";
import { ParseError } from "../diagnostics.js";
import { describeLimit, tooLarge } from "../limits.js";
import { concatenate } from "./concatenate.js";

/** The most that deflate can expand. */
const MAX_EXPANSION = 1032;

/** A step of this size overshoots a limit by at most 65 MiB. */
const STEP_BYTES = 2 ** 16;

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** Gzip ends with its length modulo 2^32, which refuses most files that are too large without any work. */
export function refuseStatedLength(bytes: Uint8Array, limit: number): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const statedLength = bytes.length < 4 ? 0 : view.getUint32(bytes.length - 4, true);
  if (statedLength > limit && statedLength <= MAX_EXPANSION * bytes.length) {
    throw new ParseError(1, `the gzip data is cut off, or holds more than ${describeLimit(limit)}`);
  }
}

/** Decompresses to at most `limit` bytes. Each member of the file is checked against the CRC and length that end it. */
export function gunzip(bytes: Uint8Array, limit: number): Uint8Array {
  refuseStatedLength(bytes, limit);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const pieces: Uint8Array[] = [];
  let length = 0;
  const members = [{ input: 0, output: 0 }];
  const stream = new Gunzip((piece) => {
    length += piece.length;
    if (length > limit) throw tooLarge(limit);
    pieces.push(piece);
  });
  stream.onmember = (input) => members.push({ input, output: length });
  try {
    for (let at = 0; at < bytes.length; at += STEP_BYTES) {
      stream.push(bytes.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= bytes.length);
    }
  } catch (error) {
    throw error instanceof ParseError ? error : damaged();
  }
  members.push({ input: bytes.length, output: length });
  const text = concatenate(pieces, length);
  const table = crcTable();
  for (let m = 1; m < members.length; m++) {
    const trailer = members[m].input - 8;
    const member = text.subarray(members[m - 1].output, members[m].output);
    if (trailer < 10 || view.getUint32(trailer + 4, true) !== member.length) throw damaged();
    if (view.getInt32(trailer, true) !== crc32(member, table)) throw damaged();
  }
  return text;
}

function damaged(): ParseError {
  return new ParseError(1, "the gzip data is cut off or damaged; copy or download the file again");
}

function crcTable(): Int32Array {
  return Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
}

function crc32(bytes: Uint8Array, table: Int32Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc;
}
