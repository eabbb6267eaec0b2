/** Input from files and from the standard stream, with errors that a user can act on. */
import * as fs from "node:fs";
import { gunzipSync } from "node:zlib";
import { ParseError } from "@zerogap/formats";
import { MAX_FILE_BYTES, isGzip, refuseStatedLength, tooLarge } from "@zerogap/formats/internal";
import { readStream } from "./standard-streams.js";
import { UserError } from "./terminal.js";

/** As the name of a file: standard input or output. */
export const STREAM = "-";

const FILE_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "this is a folder, not a file",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of this path is a file, not a folder",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links go round in a circle",
  EBADF: "this is not open for writing",
  EROFS: "the disk is read-only",
};

export function labelOf(file: string): string {
  return file === STREAM ? "<stdin>" : file;
}

/** Hands a file's content to `parse`, and puts the file's name to its `ParseError`. */
export function parseFile<T>(file: string, parse: (bytes: Uint8Array) => T): T {
  const bytes = explaining(labelOf(file), () => readWithinLimit(file));
  try {
    if (!bytes) throw tooLarge(MAX_FILE_BYTES);
    return parse(decompressed(bytes));
  } catch (error) {
    throw error instanceof ParseError ? new UserError(`${labelOf(file)}:${error.line}: ${error.message}`) : error;
  }
}

/** Undefined if there is more than can be read. A pipe has no size, and is read up to the limit. */
function readWithinLimit(file: string): Uint8Array | undefined {
  const descriptor = file === STREAM ? 0 : fs.openSync(file, "r");
  try {
    const stats = fs.fstatSync(descriptor);
    if (stats.size > MAX_FILE_BYTES) return undefined;
    return stats.isFile() && file !== STREAM ? fs.readFileSync(descriptor) : readStream(descriptor, MAX_FILE_BYTES);
  } finally {
    if (file !== STREAM) fs.closeSync(descriptor);
  }
}

/** Also through links, and other spellings of the path. */
export function isSameFile(first: string, second: string): boolean {
  const [a, b] = [first, second].map((file) =>
    explaining(file, () => fs.statSync(file, { throwIfNoEntry: false, bigint: true })),
  );
  return a !== undefined && a.isFile() && a.dev === b?.dev && a.ino === b.ino;
}

export function explaining<T>(file: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UserError(`${file}: ${FILE_ERRORS[code] ?? message}`);
  }
}

/** Node's gzip is several times faster than the reader's. What it refuses goes to the reader, which explains why. */
function decompressed(bytes: Uint8Array): Uint8Array {
  if (!isGzip(bytes)) return bytes;
  refuseStatedLength(bytes, MAX_FILE_BYTES);
  try {
    return gunzipSync(bytes, { maxOutputLength: MAX_FILE_BYTES, chunkSize: 2 ** 20 });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") throw tooLarge(MAX_FILE_BYTES);
    return bytes;
  }
}
