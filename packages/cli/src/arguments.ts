/** The commands and their options. Each is declared once, and that both validates it and gives its line of the help. */
import { existsSync } from "node:fs";
import type { Method, Settings } from "@zerogap/solver";
import { describeSettings, METHODS } from "@zerogap/solver/internal";
import { Command, CommanderError, Help, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import { STREAM } from "./files.js";
import { addSetting, fileName, nonnegative, spelling, wholeFrom } from "./option-values.js";
import type { Terminal } from "./terminal.js";

const FORMATS = ["mps", "fixed-mps", "lp"] as const;
const SOLUTION_FORMATS = ["zerogap", "plain"] as const;

const HELP_COLUMNS = 80;
const TERM_COLUMNS = 38;

export const BANNER = `zerogap ${manifest.version}`;

export interface Flags {
  readonly json?: boolean;
  readonly quiet?: boolean;
  readonly exact?: boolean;
  readonly timeLimit?: number;
  readonly gap?: number;
  readonly absoluteGap?: number;
  readonly nodeLimit?: number;
  /** In megabytes. */
  readonly memoryLimit?: number;
  readonly threads?: number;
  readonly method?: Method;
  readonly seed?: number;
  readonly set?: Settings;
  readonly start?: string;
  readonly solution?: string;
  readonly solutionFormat?: (typeof SOLUTION_FORMATS)[number];
  readonly format?: (typeof FORMATS)[number];
}

export interface Invocation {
  readonly command: "solve" | keyof typeof SUBCOMMANDS;
  readonly files: readonly string[];
  readonly flags: Flags;
}

const MODEL = "an MPS, LP, JSON or .nl file, plain or gzipped; - for standard input";
const JSON_HELP = "print the result as one JSON object";

const SUBCOMMANDS = {
  convert: (command: Command) =>
    command
      .summary("write a model in another format")
      .description("Writes a model in another format.")
      .argument("<model>", MODEL)
      .argument("<output>", "a name that ends in .mps or .lp, with or without .gz; - for standard output")
      .addOption(new Option("--format <format>", "the output's format (default: by its name)").choices(FORMATS)),
  check: (command: Command) =>
    command
      .summary("check a solution")
      .description("Checks a solution against a model.")
      .argument("<model>", MODEL)
      .argument(
        "<solution>",
        "a solution file of zerogap, HiGHS, SCIP, Cbc, GLPK or Gurobi; variables that it does not list are 0",
      )
      .option(
        "--exact",
        "also check in rational arithmetic, with the file's basis or proof, and give the true violation",
      )
      .option("--time-limit <seconds>", "give up the exact check after this long (default: none)", nonnegative)
      .option("--json", JSON_HELP),
  explain: (command: Command) =>
    command
      .summary("show why a model is infeasible")
      .description("Shows why a model is infeasible, and the least change that repairs it.")
      .argument("<model>", MODEL)
      .option("--json", JSON_HELP)
      .option("--time-limit <seconds>", "stop after this long, with what is known (default: none)", nonnegative),
};

function declareSolve(command: Command): Command {
  return command
    .description("Solves a linear or mixed-integer program. Ctrl-C stops it, and prints the best solution so far.")
    .argument("<file>", MODEL)
    .option("--json", `${JSON_HELP}; the log goes to standard error`)
    .option("-q, --quiet", "print only the result and warnings, with no log")
    .option(
      "--time-limit <seconds>",
      "stop after this long, with the best solution so far (default: none)",
      nonnegative,
    )
    .option("--gap <share>", "the relative gap at which a MIP counts as solved (default: 0.0001)", nonnegative)
    .option("--absolute-gap <amount>", "the same as a difference (default: follows the costs)", nonnegative)
    .option("--node-limit <count>", "stop after this many nodes (default: none)", wholeFrom(0))
    .option(
      "--memory-limit <megabytes>",
      "for the open nodes (default: 1000); if given, for the barrier's factor too",
      nonnegative,
    )
    .option("--threads <count>", "the most threads to use; 1 repeats a run exactly (default: every core)", wholeFrom(1))
    .addOption(
      new Option("--method <method>", "how to solve an LP, or a MIP's first LP").choices(METHODS).default("auto"),
    )
    .option("--seed <number>", "another seed gives another search (default: 0)", wholeFrom(0))
    .option("--start <file>", "start a MIP from this solution file, which may be partial", fileName)
    .option(
      "--solution <file>",
      "write the solution to this file, with an LP's basis or proof; - for standard output",
      fileName,
    )
    .addOption(
      new Option("--solution-format <form>", "plain has no comments, for other solvers").choices(SOLUTION_FORMATS),
    )
    .option("--set <name=value>", "change a setting; may be repeated", addSetting)
    .allowExcessArguments()
    .version(manifest.version)
    .addHelpText("after", () => subcommandsHelp());
}

/** Throws a `CommanderError` after printing the help, the version or what is wrong. */
export function parseArguments(args: readonly string[], terminal: Terminal): Invocation {
  if (args[0] === "-v") printAndEnd(`${BANNER}\n`, terminal);
  if (args[0] === "help" && args[1] === "settings") printAndEnd(settingsHelp(), terminal);
  if (args[0] === "help") return parseArguments([...args.slice(1, 2).filter(isSubcommand), "--help"], terminal);
  const name = isSubcommand(args[0]) ? args[0] : undefined;
  const command = name ? SUBCOMMANDS[name](new Command(`zerogap ${name}`)) : declareSolve(new Command("zerogap"));
  command
    .showHelpAfterError(`Run ${command.name()} --help for the options.`)
    .configureOutput({ writeOut: terminal.out, writeErr: terminal.err })
    .exitOverride()
    .parse(args.slice(name || args[0] === "solve" ? 1 : 0), { from: "user" });
  const [files, flags] = [command.args, command.opts<Flags>()];
  if (!name && files.length > 1) command.error(`error: ${excessHint(files)}`);
  if (flags.solutionFormat && flags.solution === undefined) command.error("error: --solution-format needs --solution");
  if (name !== "convert" && [...files, flags.start].filter((file) => file === STREAM).length > 1) {
    command.error("error: only one file can come from standard input");
  }
  if (flags.json && flags.solution === STREAM)
    command.error("error: --json and --solution - both need standard output");
  return { command: name ?? "solve", files, flags };
}

function printAndEnd(text: string, terminal: Terminal): never {
  terminal.out(text);
  throw new CommanderError(0, "zerogap.printed", text);
}

function isSubcommand(word: string): word is keyof typeof SUBCOMMANDS {
  return Object.hasOwn(SUBCOMMANDS, word);
}

function subcommandsHelp(): string {
  const lines = Object.entries(SUBCOMMANDS).map(([name, declare]) => {
    const command = declare(new Command(name));
    const files = command.registeredArguments.map((argument) => `<${argument.name()}>`).join(" ");
    return helpLine(`zerogap ${name} ${files}`, command.summary());
  });
  lines.push(helpLine("zerogap help settings", "list what --set can change"));
  lines.push(helpLine("zerogap <stub> -AMPL [key=value]", "solve for Pyomo, JuMP or MiniZinc"));
  return `\nOther commands (the first three have their own --help):\n${lines.join("\n")}`;
}

function settingsHelp(): string {
  const lines = describeSettings().map(({ name, description, values }) =>
    helpLine(`${name}=${spelling(values[0])}`, description),
  );
  return `Settings for --set, with their defaults:\n${lines.join("\n")}\n`;
}

function helpLine(term: string, description: string): string {
  const text = new Help().boxWrap(description, HELP_COLUMNS - TERM_COLUMNS);
  return `  ${term} `.padEnd(TERM_COLUMNS) + text.replaceAll("\n", `\n${" ".repeat(TERM_COLUMNS)}`);
}

function excessHint([first, second]: readonly string[]): string {
  const commands = ["solve", ...Object.keys(SUBCOMMANDS)].join(", ");
  const hint = `only one model can be solved at a time; to write the solution, give --solution ${second}`;
  return /^[a-z]+$/i.test(first) && !existsSync(first) ? `"${first}" is not a command (${commands})` : hint;
}
