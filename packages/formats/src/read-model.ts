import type { Problem } from "@zerogap/model";
import { expectFields } from "@zerogap/model/internal";
import {
  formatOfContent,
  formatOfName,
  otherFormatError,
  type ReadFormat,
  unknownFormatError,
} from "./detect-format.js";
import { ParseError, type ReadWarning } from "./diagnostics.js";
import { readLp } from "./lp/read-lp.js";
import { readMps } from "./mps/read-mps.js";
import { NEWLINE } from "./text/characters.js";
import { plainBytes } from "./text/plain-bytes.js";

/** The options of `readModel`. */
export interface ReadOptions {
  /** Gives the format if it ends in .mps or .lp, with or without .gz. Nothing is opened. */
  readonly fileName?: string;
  /** Default: from `fileName`, else from the content. "mps" covers both fixed and free MPS. */
  readonly format?: "mps" | "lp";
}

/** A model that has been read, and what was doubtful in its file. */
export interface ReadResult {
  readonly problem: Problem;
  readonly warnings: readonly ReadWarning[];
}

/** Reads the text or the bytes of an MPS or LP file, plain or gzipped. Throws a `ParseError` if it is not a model. */
export function readModel(input: string | Uint8Array, options: ReadOptions = {}): ReadResult {
  if (typeof input !== "string" && !ArrayBuffer.isView(input)) {
    throw new TypeError("readModel takes a file's content, as a string or a Uint8Array");
  }
  expectFields(options, "the options", { fileName: "a string" });
  const bytes = plainBytes(input);
  const format = options.format ?? formatOfName(options.fileName ?? "") ?? formatOfContent(bytes);
  if (format === undefined) throw unknownFormatError(bytes);
  if (format !== "mps" && format !== "lp") throw new RangeError(`format is "${String(format)}"; use "mps" or "lp"`);
  try {
    return format === "mps" ? readMps(bytes) : readLp(bytes);
  } catch (error) {
    throw error instanceof ParseError ? explain(error, bytes, format, options) : error;
  }
}

/** Looks for a cause in the file as a whole, of which the reader's error is only the symptom. */
function explain(error: ParseError, bytes: Uint8Array, format: ReadFormat, options: ReadOptions): ParseError {
  const otherFormat = otherFormatError(bytes);
  if (otherFormat) return otherFormat;
  const actual = formatOfContent(bytes);
  if (actual === undefined) return error;
  if (actual !== format) {
    const cause = options.format ? "it was to be read as" : "its name says";
    return new ParseError(error.line, `this is an ${actual.toUpperCase()} file, but ${cause} ${format.toUpperCase()}`);
  }
  if (error.message.includes("cut off") || !endsWithinLine(bytes, error.line)) return error;
  return new ParseError(error.line, `${error.message}; the file ends within this line, so it may be cut off`);
}

function endsWithinLine(bytes: Uint8Array, line: number): boolean {
  let lastLine = 1;
  for (let at = 0; at < bytes.length && lastLine <= line; at++) if (bytes[at] === NEWLINE) lastLine++;
  return lastLine === line;
}
