/** The largest file, also after decompression: 2000 MiB, so that every position fits a 32-bit integer. */
export const MAX_FILE_BYTES = 2000 * 2 ** 20;

/** The most rows, and the most columns. Their names are strings, which have to fit the JavaScript heap. */
export const MAX_NAMES = 30_000_000;

/** The longest name or number. Other programs stop at 255. */
export const MAX_WORD_BYTES = 65_535;

/** A bound or right-hand side of this size or more is infinite, as in CPLEX and HiGHS. */
export const INFINITE_BOUND = 1e20;

export function asBound(value: number): number {
  return Math.abs(value) >= INFINITE_BOUND ? value * Infinity : value;
}
