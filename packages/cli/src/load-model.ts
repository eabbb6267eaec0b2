import { ParseError, readModel } from "@zerogap/formats";
import { ModelError, type Problem, readJsonModel, type SolveOptions } from "@zerogap/solver";
import { labelOf, parseFile } from "./files.js";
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
  return parseFile(file, (bytes) => {
    if (isJson(file, bytes)) return loadJson(file, new TextDecoder().decode(bytes));
    const { problem, warnings } = readModel(bytes, { fileName: file });
    for (const { line, message } of warnings) terminal.err(`${labelOf(file)}:${line}: warning: ${message}\n`);
    return { problem, options: {} };
  });
}

function isJson(file: string, bytes: Uint8Array): boolean {
  const extension = /\.(json|mps|lp)(\.gz)?$/i.exec(file)?.[1].toLowerCase();
  return extension ? extension === "json" : /^\s*\{/.test(new TextDecoder().decode(bytes.subarray(0, SAMPLE_BYTES)));
}

function loadJson(file: string, text: string): LoadedModel {
  try {
    const { model, options } = readJsonModel(text);
    return { problem: model.toProblem(), options };
  } catch (error) {
    if (error instanceof ModelError) throw new UserError(`${labelOf(file)}: ${error.message}`);
    if (!(error instanceof SyntaxError)) throw error;
    const position = /position (\d+)/.exec(error.message)?.[1] ?? (/end of/.test(error.message) ? text.length : 0);
    const line = text.slice(0, Number(position)).split("\n").length;
    throw new ParseError(line, `this is not valid JSON: ${error.message.replace(/\s+/g, " ")}`);
  }
}
