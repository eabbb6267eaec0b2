import type { Method, Settings, SolveOptions } from "@zerogap/solver";
import { describeSettings, METHODS } from "@zerogap/solver/internal";
import { Command, InvalidArgumentError, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import type { Terminal } from "./terminal.js";

export interface Invocation {
  readonly file: string;
  readonly json: boolean;
  readonly options: SolveOptions;
}

interface Flags {
  readonly json?: boolean;
  readonly timeLimit?: number;
  readonly gap?: number;
  readonly nodeLimit?: number;
  readonly method: Method;
  readonly seed?: number;
  readonly set?: Settings;
}

/** Throws a `CommanderError` after printing the help, the version or what is wrong. */
export function parseArguments(args: readonly string[], terminal: Terminal): Invocation {
  const command = new Command("zerogap")
    .description("Solves a linear or mixed-integer program.")
    .argument("<file>", "an MPS or LP file, plain or gzipped")
    .option("--json", "print the result as one JSON object; the log goes to standard error")
    .option("--time-limit <seconds>", "stop after this long, with the best solution so far", nonnegative)
    .option("--gap <share>", "the relative gap at which a MIP counts as solved (default: 0.0001)", nonnegative)
    .option("--node-limit <count>", "stop after this many nodes", wholeFrom(0))
    .option("--threads <count>", "the most threads to use; the solver uses one", wholeFrom(1))
    .addOption(
      new Option("--method <method>", "how to solve an LP, or a MIP's first LP").choices(METHODS).default("auto"),
    )
    .option("--seed <number>", "another seed gives another search (default: 0)", wholeFrom(0))
    .option("--set <name=value>", "change a setting; may be repeated", addSetting)
    .version(manifest.version)
    .addHelpText("after", settingsHelp)
    .showHelpAfterError("Run zerogap --help for the options.")
    .configureOutput({ writeOut: terminal.out, writeErr: terminal.err })
    .exitOverride()
    .parse(args, { from: "user" });
  const { json = false, timeLimit, gap, nodeLimit, method, seed, set } = command.opts<Flags>();
  return { file: command.args[0], json, options: { timeLimit, gap, nodeLimit, method, seed, settings: set } };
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
