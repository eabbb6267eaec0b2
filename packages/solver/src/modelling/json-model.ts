/**
 * The models of the packages javascript-lp-solver and YALPS. In both, a variable has named attributes, and the objective
 * and the constraints are totals of one attribute each. They differ in their other keys, and in the default direction.
 */
import type { Settings } from "../settings.js";
import { type Expression, sum, type Variable } from "./expression.js";
import { isIterable, ModelError, shown } from "./mistakes.js";
import { Model } from "./model.js";

export interface JsonModel {
  readonly model: Model;
  /** What the JSON says about solving it. Pass it on to `solve`. */
  readonly options: { readonly timeLimit?: number; readonly gap?: number; readonly settings?: Settings };
}

type Fields = Readonly<Record<string, unknown>>;

const SHARED_KEYS = ["name", "constraints", "variables", "binaries"];
const LP_SOLVER_KEYS = ["optimize", "opType", "ints", "unrestricted", "timeout", "tolerance", "options"];
const YALPS_KEYS = ["direction", "objective", "integers"];
/** The last two steer only that package's own algorithm, and mean nothing for the answer. */
const LP_SOLVER_OPTIONS = ["timeout", "tolerance", "presolve", "exitOnCycles", "useMIRCuts"];

/**
 * Takes a model of javascript-lp-solver or YALPS, as an object or as JSON text. A key that is not supported throws a
 * `ModelError`, and text that is not JSON a `SyntaxError`.
 */
export function readJsonModel(json: object | string): JsonModel {
  const given: unknown = typeof json === "string" ? JSON.parse(json) : json;
  const isLpSolver = LP_SOLVER_KEYS.some((key) => (given as Fields | undefined)?.[key] !== undefined);
  const fields = fieldsOf(given, [...SHARED_KEYS, ...(isLpSolver ? LP_SOLVER_KEYS : YALPS_KEYS)], "the model");
  const model = new Model();
  const totals = declareVariables(model, fields);
  for (const [name, { lower, upper }] of limitsOf(fields.constraints)) {
    model.add(name, sum(totals.get(name) ?? []).between(lower, upper));
  }
  const [attribute, sense] = isLpSolver ? lpSolverObjective(fields) : yalpsObjective(fields);
  const itself = isLpSolver ? model.variables.filter(({ name }) => name === attribute) : [];
  model[sense](sum((attribute === undefined ? [] : totals.get(attribute)) ?? itself));
  return { model, options: optionsOf(fields) };
}

/** Returns the terms of each attribute. */
function declareVariables(model: Model, fields: Fields): Map<string, Expression[]> {
  const variables = entriesOf(fields.variables, "variables");
  const names = new Set(variables.map(([name]) => name));
  const [binaries, ints, integers, unrestricted] = ["binaries", "ints", "integers", "unrestricted"].map((key) =>
    membersOf(fields[key], names, key),
  );
  const totals = new Map<string, Expression[]>();
  for (const [name, attributes] of variables) {
    const lower = unrestricted.has(name) ? -Infinity : 0;
    let variable: Variable;
    if (binaries.has(name)) variable = lower === 0 ? model.binary(name) : model.integer(name, { lower, upper: 1 });
    else variable = (ints.has(name) || integers.has(name) ? model.integer : model.continuous)(name, { lower });
    for (const [attribute, amount] of new Map(entriesOf(attributes, `variables.${name}`))) {
      if (amount === undefined) continue;
      const terms = totals.get(attribute) ?? [];
      totals.set(attribute, terms);
      terms.push(variable.times(finite(amount, `variables.${name}.${attribute}`)));
    }
  }
  return totals;
}

/** As in both packages, `equal` overrides `min` and `max`. As in YALPS, all the entries for one name apply. */
function limitsOf(constraints: unknown): Map<string, { lower: number; upper: number }> {
  const limits = new Map<string, { lower: number; upper: number }>();
  for (const [name, entry] of entriesOf(constraints, "constraints")) {
    const fields = fieldsOf(entry, ["min", "max", "equal"], `constraints.${name}`);
    const limit = (key: string, none: number): number => {
      const used = fields.equal === undefined ? key : "equal";
      return fields[used] === undefined || fields[used] === none
        ? none
        : finite(fields[used], `constraints.${name}.${used}`);
    };
    const { lower = -Infinity, upper = Infinity } = limits.get(name) ?? {};
    limits.set(name, {
      lower: Math.max(lower, limit("min", -Infinity)),
      upper: Math.min(upper, limit("max", Infinity)),
    });
  }
  return limits;
}

type Goal = [attribute: string | undefined, sense: "minimize" | "maximize"];

function lpSolverObjective({ optimize, opType = "min" }: Fields): Goal {
  if (typeof optimize === "object") {
    const goals = entriesOf(optimize, "optimize");
    if (goals.length === 1) return lpSolverObjective({ optimize: goals[0][0], opType: goals[0][1] });
    throw new ModelError("optimize must name one objective: a compromise between several is not supported");
  }
  if (opType !== "min" && opType !== "max") throw new ModelError(`opType must be "min" or "max", not ${shown(opType)}`);
  return [optimize === undefined ? undefined : String(optimize), opType === "min" ? "minimize" : "maximize"];
}

function yalpsObjective({ objective, direction = "maximize" }: Fields): Goal {
  if (direction !== "minimize" && direction !== "maximize") {
    throw new ModelError(`direction must be "minimize" or "maximize", not ${shown(direction)}`);
  }
  return [objective === undefined ? undefined : nameOf(objective, "objective"), direction];
}

function optionsOf(fields: Fields): JsonModel["options"] {
  const options = fieldsOf(fields.options ?? {}, LP_SOLVER_OPTIONS, "options");
  const timeout = options.timeout || fields.timeout;
  const tolerance = fields.tolerance || options.tolerance;
  return {
    ...(timeout ? { timeLimit: finite(timeout, "timeout") / 1000 } : {}),
    ...(tolerance ? { gap: finite(tolerance, "tolerance") } : {}),
    ...(options.presolve === false ? { settings: { presolve: false } } : {}),
  };
}

/** A set of variables is true for all, a list of names, or an object with a flag for each. */
function membersOf(given: unknown, names: Set<string>, where: string): Set<string> {
  if (given === undefined || typeof given === "boolean") return given ? names : new Set();
  const members = isIterable(given)
    ? Array.from(given, (key) => nameOf(key, where))
    : entriesOf(given, where).flatMap(([name, flag]) => (flag ? [name] : []));
  const stranger = members.find((name) => !names.has(name));
  if (stranger !== undefined) throw new ModelError(`${where} lists ${shown(stranger)}, which is not a variable`);
  return new Set(members);
}

function fieldsOf(given: unknown, supported: readonly string[], where: string): Fields {
  if (typeof given !== "object" || given === null || isIterable(given)) {
    throw new ModelError(`${where} must be an object, not ${shown(given)}`);
  }
  const unknown = Object.entries(given).find(([key, value]) => value !== undefined && !supported.includes(key));
  if (!unknown) return given as Fields;
  throw new ModelError(`${where} has the key "${unknown[0]}", which is not supported; use ${supported.join(", ")}`);
}

function entriesOf(given: unknown, where: string): [string, unknown][] {
  if (typeof given !== "object" || given === null) {
    throw new ModelError(`${where} must be an object or a list of pairs, not ${shown(given)}`);
  }
  if (!isIterable(given)) return Object.entries(given);
  return Array.from(given, (pair) => {
    if (!Array.isArray(pair) || pair.length !== 2) throw new ModelError(`${where} must list [key, value] pairs`);
    return [nameOf(pair[0], where), pair[1]];
  });
}

function nameOf(key: unknown, where: string): string {
  if (typeof key === "string" || typeof key === "number") return String(key);
  throw new ModelError(`${where} has ${shown(key)} as a name; use a string or a number`);
}

function finite(value: unknown, where: string): number {
  if (!Number.isFinite(value)) throw new ModelError(`${where} must be a finite number, not ${shown(value)}`);
  return value as number;
}
