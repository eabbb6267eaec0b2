/**
 * Files named *.kernel.ts are plain TypeScript that also compiles to WebAssembly, where a typed array is only an
 * address. So they hold nothing but constants and functions of numbers and typed arrays, never ask an array for its
 * length, and say which numbers are whole: `int` is a 32-bit integer, and `let sum: number = 0` needs its annotation.
 */
export type int = number;
