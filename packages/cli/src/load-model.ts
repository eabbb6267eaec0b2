import { readModel } from "@zerogap/formats";
import { decodeText, formatOfName, plainBytes } from "@zerogap/formats/internal";
import { ModelError, type Problem, type SolveOptions } from "@zerogap/solver";
import { readNl } from "./ampl/read-nl.js";
import { isNl, withNames } from "./ampl/nl-file.js";
import { labelOf, parseFile } from "./files.js";
import { loadJson } from "./load-json.js";
import { type Terminal, UserError } from "./terminal.js";

export interface LoadedModel {
  readonly problem: Problem;
  /** Those that the file itself states. */
  readonly options: SolveOptions;
  readonly warnings: readonly { readonly line?: number; readonly message: string }[];
}

/** How much of a file without a telling name is looked at for the brace that opens JSON. */
const SAMPLE_BYTES = 256;

/** Prints the file's warnings. */
export function loadModel(file: string, terminal: Terminal): LoadedModel {
  const model = readModelFile(file);
  printWarnings(file, model.warnings, terminal);
  return model;
}

export function printWarnings(file: string, warnings: LoadedModel["warnings"], terminal: Terminal): void {
  for (const { line, message } of warnings) {
    terminal.err(`${labelOf(file)}${line === undefined ? "" : `:${line}`}: warning: ${message}\n`);
  }
}

export function readModelFile(file: string): LoadedModel {
  return parseFile(file, (saved) => {
    if (!formatOfName(file) && isNl(file, saved)) return withNames(file, readNl(saved));
    const bytes = plainBytes(saved);
    return isJson(file, bytes) ? loadJsonModel(file, bytes) : { ...readModel(bytes, { fileName: file }), options: {} };
  });
}

function isJson(file: string, bytes: Uint8Array): boolean {
  if (formatOfName(file)) return false;
  return /\.json(\.gz)?$/i.test(file) || /^\s*\{/.test(decodeText(bytes.subarray(0, SAMPLE_BYTES)));
}

function loadJsonModel(file: string, bytes: Uint8Array): LoadedModel {
  try {
    const { model, options, warnings } = loadJson(bytes);
    return { problem: model.toProblem(), options, warnings };
  } catch (error) {
    throw error instanceof ModelError ? new UserError(`${labelOf(file)}: ${error.message}`) : error;
  }
}
