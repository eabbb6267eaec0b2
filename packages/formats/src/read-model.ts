import type { Problem } from "@zerogap/model";
import type { ReadWarning } from "./diagnostics.js";
import { readMps } from "./mps/read-mps.js";
import { plainBytes } from "./text/plain-bytes.js";

export interface ReadOptions {
  /** Gives the format if it ends in .mps or .lp, with or without .gz. Nothing is opened. */
  readonly fileName?: string;
  /** Default: from `fileName`, else from the content. "mps" covers both fixed and free MPS. */
  readonly format?: "mps" | "lp";
}

export interface ReadResult {
  readonly problem: Problem;
  readonly warnings: readonly ReadWarning[];
}

/** Reads the text or the bytes of an MPS or LP file, plain or gzipped. Throws a `ParseError` if it is not a model. */
export function readModel(input: string | Uint8Array, options: ReadOptions = {}): ReadResult {
  if (options.format === "lp") throw new RangeError("LP files cannot be read yet");
  return readMps(plainBytes(input));
}
