/**
 * Files named *.kernel.ts are plain TypeScript that also compiles to WebAssembly, where a typed array or a record is only
 * an address. So they hold nothing but constants, interfaces and functions. They allocate nothing, never ask an array
 * for its length, and say which numbers are integers: `int` is a 32-bit integer, and `let sum: number = 0` needs its
 * annotation. A record is an object of such an interface, made by `Workspace.record`.
 */
export type int = number;
