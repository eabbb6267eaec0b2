/** Cbc's command line, as far as PuLP uses it: a model, then words in any letter case, with or without dashes. */
import type { Sense } from "@zerogap/model";
import type { Flags } from "../arguments.js";
import { addSetting, fileName, nonnegative, oneOf, valueOf, wholeFrom } from "../option-values.js";
import { UserError } from "../terminal.js";

export interface CbcRequest extends Flags {
  readonly model?: string;
  /** Overrides the file's. */
  readonly sense?: Sense;
  readonly action?: "solve" | "relaxation";
  /** Whether the solution lists the rows, and zeros too. */
  readonly printsAll?: boolean;
}

const SWITCHES: Readonly<Record<string, CbcRequest>> = {
  "max maximize": { sense: "maximize" },
  "min minimize": { sense: "minimize" },
  "solve branch branchAndCut": { action: "solve" },
  initialSolve: { action: "relaxation" },
  "quit exit": {},
};

type Option = (text: string, earlier: CbcRequest) => CbcRequest;

/** Cbc also has values that say where or how often a technique runs. Here they all mean on. */
const TECHNIQUE = oneOf(["on", "off", "root", "ifmove", "forceon", "more"]);

const onOrOff =
  (setting: string): Option =>
  (text, { set }) => ({ set: addSetting(`${setting}=${TECHNIQUE(text.toLowerCase()) !== "off"}`, set) });

const OPTIONS: Readonly<Record<string, Option>> = {
  import: (text) => ({ model: fileName(text) }),
  "solution solu": (text) => ({ solution: fileName(text) }),
  "mipstart mips": (text) => ({ start: fileName(text) }),
  "seconds sec": (text) => ({ timeLimit: nonnegative(text) }),
  "ratioGap ratio": (text) => ({ gap: nonnegative(text) }),
  "allowableGap allow": (text) => ({ absoluteGap: nonnegative(text) }),
  "maxNodes maxN": (text) => ({ nodeLimit: wholeFrom(0)(text) }),
  threads: (text) => ({ threads: Math.max(1, wholeFrom(0)(text)) }),
  "randomSeed randomS randomCbcSeed randomC": (text) => ({ seed: wholeFrom(0)(text) }),
  "logLevel log": (text) => ({ quiet: wholeFrom(0)(text) === 0 }),
  printingOptions: (text) => ({ printsAll: oneOf(["normal", "all"])(text) === "all" }),
  // Time is always by the clock, which on one thread differs little from the processor's.
  timeMode: (text) => (oneOf(["elapsed", "cpu"])(text), {}),
  "strongBranching strong": (text, { set }) => ({ set: { ...set, strongBranching: wholeFrom(0)(text) > 0 } }),
  presolve: onOrOff("presolve"),
  "cuts cutsOnOff": onOrOff("cuts"),
  "heuristics heuristicsOnOff": onOrOff("heuristics"),
  "gomory gomoryCuts": onOrOff("cuts.gomory"),
  "knapsack knapsackCuts": onOrOff("cuts.knapsackCover"),
  "probing probingCuts": onOrOff("presolve.probing"),
};

const namesOf = (table: object): string =>
  Object.keys(table)
    .map((names) => names.split(" ")[0])
    .join(", ");

export const CBC_USAGE = `Usage: zerogap-cbc MODEL [options] -solve [-solution FILE]
Without a value: ${namesOf(SWITCHES)}
With a value: ${namesOf(OPTIONS)}`;

function lookUp<T>(table: Readonly<Record<string, T>>, word: string): T | undefined {
  const name = word.replace(/^--?/, "").toLowerCase();
  return Object.entries(table).find(([names]) => names.toLowerCase().split(" ").includes(name))?.[1];
}

export function parseCbcArguments(args: readonly string[]): CbcRequest {
  let request: CbcRequest = {};
  for (let k = 0; k < args.length; k++) {
    const [word, earlier] = [args[k], request];
    const option = lookUp(OPTIONS, word);
    let change = option ? valueOf(word, args[++k] ?? "", (text) => option(text, earlier)) : lookUp(SWITCHES, word);
    if (k === 0 && !word.startsWith("-")) change ??= { model: word };
    if (!change) throw new UserError(`error: the option "${word}" is not supported\n${CBC_USAGE}`);
    request = { ...request, ...change };
  }
  return request;
}
