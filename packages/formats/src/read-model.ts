import type { Problem } from "@zerogap/model";
import { formatOfContent, formatOfName, otherFormatError, unknownFormatError } from "./detect-format.js";
import { ParseError, type ReadWarning } from "./diagnostics.js";
import { readLp } from "./lp/read-lp.js";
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
  if (typeof input !== "string" && !ArrayBuffer.isView(input)) {
    throw new TypeError("readModel takes a file's content, as a string or a Uint8Array");
  }
  const bytes = plainBytes(input);
  const format = options.format ?? formatOfName(options.fileName ?? "") ?? formatOfContent(bytes);
  if (format === undefined) throw unknownFormatError(bytes);
  if (format !== "mps" && format !== "lp") throw new RangeError(`format is "${String(format)}"; use "mps" or "lp"`);
  try {
    return format === "mps" ? readMps(bytes) : readLp(bytes);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const actual = formatOfContent(bytes) ?? format;
    if (actual === format) throw otherFormatError(bytes) ?? error;
    const cause = options.format ? "it was to be read as" : "its name says";
    throw new ParseError(error.line, `this is an ${actual.toUpperCase()} file, but ${cause} ${format.toUpperCase()}`);
  }
}
