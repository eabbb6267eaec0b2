import type { Problem } from "@zerogap/model";
import { expectFields, validateLogicalProblem } from "@zerogap/model/internal";
import { gzipSync } from "fflate/browser";
import { INFINITE_BOUND } from "./limits.js";
import { writeLp } from "./lp/write-lp.js";
import { writeMps } from "./mps/write-mps.js";

/** The options of `writeModel`. */
export interface WriteOptions {
  /** "mps" is free MPS. "fixed-mps" keeps names to 8 characters. */
  readonly format: "mps" | "fixed-mps" | "lp";
  /** Default false. */
  readonly gzip?: boolean;
}

/** Something that the file could not hold as it was, such as a name. */
export interface WriteWarning {
  readonly message: string;
}

/** A model's file, and what had to change to fit the format. */
export interface WriteResult {
  /** The file's content. Unless gzipped, it is UTF-8: `new TextDecoder().decode(bytes)` gives the text. */
  readonly bytes: Uint8Array;
  readonly warnings: readonly WriteWarning[];
}

/** Writes a file from which `readModel` gives the same model. Throws a `RangeError` if the problem is malformed. */
export function writeModel(problem: Problem, options: WriteOptions): WriteResult {
  expectFields(options ?? {}, "the options", { gzip: "true or false" });
  const { format, gzip = false }: Partial<WriteOptions> = options ?? {};
  if (format !== "mps" && format !== "fixed-mps" && format !== "lp") {
    throw new RangeError(`format is "${String(format)}"; use "mps", "fixed-mps" or "lp"`);
  }
  validateLogicalProblem(problem);
  const warnings: WriteWarning[] = [];
  const warn = (message: string): void => void warnings.push({ message });
  const written = withoutHugeBounds(problem, warn);
  const text = format === "lp" ? writeLp(written, warn) : writeMps(written, format === "mps" ? "free" : "fixed", warn);
  // No time stamp, so that the same model always gives the same bytes.
  return { bytes: gzip ? gzipSync(text, { mtime: 0 }) : text, warnings };
}

/** A file has no way to say that a bound of INFINITE_BOUND or more is finite. */
function withoutHugeBounds(problem: Problem, warn: (message: string) => void): Problem {
  let count = 0;
  const relax = (part: "colLower" | "colUpper" | "rowLower" | "rowUpper", missing: number): Float64Array =>
    problem[part].map((bound, n) => {
      if (bound === missing || Math.abs(bound) < INFINITE_BOUND) return bound;
      if (bound * missing < 0)
        throw new RangeError(`${part}[${n}] is ${bound}, which is infinite in a file; rescale it`);
      count++;
      return missing;
    });
  const relaxed = {
    ...problem,
    colLower: relax("colLower", -Infinity),
    colUpper: relax("colUpper", Infinity),
    rowLower: relax("rowLower", -Infinity),
    rowUpper: relax("rowUpper", Infinity),
  };
  if (count > 0) warn(`bounds of size 1e20 or more are written as infinite (${count} in all)`);
  return relaxed;
}
