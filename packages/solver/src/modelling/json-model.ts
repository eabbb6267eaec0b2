/**
 * The models of the packages javascript-lp-solver and YALPS. In both, a variable has named attributes, and the objective
 * and the constraints are totals of one attribute each. They differ in their other keys, and in the default direction.
 */
import type { Settings } from "../settings.js";
import { type Expression, sum, type Variable } from "./expression.js";
import { entriesOf, type Entry, type Fields, fieldsOf, finite, isGiven, type Key, keyOf } from "./json/fields.js";
import { KeySpace, uniqueNames } from "./json/key-space.js";
import { nearestName } from "./json/nearest-name.js";
import { JsonWarnings } from "./json/warnings.js";
import { isIterable, ModelError, shown } from "./mistakes.js";
import { Model } from "./model.js";

/** A model as plain data, in the form that YALPS and javascript-lp-solver take. */
export interface JsonModel {
  readonly model: Model;
  /** What the JSON says about solving it. Pass it on to `solve`. */
  readonly options: { readonly timeLimit?: number; readonly gap?: number; readonly settings?: Settings };
  /** What is probably a mistake, or is read differently by the package that the model was written for. */
  readonly warnings: readonly { readonly message: string }[];
}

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
  const isLpSolver = LP_SOLVER_KEYS.some((key) => isGiven((given as Fields | undefined)?.[key]));
  const fields = fieldsOf(given, [...SHARED_KEYS, ...(isLpSolver ? LP_SOLVER_KEYS : YALPS_KEYS)], "the model");
  const reader = new JsonReader(fields, isLpSolver);
  return { model: reader.read(), options: optionsOf(fields), warnings: reader.warnings.list };
}

type Goal = [attribute: Key | undefined, sense: "minimize" | "maximize"];

class JsonReader {
  readonly warnings = new JsonWarnings();
  private readonly model = new Model();
  private readonly variables: readonly { readonly key: Key; readonly attributes: readonly Entry[] }[];
  private readonly constraints: readonly Entry[];
  private readonly goal: Goal;
  private readonly attributeKeys: KeySpace;
  /** By attribute: each variable's amount. It need be a number only if the attribute is totalled. */
  private readonly amounts = new Map<Key, Map<Variable, unknown>>();

  constructor(
    private readonly fields: Fields,
    private readonly isLpSolver: boolean,
  ) {
    this.variables = entriesOf(fields.variables, "variables").map(([key, attributes]) => ({
      key,
      attributes: entriesOf(attributes, `variables.${key}`),
    }));
    this.constraints = entriesOf(fields.constraints, "constraints");
    this.goal = isLpSolver ? lpSolverObjective(fields) : yalpsObjective(fields);
    const lists = [this.constraints, ...this.variables.map(({ attributes }) => attributes)];
    this.attributeKeys = new KeySpace(
      lists.map((entries) => entries.map(([key]) => key)),
      this.warnings,
    );
  }

  read(): Model {
    const { model } = this;
    this.declareVariables();
    const [attribute, sense] = this.goal;
    model[sense](this.objective(attribute));
    const limits = this.limits();
    const names = uniqueNames([...limits.keys()], "constraint", this.warnings);
    [...limits].forEach(([key, { lower, upper }], i) =>
      model.add(names[i], this.total(key, "constraint").between(lower, upper)),
    );
    return model;
  }

  /** As in YALPS, a key that is listed twice makes two variables. */
  private declareVariables(): void {
    const { model, amounts, warnings } = this;
    const given = this.variables.map(({ key }) => key);
    const space = new KeySpace([given], warnings);
    const keys = given.map((key) => space.identify(key));
    const names = uniqueNames(keys, "variable", warnings);
    const [binaries, ints, integers, unrestricted] = ["binaries", "ints", "integers", "unrestricted"].map((field) =>
      this.members(field, new Set(keys), space),
    );
    keys.forEach((key, j) => {
      const lower = unrestricted.has(key) ? -Infinity : 0;
      const name = names[j];
      let variable: Variable;
      if (binaries.has(key)) variable = lower === 0 ? model.binary(name) : model.integer(name, { lower, upper: 1 });
      else variable = (ints.has(key) || integers.has(key) ? model.integer : model.continuous)(name, { lower });
      for (const [written, amount] of this.variables[j].attributes) {
        const attribute = this.attributeKeys.identify(written);
        amounts.set(attribute, (amounts.get(attribute) ?? new Map<Variable, unknown>()).set(variable, amount));
      }
    });
  }

  /** A set of variables is true for all, a list of keys, or an object with a flag for each. */
  private members(field: string, all: ReadonlySet<Key>, space: KeySpace): ReadonlySet<Key> {
    const given = this.fields[field];
    if (!isGiven(given) || given === false) return new Set();
    let members = all;
    if (isIterable(given)) members = new Set(Array.from(given, (key) => space.identify(keyOf(key, field))));
    else if (given !== true) {
      members = new Set(entriesOf(given, field).flatMap(([key, flag]) => (flag ? [space.identify(key)] : [])));
    }
    const stranger = [...members].find((key) => !all.has(key));
    if (stranger !== undefined) throw new ModelError(`${field} lists ${shown(stranger)}, which is not a variable`);
    if (this.isLpSolver && members.size > 0 && (given === true || isIterable(given))) {
      const example = `{ ${shown(String([...members][0]))}: 1 }`;
      const message = `${field} is applied, but javascript-lp-solver ignores it unless it is an object such as ${example}`;
      this.warnings.add("lists", field, () => message);
    }
    return members;
  }

  /** As in both packages, `equal` overrides `min` and `max`. As in YALPS, all the entries for one key apply. */
  private limits(): Map<Key, { lower: number; upper: number }> {
    const limits = new Map<Key, { lower: number; upper: number }>();
    for (const [written, entry] of this.constraints) {
      const where = `constraints.${written}`;
      const fields = fieldsOf(entry, ["min", "max", "equal"], where);
      const limit = (side: string, none: number): number => {
        const used = isGiven(fields.equal) ? "equal" : side;
        return !isGiven(fields[used]) || fields[used] === none ? none : finite(fields[used], `${where}.${used}`);
      };
      if (this.isLpSolver && [fields.min, fields.max, fields.equal].includes(null)) {
        const message = `the null in ${where} is taken as no limit, but javascript-lp-solver takes it as 0`;
        this.warnings.add("null limits", where, () => message);
      }
      const key = this.attributeKeys.identify(written);
      const { lower = -Infinity, upper = Infinity } = limits.get(key) ?? {};
      limits.set(key, {
        lower: Math.max(lower, limit("min", -Infinity)),
        upper: Math.min(upper, limit("max", Infinity)),
      });
    }
    return limits;
  }

  /** javascript-lp-solver also takes a variable's name. */
  private objective(written: Key | undefined): Expression {
    if (written === undefined) {
      const [sense, goal] = this.isLpSolver ? ["opType", "optimize"] : ["direction", "objective"];
      const describe = (): string => `the model has ${sense} but no ${goal}, so its objective is always 0`;
      if (isGiven(this.fields[sense])) this.warnings.add("objective", goal, describe);
      return sum([]);
    }
    const key = this.attributeKeys.identify(written);
    const itself = this.isLpSolver && !this.amounts.has(key) && this.model.variables.find(({ name }) => name === key);
    return itself || this.total(key, "objective");
  }

  private total(key: Key, role: "objective" | "constraint"): Expression {
    const amounts = this.amounts.get(key);
    if (!amounts) this.warnings.add(role, String(key), () => this.unmentioned(key, role));
    const terms: Expression[] = [];
    for (const [variable, amount] of amounts ?? []) {
      const where = `variables.${variable.name}.${key}`;
      if (amount === null) this.warnings.add("null amounts", where, () => `${where} is null, and is taken as 0`);
      else if (amount !== undefined) terms.push(variable.times(finite(amount, where)));
    }
    return sum(terms);
  }

  private unmentioned(key: Key, role: string): string {
    const name = String(key);
    const fact = `no variable has the attribute ${shown(key)}, so that ${role} is always 0`;
    if (this.variables.some((variable) => variable.key === key)) {
      return `${fact}; if you mean the variable, give it the attribute ${shown(key)}: 1`;
    }
    const near = nearestName(name, Array.from(this.amounts.keys(), String));
    return near === undefined ? fact : `${fact}; did you mean ${shown(near)}?`;
  }
}

function lpSolverObjective({ optimize, opType }: Fields): Goal {
  if (isGiven(optimize) && typeof optimize === "object") {
    const goals = entriesOf(optimize, "optimize");
    if (goals.length === 1) return lpSolverObjective({ optimize: goals[0][0], opType: goals[0][1] });
    throw new ModelError("optimize must name one objective: a compromise between several is not supported");
  }
  if (isGiven(opType) && opType !== "min" && opType !== "max") {
    throw new ModelError(`opType must be "min" or "max", not ${shown(opType)}`);
  }
  return [isGiven(optimize) ? String(optimize) : undefined, opType === "max" ? "maximize" : "minimize"];
}

function yalpsObjective({ objective, direction }: Fields): Goal {
  if (isGiven(direction) && direction !== "minimize" && direction !== "maximize") {
    throw new ModelError(`direction must be "minimize" or "maximize", not ${shown(direction)}`);
  }
  return [
    isGiven(objective) ? keyOf(objective, "objective") : undefined,
    direction === "minimize" ? direction : "maximize",
  ];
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
