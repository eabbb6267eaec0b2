/** Files and the standard streams, with errors that a user can act on. */
import * as fs from "node:fs";
import { dirname } from "node:path";
import { gunzipSync } from "node:zlib";
import { ParseError } from "@zerogap/formats";
import { readStandardInput } from "./standard-streams.js";
import { UserError } from "./terminal.js";

/** As the name of a file to read: standard input. */
export const STREAM = "-";

/** Larger output is left to the reader, which states the limit on size and enforces it. */
const MOST_NATIVE_BYTES = 2 ** 29;

const FILE_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "this is a folder, not a file",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
  ERR_FS_FILE_TOO_LARGE: "the file is larger than 2 GB",
};

export function labelOf(file: string): string {
  return file === STREAM ? "<stdin>" : file;
}

/** Hands a file's content to `parse`, and puts the file's name to its `ParseError`. */
export function parseFile<T>(file: string, parse: (bytes: Uint8Array) => T): T {
  const bytes = explaining(labelOf(file), () => (file === STREAM ? readStandardInput() : fs.readFileSync(file)));
  try {
    return parse(decompressed(bytes));
  } catch (error) {
    throw error instanceof ParseError ? new UserError(`${labelOf(file)}:${error.line}: ${error.message}`) : error;
  }
}

/** So that a long solve does not end by finding that it has nowhere to write. */
export function expectWritable(file: string): void {
  explaining(file, () => {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw Object.assign(new Error(), { code: "EISDIR" });
    if (existing) fs.accessSync(file, fs.constants.W_OK);
    if (!existing || existing.isFile()) fs.accessSync(dirname(file), fs.constants.W_OK);
  });
}

/** The content goes to a file beside the target, which then takes its name. So the target is whole, or as it was. */
export function writeWhole(file: string, content: string | Uint8Array): void {
  expectWritable(file);
  explaining(file, () => {
    const existing = fs.statSync(file, { throwIfNoEntry: false });
    // A pipe or a device must not be replaced by a file.
    if (existing && !existing.isFile()) return fs.writeFileSync(file, content);
    const target = existing ? fs.realpathSync(file) : file;
    const draft = `${target}.${process.pid}.tmp`;
    try {
      fs.writeFileSync(draft, content, { mode: existing?.mode, flush: true });
      fs.renameSync(draft, target);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  });
}

function explaining<T>(file: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new UserError(`${file}: ${FILE_ERRORS[code] ?? message}`);
  }
}

/** Node's gzip is several times faster than the reader's. What it refuses goes to the reader, which explains why. */
function decompressed(bytes: Uint8Array): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return gunzipSync(bytes, { maxOutputLength: MOST_NATIVE_BYTES, chunkSize: 2 ** 20 });
  } catch {
    return bytes;
  }
}
