/**
 * The standard streams, by their descriptors. Node's stream objects take time to load, and one that Ctrl-C interrupts
 * in the middle of a write holds back all later output.
 */
import { readSync, writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { type Terminal, UserError } from "./terminal.js";

const CHUNK_BYTES = 2 ** 16;
const MILLISECONDS_BETWEEN_POLLS = 1;
const USUAL_COLUMNS = 80;

export const standardTerminal: Terminal = {
  out: (text) => write("stdout", text),
  err: (text) => write("stderr", text),
  get columns() {
    const stream = errorStream();
    return stream.isTTY && process.env.TERM !== "dumb" ? stream.columns || USUAL_COLUMNS : undefined;
  },
};

let threadsErrorStream: Partial<NodeJS.WriteStream> | undefined;

/** A thread's own `process.stderr` leads to the main thread, and knows nothing of a terminal. */
function errorStream(): Partial<NodeJS.WriteStream> {
  if (isMainThread) return process.stderr;
  const tty = process.getBuiltinModule("node:tty");
  return (threadsErrorStream ??= tty.isatty(2) ? new tty.WriteStream(2) : {});
}

/** Up to its end, or undefined once it has given more than `limit` bytes. */
export function readStream(descriptor: number, limit: number): Uint8Array | undefined {
  const chunks: Uint8Array[] = [];
  const buffer = new Uint8Array(CHUNK_BYTES);
  for (let length, total = 0; (length = transfer(() => readSync(descriptor, buffer)));) {
    total += length;
    if (total > limit) return undefined;
    chunks.push(buffer.slice(0, length));
  }
  return Buffer.concat(chunks);
}

function write(stream: "stdout" | "stderr", text: string): void {
  // Only the stream object can write Unicode to a Windows console.
  if (process.platform === "win32" && process[stream].isTTY) return void process[stream].write(text);
  writeStream(stream === "stdout" ? 1 : 2, Buffer.from(text));
}

export function writeStream(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += transfer(() => writeSync(descriptor, bytes, at)) ?? Infinity;
}

/** The count of bytes, or undefined once the other end is closed: a reader such as `head` has all that it wants. */
function transfer(attempt: () => number): number | undefined {
  for (;;) {
    try {
      return attempt();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF" || code === "EPIPE") return undefined;
      if (code === "ENOSPC") throw new UserError("the output could not be written: the disk is full");
      // A nonblocking pipe gives EAGAIN while it is empty or full, and Ctrl-C gives EINTR.
      if (code !== "EAGAIN" && code !== "EINTR") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, MILLISECONDS_BETWEEN_POLLS);
    }
  }
}
