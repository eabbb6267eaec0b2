/** The commands and their options. Each is declared once, and that both validates it and gives its line of the help. */
import type { Method, Settings } from "@zerogap/solver";
import { describeSettings, METHODS } from "@zerogap/solver/internal";
import { Command, InvalidArgumentError, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import { STREAM } from "./files.js";
import type { Terminal } from "./terminal.js";

const FORMATS = ["mps", "fixed-mps", "lp"] as const;

export interface Flags {
  readonly json?: boolean;
  readonly exact?: boolean;
  readonly timeLimit?: number;
  readonly gap?: number;
  readonly nodeLimit?: number;
  /** In megabytes. */
  readonly memoryLimit?: number;
  readonly threads?: number;
  readonly method?: Method;
  readonly seed?: number;
  readonly set?: Settings;
  readonly start?: string;
  readonly solution?: string;
  readonly format?: (typeof FORMATS)[number];
}

export interface Invocation {
  readonly command: "solve" | keyof typeof SUBCOMMANDS;
  readonly files: readonly string[];
  readonly flags: Flags;
}

const MODEL = "an MPS, LP or JSON file, plain or gzipped; - for standard input";
const JSON_HELP = "print the result as one JSON object";

const SUBCOMMANDS = {
  convert: (command: Command) =>
    command
      .description("Writes a model in another format.")
      .argument("<model>", MODEL)
      .argument("<output>", "a name that ends in .mps or .lp, with or without .gz; - for standard output")
      .addOption(new Option("--format <format>", "the output's format (default: by its name)").choices(FORMATS)),
  check: (command: Command) =>
    command
      .description("Checks a solution against a model.")
      .argument("<model>", MODEL)
      .argument("<solution>", "a solution file; variables that it does not list are 0")
      .option(
        "--exact",
        "also check in rational arithmetic, with the file's basis or proof, and give the true violation",
      )
      .option("--time-limit <seconds>", "give up the exact check after this long (default: none)", nonnegative)
      .option("--json", JSON_HELP),
  explain: (command: Command) =>
    command
      .description("Shows why a model is infeasible, and the least change that mends it.")
      .argument("<model>", MODEL)
      .option("--json", JSON_HELP)
      .option("--time-limit <seconds>", "stop after this long, with what is known (default: none)", nonnegative),
};

function declareSolve(command: Command): Command {
  return command
    .description("Solves a linear or mixed-integer program. Ctrl-C stops it, and prints the best solution so far.")
    .argument("<file>", MODEL)
    .option("--json", `${JSON_HELP}; the log goes to standard error`)
    .option(
      "--time-limit <seconds>",
      "stop after this long, with the best solution so far (default: none)",
      nonnegative,
    )
    .option("--gap <share>", "the relative gap at which a MIP counts as solved (default: 0.0001)", nonnegative)
    .option("--node-limit <count>", "stop after this many nodes (default: none)", wholeFrom(0))
    .option(
      "--memory-limit <megabytes>",
      "for the open nodes, or the barrier's factor (default: 1000, or 2000)",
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
    .option("--set <name=value>", "change a setting; may be repeated", addSetting)
    .allowExcessArguments()
    .version(manifest.version)
    .addHelpText("after", () => `${subcommandsHelp()}\n${settingsHelp()}`);
}

/** Throws a `CommanderError` after printing the help, the version or what is wrong. */
export function parseArguments(args: readonly string[], terminal: Terminal): Invocation {
  if (args[0] === "help") return parseArguments([...args.slice(1, 2).filter(isSubcommand), "--help"], terminal);
  const name = isSubcommand(args[0]) ? args[0] : undefined;
  const command = name ? SUBCOMMANDS[name](new Command(`zerogap ${name}`)) : declareSolve(new Command("zerogap"));
  command
    .showHelpAfterError(`Run ${command.name()} --help for the options.`)
    .configureOutput({ writeOut: terminal.out, writeErr: terminal.err })
    .exitOverride()
    .parse(args.slice(name || args[0] === "solve" ? 1 : 0), { from: "user" });
  const [files, flags] = [command.args, command.opts<Flags>()];
  if (!name && files.length > 1) {
    const commands = ["solve", ...Object.keys(SUBCOMMANDS)].join(", ");
    command.error(`error: "${files[0]}" is not a command (${commands}), and only one model can be solved at a time`);
  }
  if (name !== "convert" && [...files, flags.start].filter((file) => file === STREAM).length > 1) {
    command.error("error: only one file can come from standard input");
  }
  if (flags.json && flags.solution === STREAM)
    command.error("error: --json and --solution - both need standard output");
  return { command: name ?? "solve", files, flags };
}

function isSubcommand(word: string): word is keyof typeof SUBCOMMANDS {
  return Object.hasOwn(SUBCOMMANDS, word);
}

function subcommandsHelp(): string {
  const lines = Object.entries(SUBCOMMANDS).map(([name, declare]) => {
    const command = declare(new Command(name));
    const files = command.registeredArguments.map((argument) => `<${argument.name()}>`).join(" ");
    return `  ${`zerogap ${name} ${files}`.padEnd(36)}${command.description()}`;
  });
  return `\nOther commands, each with its own --help:\n${lines.join("\n")}`;
}

function fileName(text: string): string {
  if (text === "") throw new InvalidArgumentError("Give a file's name.");
  return text;
}

function nonnegative(text: string): number {
  if (text.trim() === "" || !(Number(text) >= 0)) throw new InvalidArgumentError("Give a number, 0 or more.");
  return Number(text);
}

function wholeFrom(least: number): (text: string) => number {
  return (text) => {
    if (text.trim() !== "" && Number.isInteger(Number(text)) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
  };
}

function spelling(value: boolean | number): string {
  return value === true ? "on" : value === false ? "off" : String(value);
}

function addSetting(pair: string, earlier: Settings | undefined): Settings {
  const [name, ...rest] = pair.split("=");
  const setting = describeSettings().find((known) => known.name === name);
  if (!setting) throw new InvalidArgumentError(`There is no setting "${name}".`);
  const value = setting.values.find((allowed) => [spelling(allowed), String(allowed)].includes(rest.join("=")));
  if (value === undefined) {
    throw new InvalidArgumentError(
      `Give ${setting.values.map((allowed) => `${name}=${spelling(allowed)}`).join(" or ")}.`,
    );
  }
  return { ...earlier, [name]: value };
}

function settingsHelp(): string {
  const lines = describeSettings().map(
    ({ name, description, values }) => `  ${`${name}=${spelling(values[0])}`.padEnd(36)}${description}`,
  );
  return `\nSettings, with their defaults:\n${lines.join("\n")}`;
}
