import { OptionError } from "@zerogap/solver";
import { CommanderError } from "commander";
import { amplCommand } from "./ampl/ampl-command.js";
import { parseArguments } from "./arguments.js";
import { cbcCommand } from "./cbc/cbc-command.js";
import { checkCommand } from "./commands/check.js";
import { convertCommand } from "./commands/convert.js";
import { explainCommand } from "./commands/explain.js";
import { solveCommand } from "./commands/solve.js";
import { EXIT, type Terminal, UserError } from "./terminal.js";

const COMMANDS = { solve: solveCommand, convert: convertCommand, check: checkCommand, explain: explainCommand };

/** The whole command. Returns its exit status. The executable zerogap-cbc puts -cbc before its arguments. */
export function run(args: readonly string[], terminal: Terminal): number {
  try {
    if (args[0] === "-cbc") return cbcCommand(args.slice(1), terminal);
    if (args[1] === "-AMPL") return amplCommand(args[0], args.slice(2), terminal);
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
