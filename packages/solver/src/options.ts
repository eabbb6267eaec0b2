import type { MipOptions, MipProgress } from "@zerogap/branch-and-cut";
import type { Basis, SparseRow } from "@zerogap/model";
import { describeSettings, type Settings } from "./settings.js";

export const METHODS = ["auto", "dual", "primal", "barrier"] as const;
/** How an LP is solved. */
export type Method = (typeof METHODS)[number];

/** The options for solving a `Problem`. */
export interface SolveOptions extends Pick<
  MipOptions,
  "target" | "cutoff" | "solutionLimit" | "separator" | "heuristic" | "branch" | "priorities"
> {
  /** In seconds. Default: none. */
  readonly timeLimit?: number;
  /** A MIP is solved once no solution can be better than the best known by this share of its objective. Default 1e-4. */
  readonly gap?: number;
  /**
   * A MIP is also solved once no solution can be better than the best known by this much. Default: at most 1e-6 of the
   * smallest cost, plus the objective's rounding error.
   */
  readonly absoluteGap?: number;
  /** Default: none. */
  readonly nodeLimit?: number;
  /** The bytes that a MIP's open nodes may hold (default 1e9), and a barrier's factor (default and most: 2e9). */
  readonly memoryLimit?: number;
  /**
   * The most threads to use. Default: 1 for `solve`, which in a browser uses no more, and every core for `solveAsync`. With
   * more than one, a solve that lasts beyond a fraction of a second may end at another, equally good, solution each time.
   */
  readonly threads?: number;
  /** For an LP, and for the first LP of a MIP. Default "auto": the dual simplex, then the barrier if that looks faster. */
  readonly method?: Method;
  /** Another seed gives another, equally valid, search. Default 0. */
  readonly seed?: number;
  /** A MIP solution to start from, by column. NaN marks a value left open. */
  readonly start?: ArrayLike<number>;
  /** An LP basis to start from, such as that of an earlier result. Presolve and the barrier are then left out. */
  readonly basis?: Basis;
  /** Whether the result of an optimal LP has `ranging`. Default false. */
  readonly ranging?: boolean;
  /** How many of a MIP's best solutions, each with other integer values, to list in `solutions`. Default: no list. */
  readonly solutions?: number;
  /** Sees each solution before it is accepted, and returns further rows: at least one that it violates, to reject it. */
  readonly lazy?: (values: Float64Array) => readonly SparseRow[];
  readonly settings?: Settings;
  /** Whether to print the command's log with `console.log`. Default false. */
  readonly log?: boolean;
  /** Sees each event. If it returns "stop", the solve ends as "aborted", with the best solution so far. */
  readonly onProgress?: (progress: Progress) => unknown;
}

export type LpProgress =
  | { readonly kind: "lpPresolved"; readonly rows: number; readonly columns: number; readonly nonzeros: number }
  | { readonly kind: "lpMethod"; readonly method: Exclude<Method, "auto"> };

/** Further kinds may be added, so ignore those that you do not know. */
export type Progress = (LpProgress | MipProgress | { readonly kind: "working" }) & { readonly seconds: number };

/** An option that does not exist, or a value that it cannot take. */
export class OptionError extends RangeError {
  override readonly name = "OptionError";
}

const isNonnegative = (value: unknown): boolean => typeof value === "number" && value >= 0;
const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

const RULES: Record<keyof SolveOptions, readonly [expected: string, accepts: (value: unknown) => boolean]> = {
  timeLimit: ["a number of seconds, 0 or more", isNonnegative],
  gap: ["a finite number, 0 or more", (value) => isNonnegative(value) && value !== Infinity],
  absoluteGap: ["a finite number, 0 or more", (value) => isNonnegative(value) && value !== Infinity],
  target: ["a finite number", Number.isFinite],
  cutoff: ["a finite number", Number.isFinite],
  solutionLimit: ["a whole number, 1 or more", (value) => Number.isInteger(value) && (value as number) >= 1],
  nodeLimit: ["a number, 0 or more", isNonnegative],
  memoryLimit: ["a number of bytes, 0 or more", isNonnegative],
  threads: ["a whole number, 1 or more", (value) => Number.isInteger(value) && (value as number) >= 1],
  method: [`one of ${METHODS.join(", ")}`, (value) => METHODS.includes(value as Method)],
  seed: ["a whole number", Number.isInteger],
  start: ["an array of numbers", (value) => Array.isArray(value) || ArrayBuffer.isView(value)],
  basis: ["the basis of a result", (value) => isObject(value) && "columns" in value && "rows" in value],
  ranging: ["true or false", (value) => typeof value === "boolean"],
  solutions: ["a whole number, 1 or more", (value) => Number.isInteger(value) && (value as number) >= 1],
  lazy: ["a function", (value) => typeof value === "function"],
  separator: ["a function", (value) => typeof value === "function"],
  heuristic: ["a function", (value) => typeof value === "function"],
  branch: ["a function", (value) => typeof value === "function"],
  priorities: ["an array of numbers", (value) => Array.isArray(value) || ArrayBuffer.isView(value)],
  log: ["true or false", (value) => typeof value === "boolean"],
  settings: ["an object", isObject],
  onProgress: ["a function", (value) => typeof value === "function"],
};

const shown = (value: unknown): string => (typeof value === "string" ? `"${value}"` : String(value));

export function validateOptions(options: SolveOptions): void {
  if (!isObject(options)) throw new OptionError(`the options must be an object, not ${String(options)}`);
  for (const [name, value] of Object.entries(options)) {
    if (name === "signal") throw new OptionError("a synchronous solve cannot see a signal; use solveAsync");
    if (!Object.hasOwn(RULES, name)) {
      if (describeSettings().some((setting) => setting.name === name))
        throw new OptionError(`there is no option "${name}"; it is a setting, so write settings: { ${name}: ... }`);
      throw new OptionError(`there is no option "${name}"; choose from ${Object.keys(RULES).join(", ")}`);
    }
    const [expected, accepts] = RULES[name as keyof SolveOptions];
    if (value !== undefined && !accepts(value))
      throw new OptionError(`${name} must be ${expected}, not ${shown(value)}`);
  }
  for (const [name, value] of Object.entries(options.settings ?? {})) {
    const setting = describeSettings().find((known) => known.name === name);
    if (!setting) throw new OptionError(`there is no setting "${name}"; zerogap help settings lists them`);
    if (value !== undefined && !setting.values.includes(value)) {
      throw new OptionError(`the setting ${name} must be one of ${setting.values.join(", ")}, not ${shown(value)}`);
    }
  }
}
