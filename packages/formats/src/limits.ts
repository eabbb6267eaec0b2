import { ParseError } from "./diagnostics.js";

/** The largest file that can be read, also after decompression: 2000 MiB, so that positions fit 32-bit integers. */
export const MAX_FILE_BYTES = 2000 * 2 ** 20;

/** The most rows, and the most columns. Their names have to fit a Set, which V8 stops at 2^24 entries. */
export const MAX_NAMES = 16_000_000;

/** The longest name or number. Other programs stop at 255. */
export const MAX_WORD_BYTES = 65_535;

/** A bound or right-hand side of this size or more is infinite, as in CPLEX and HiGHS. */
export const INFINITE_BOUND = 1e20;

export function describeLimit(bytes: number): string {
  return `the limit of ${Math.floor(bytes / 2 ** 20)} MiB`;
}

export function tooLarge(limit: number): ParseError {
  return new ParseError(1, `the file's text is larger than ${describeLimit(limit)}`);
}

export function asBound(value: number): number {
  return Math.abs(value) >= INFINITE_BOUND ? value * Infinity : value;
}
