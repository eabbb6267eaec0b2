import { readModel } from "@zerogap/formats";
import { decodeText, formatOfName, plainBytes } from "@zerogap/formats/internal";
import { ModelError, type Problem, type SolveOptions } from "@zerogap/solver";
import { labelOf, parseFile } from "./files.js";
import { loadJson } from "./load-json.js";
import { type Terminal, UserError } from "./terminal.js";

export interface LoadedModel {
  readonly problem: Problem;
  /** Those that the file itself states. */
  readonly options: SolveOptions;
}

/** How much of a file without a telling name is looked at for the brace that opens JSON. */
const SAMPLE_BYTES = 256;

/** Prints the file's warnings. */
export function loadModel(file: string, terminal: Terminal): LoadedModel {
  return parseFile(file, (saved) => {
    const bytes = plainBytes(saved);
    if (isJson(file, bytes)) return loadJsonModel(file, bytes);
    const { problem, warnings } = readModel(bytes, { fileName: file });
    for (const { line, message } of warnings) terminal.err(`${labelOf(file)}:${line}: warning: ${message}\n`);
    return { problem, options: {} };
  });
}

function isJson(file: string, bytes: Uint8Array): boolean {
  if (formatOfName(file)) return false;
  return /\.json(\.gz)?$/i.test(file) || /^\s*\{/.test(decodeText(bytes.subarray(0, SAMPLE_BYTES)));
}

function loadJsonModel(file: string, bytes: Uint8Array): LoadedModel {
  try {
    const { model, options } = loadJson(bytes);
    return { problem: model.toProblem(), options };
  } catch (error) {
    throw error instanceof ModelError ? new UserError(`${labelOf(file)}: ${error.message}`) : error;
  }
}
