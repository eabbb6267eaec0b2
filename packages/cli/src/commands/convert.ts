import { writeModel, type WriteResult } from "@zerogap/formats";
import type { Flags } from "../arguments.js";
import { STREAM, writeWhole } from "../files.js";
import { loadModel } from "../load-model.js";
import { EXIT, type Terminal, UserError } from "../terminal.js";

export function convertCommand([input, output]: readonly string[], flags: Flags, terminal: Terminal): number {
  const format = flags.format ?? (/\.(mps|lp)(\.gz)?$/i.exec(output)?.[1].toLowerCase() as Flags["format"]);
  if (!format) throw new UserError(`${output}: end the name in .mps or .lp, with or without .gz, or give --format`);
  const { problem } = loadModel(input, terminal);
  let written: WriteResult;
  try {
    written = writeModel(problem, { format, gzip: /\.gz$/i.test(output) });
  } catch (error) {
    throw error instanceof RangeError ? new UserError(`${output}: ${error.message}`) : error;
  }
  for (const { message } of written.warnings) terminal.err(`${output}: warning: ${message}\n`);
  if (output === STREAM) terminal.out(new TextDecoder().decode(written.bytes));
  else writeWhole(output, written.bytes);
  return EXIT.done;
}
