/** The readers and writers of `@zerogap/formats`, for a `Model` too. What they add is made when it is first asked for. */
import * as formats from "@zerogap/formats";
import type { Problem } from "@zerogap/model";
import { Model } from "./model.js";

/** A file's content: `problem` has it in arrays, and `model` as variables and constraints. */
export interface ModelFile extends formats.ReadResult {
  readonly model: Model;
}

/** A file to be saved. */
export interface WrittenFile extends formats.WriteResult {
  /** Its content, before any compression. */
  readonly text: string;
}

/** Reads the text or the bytes of an MPS or LP file, plain or gzipped. Throws a `ParseError` if it is not a model. */
export function readModel(input: string | Uint8Array, options?: formats.ReadOptions): ModelFile {
  const file = formats.readModel(input, options);
  return withLazy(file, "model", () => new Model(file.problem));
}

/** Writes a file from which `readModel` gives the same problem. A `Model` is written as its `toProblem()`. */
export function writeModel(subject: Model | Problem, options: formats.WriteOptions): WrittenFile {
  const problem = subject instanceof Model ? subject.toProblem() : subject;
  const { bytes, warnings } = formats.writeModel(problem, options);
  const { format, gzip } = options;
  const isCut = subject instanceof Model && subject.data.objectives.length > 1;
  const file = {
    bytes,
    warnings: isCut ? [...warnings, { message: "only the first objective is written" }] : warnings,
  };
  const plain = (): Uint8Array => (gzip ? formats.writeModel(problem, { format }).bytes : bytes);
  return withLazy(file, "text", () => new TextDecoder().decode(plain()));
}

/** The property is not enumerable, so the object can still be cloned or posted. */
function withLazy<Base, Key extends string, Part>(base: Base, key: Key, make: () => Part): Base & Record<Key, Part> {
  let part: Part | undefined;
  return Object.defineProperty(base, key, { get: () => (part ??= make()) }) as Base & Record<Key, Part>;
}
