import { OptionError } from "@zerogap/solver";
import { CommanderError } from "commander";
import { parseArguments } from "./arguments.js";
import { checkCommand } from "./commands/check.js";
import { convertCommand } from "./commands/convert.js";
import { explainCommand } from "./commands/explain.js";
import { solveCommand } from "./commands/solve.js";
import { EXIT, type Terminal, UserError } from "./terminal.js";

const COMMANDS = { solve: solveCommand, convert: convertCommand, check: checkCommand, explain: explainCommand };

/** The whole command. Returns its exit status. */
export function run(args: readonly string[], terminal: Terminal): number {
  try {
    const { command, files, flags } = parseArguments(args, terminal);
    return COMMANDS[command](files, flags, terminal);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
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
