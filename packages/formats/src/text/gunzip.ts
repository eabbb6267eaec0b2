// The browser build runs in Node too, and does not load worker threads at start-up.
import { Gunzip } from "fflate/browser";
import { ParseError } from "../diagnostics.js";
import { describeLimit, tooLarge } from "../limits.js";
import { concatenate } from "./concatenate.js";

/** The most that deflate can expand. */
const MAX_EXPANSION = 1032;

/** A step of this size overshoots a limit by at most 65 MiB. */
const STEP_BYTES = 2 ** 16;

/** The CRC and the length that end a member. They, and the last byte before them, may be all zeros. */
const TRAILER_BYTES = 8;
const HEADER_BYTES = 10;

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

/**
 * Decompresses to at most `limit` bytes. Each member of the file is checked against the CRC and length that end it. Zeros
 * may follow the last, as tapes and some archivers pad a file to whole blocks.
 */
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
  let zerosFrom = bytes.length;
  while (bytes[zerosFrom - 1] === 0) zerosFrom--;
  // The decoder would take the padding for another member. It does not need the last trailer.
  const data = bytes.subarray(0, zerosFrom + 1);
  try {
    for (let at = 0; at < data.length; at += STEP_BYTES) {
      stream.push(data.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= data.length);
    }
  } catch (error) {
    throw error instanceof ParseError ? error : damaged();
  }
  members.push({ input: zerosFrom, output: length });
  const text = concatenate(pieces, length);
  const table = crcTable();
  for (let m = 1; m < members.length; m++) {
    const member = text.subarray(members[m - 1].output, members[m].output);
    const crc = crc32(member, table);
    const isTrailer = (at: number): boolean =>
      at >= HEADER_BYTES && view.getInt32(at, true) === crc && view.getUint32(at + 4, true) === member.length;
    let trailer = members[m].input - TRAILER_BYTES;
    const latest = m < members.length - 1 ? trailer : Math.min(zerosFrom + 1, bytes.length - TRAILER_BYTES);
    while (trailer <= latest && !isTrailer(trailer)) trailer++;
    if (trailer > latest) throw damaged();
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
