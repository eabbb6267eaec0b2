import { OptionError, solve } from "@zerogap/solver";
import { validateOptions } from "@zerogap/solver/internal";
import { CommanderError } from "commander";
import { parseArguments } from "./arguments.js";
import { jsonReport } from "./json-report.js";
import { loadModel } from "./load-model.js";
import { ProgressLog } from "./progress-log.js";
import { type Terminal, UserError } from "./terminal.js";
import { describeModel, textReport } from "./text-report.js";

const EXIT = { solved: 0, internalFailure: 1, badInput: 2 } as const;

/** The whole command. Returns its exit status. */
export function run(args: readonly string[], terminal: Terminal): number {
  try {
    solveFile(args, terminal);
    return EXIT.solved;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.solved : EXIT.badInput;
    if (error instanceof UserError || error instanceof OptionError) {
      terminal.err(`${error instanceof OptionError ? "error: " : ""}${error.message}\n`);
      return EXIT.badInput;
    }
    terminal.err(
      `internal failure; please report it with the model:\n${error instanceof Error ? error.stack : String(error)}\n`,
    );
    return EXIT.internalFailure;
  }
}

function solveFile(args: readonly string[], terminal: Terminal): void {
  const { file, json, options } = parseArguments(args, terminal);
  validateOptions(options);
  const { problem, warnings } = loadModel(file);
  for (const { line, message } of warnings) terminal.err(`${file}:${line}: warning: ${message}\n`);
  const write = json ? terminal.err : terminal.out;
  write(describeModel(problem));
  const log = new ProgressLog(write);
  const result = solve(problem, { ...options, onProgress: (progress) => log.note(progress) });
  terminal.out(json ? jsonReport(problem, result) : textReport(problem, result));
}
