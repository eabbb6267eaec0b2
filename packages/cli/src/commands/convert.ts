import { writeModel, type WriteResult } from "@zerogap/formats";
import { formatOfName } from "@zerogap/formats/internal";
import type { Flags } from "../arguments.js";
import { STREAM } from "../files.js";
import { loadModel } from "../load-model.js";
import { expectWritable, writeWhole } from "../output-file.js";
import { EXIT, type Terminal, UserError } from "../terminal.js";

/** A model may be longer than a string can be. */
const PIECE_BYTES = 2 ** 20;

export function convertCommand([input, output]: readonly string[], flags: Flags, terminal: Terminal): number {
  const format = flags.format ?? formatOfName(output);
  if (!format) throw new UserError(`${output}: end the name in .mps or .lp, with or without .gz, or give --format`);
  if (output !== STREAM) expectWritable(output);
  const { problem } = loadModel(input, terminal);
  let written: WriteResult;
  try {
    written = writeModel(problem, { format, gzip: /\.gz$/i.test(output) });
  } catch (error) {
    throw error instanceof RangeError ? new UserError(`${output}: ${error.message}`) : error;
  }
  for (const { message } of written.warnings) terminal.err(`${output}: warning: ${message}\n`);
  if (output === STREAM) print(written.bytes, terminal);
  else writeWhole(output, written.bytes);
  return EXIT.done;
}

function print(bytes: Uint8Array, terminal: Terminal): void {
  const decoder = new TextDecoder();
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    terminal.out(decoder.decode(bytes.subarray(at, at + PIECE_BYTES), { stream: true }));
  }
}
