import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { ParseError, readModel, type ReadResult } from "@zerogap/formats";
import { UserError } from "./terminal.js";

/** Larger output is left to the reader, which states the limit on size and enforces it. */
const MOST_NATIVE_BYTES = 2 ** 29;

const FILE_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "this is a folder, not a file",
  EACCES: "permission to read it is denied",
  ERR_FS_FILE_TOO_LARGE: "the file is larger than 2 GB",
};

export function loadModel(file: string): ReadResult {
  try {
    return readModel(decompressed(readBytes(file)), { fileName: file });
  } catch (error) {
    throw error instanceof ParseError ? new UserError(`${file}:${error.line}: ${error.message}`) : error;
  }
}

function readBytes(file: string): Uint8Array {
  try {
    return readFileSync(file);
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
