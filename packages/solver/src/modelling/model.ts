import type { Problem, Sense } from "@zerogap/model";
import type { Constraint } from "./constraint.js";
import { Condition, expectOwner, type Operand, operand, termsOf, Variable } from "./expression.js";
import type { Statement } from "./formula.js";
import { loadProblem } from "./from-problem.js";
import { expectKeys, expectName, isIterable, ModelError, shown } from "./mistakes.js";
import { ModelData, type StatedObjective } from "./model-data.js";
import { snapshotOf } from "./snapshot.js";
import { type Declaration, declaration } from "./variable-family.js";

export interface ConstraintOptions {
  /** The constraint holds only if this binary variable is 1. */
  readonly when?: Variable;
  /** The constraint holds only if this binary variable is 0. */
  readonly unless?: Variable;
  /** Makes the constraint soft: each unit of its shortfall worsens the first objective by this much. */
  readonly penalty?: number;
}

export interface ObjectiveOptions {
  /** The share of its best value that this objective may lose for the sake of later ones. Default 0. */
  readonly tolerance?: number;
}

/** A linear or mixed-integer program, to be built, solved, edited and solved again. */
export class Model {
  /** @internal */
  readonly data = new ModelData();

  /** From 0 to Infinity, unless bounds are given. */
  readonly continuous: Declaration = declaration(this.data, "continuous");
  /** Integers from 0 to Infinity, unless bounds are given. */
  readonly integer: Declaration = declaration(this.data, "integer");
  /** 0 or 1. */
  readonly binary: Declaration = declaration(this.data, "binary");
  /** Either 0, or within the bounds. */
  readonly semiContinuous: Declaration = declaration(this.data, "semiContinuous");
  /** Either 0, or an integer within the bounds. */
  readonly semiInteger: Declaration = declaration(this.data, "semiInteger");

  /** An empty model, perhaps with a name for its files, or one with the content of a problem or of another model. */
  constructor(source?: string | Problem | Model) {
    if (source instanceof Model) this.data.copyFrom(source.data);
    else if (typeof source === "string" && !source.includes("\n")) this.data.titles = { name: source };
    else if (typeof source === "object" && source?.matrix) loadProblem(this.data, source);
    else if (typeof (source ?? {}) !== "object" || Object.keys(source ?? {}).length > 0) {
      throw new ModelError("new Model takes a name, a Problem or a Model; for a file see readModel or readJsonModel");
    }
  }

  /** In the order of a result's `values`. */
  get variables(): Variable[] {
    return [...this.data.variables.values()];
  }

  /** In the order of a result's `activities` and `duals`. */
  get constraints(): Constraint[] {
    return [...this.data.constraints.values()];
  }

  /** The variable of this name. Throws if there is none. */
  variable(name: string): Variable {
    return this.data.variables.get(name) ?? missing("variable", name);
  }

  /** The constraint of this name. Throws if there is none. */
  constraint(name: string): Constraint {
    return this.data.constraints.get(name) ?? missing("constraint", name);
  }

  /** Adds a constraint, under a name that no other constraint has. */
  add(name: string, condition: Condition, options?: ConstraintOptions): Constraint;
  /** Adds each of a list, as `name(0)`, `name(1)` and so on. */
  add(name: string, conditions: Iterable<Condition>, options?: ConstraintOptions): Constraint[];
  /** Adds each of a list, and makes up their names. */
  add(conditions: Iterable<Condition>, options?: ConstraintOptions): Constraint[];
  /** Adds a constraint, and makes up its name. */
  add(condition: Condition, options?: ConstraintOptions): Constraint;
  add(first: unknown, second?: unknown, third?: unknown): Constraint | Constraint[] {
    const isNamed = typeof first === "string" || second instanceof Condition;
    const name = isNamed && !(first instanceof Condition) ? (first as string) : undefined;
    if (isNamed) expectName(name, "a constraint");
    const subject = isNamed ? second : first;
    const options = (isNamed ? third : second) as ConstraintOptions | undefined;
    if (!isIterable(subject)) return this.data.addConstraint(name, this.statementOf(subject, options, name));
    const entries = Array.from(subject, (condition, k) => {
      const own = name && `${name}(${k})`;
      if (own && this.data.constraints.has(own)) throw new ModelError(`there is already a constraint named "${own}"`);
      return [own, this.statementOf(condition, options, own)] as const;
    });
    return entries.map(([own, statement]) => this.data.addConstraint(own, statement));
  }

  /** Takes out a constraint, a variable or a list of them, and frees their names. A variable then counts as 0. */
  remove(subject: Constraint | Variable | Iterable<Constraint | Variable>): void {
    const parts = isIterable(subject) ? [...subject] : [subject];
    for (const part of parts) {
      if (part instanceof Variable) this.data.expectRemovable(part);
      else this.data.expectConstraint(part);
    }
    for (const part of parts) {
      if (part instanceof Variable) this.data.removeVariable(part);
      else this.data.constraints.delete(part.name);
    }
  }

  /** At most one of the variables is nonzero. */
  sos1(name: string, variables: Iterable<Variable>): void {
    this.addSet(name, 1, variables);
  }

  /** At most two of the variables are nonzero, and those are neighbours in the order given. */
  sos2(name: string, variables: Iterable<Variable>): void {
    this.addSet(name, 2, variables);
  }

  /** Replaces all earlier objectives. */
  minimize(objective: Operand, options: ObjectiveOptions = {}): this {
    return this.setObjective([], "minimize", objective, options);
  }

  /** Replaces all earlier objectives. */
  maximize(objective: Operand, options: ObjectiveOptions = {}): this {
    return this.setObjective([], "maximize", objective, options);
  }

  /** Decides among the solutions that are best for the objectives so far. */
  thenMinimize(objective: Operand, options: ObjectiveOptions = {}): this {
    return this.setObjective(this.data.objectives, "minimize", objective, options);
  }

  /** Decides among the solutions that are best for the objectives so far. */
  thenMaximize(objective: Operand, options: ObjectiveOptions = {}): this {
    return this.setObjective(this.data.objectives, "maximize", objective, options);
  }

  /** A model that can be edited and solved apart from this one. Find its variables and constraints by name. */
  copy(): Model {
    return new Model(this);
  }

  /** The model as it is now, with its first objective. Any helper columns and rows follow the model's own. */
  toProblem(): Problem {
    return snapshotOf(this.data).problem;
  }

  private setObjective(earlier: StatedObjective[], sense: Sense, objective: Operand, options: ObjectiveOptions): this {
    const expression = operand(objective, "the objective");
    expectOwner(expression, this.data);
    expectKeys(options, ["tolerance"], "the objective");
    const { tolerance = 0 } = options;
    if (!Number.isFinite(tolerance) || tolerance < 0) {
      throw new ModelError(`an objective's tolerance must be a finite number, 0 or more, not ${shown(tolerance)}`);
    }
    const terms = termsOf(expression);
    this.data.expectNoneRemoved(terms);
    const costs = new Map<number, number>();
    terms.index.forEach((id, k) => costs.set(id, terms.value[k]));
    this.data.objectives = [...earlier, { sense, costs, offset: expression.constant, tolerance }];
    return this;
  }

  private statementOf(condition: unknown, options: ConstraintOptions | undefined, name: string | undefined): Statement {
    const what = name === undefined ? "a constraint" : `the constraint ${name}`;
    if (!(condition instanceof Condition)) {
      throw new ModelError(`${what} must be a comparison made by atMost, atLeast, equals or between, or a condition`);
    }
    const { expression, lower, upper, formula } = condition;
    expectOwner(expression, this.data);
    const terms = formula ? { index: [], value: [] } : termsOf(expression);
    this.data.expectNoneRemoved(terms);
    if (options === undefined) return { terms, lower, upper, formula };
    expectKeys(options, ["when", "unless", "penalty"], what);
    const { penalty } = options;
    if (penalty !== undefined && !(Number.isFinite(penalty) && penalty >= 0)) {
      throw new ModelError(`the penalty of ${what} must be a finite number, 0 or more, not ${shown(penalty)}`);
    }
    return { terms, lower, upper, formula, penalty, indicator: this.indicatorOf(options, what) };
  }

  private indicatorOf(options: ConstraintOptions, what: string): Statement["indicator"] {
    const [key, another] = (["when", "unless"] as const).filter((each) => Object.hasOwn(options, each));
    if (key === undefined) return undefined;
    if (another) throw new ModelError(`${what} can have when or unless, but not both`);
    const variable = options[key];
    const data: ModelData = this.data;
    data.expectVariable(variable, `"${key}" of ${what}`);
    if (variable.kind !== "binary") throw new ModelError(`${what} depends on ${variable.name}, which is not binary`);
    return { id: variable.id, value: key === "when" ? 1 : 0 };
  }

  private addSet(name: string, type: 1 | 2, variables: Iterable<Variable>): void {
    const data: ModelData = this.data;
    expectName(name, "a set");
    if (data.sets.has(name)) throw new ModelError(`there is already a set named ${shown(name)}`);
    if (!isIterable(variables)) throw new ModelError(`the set ${name} takes a list, not ${shown(variables)}`);
    const ids = new Set<number>();
    for (const variable of variables) {
      data.expectVariable(variable, `the set ${name}`);
      if (ids.has(variable.id)) throw new ModelError(`the set ${name} has ${variable.name} twice`);
      ids.add(variable.id);
    }
    data.addSet({ name, type, ids: [...ids] });
  }
}

function missing(what: string, name: string): never {
  throw new ModelError(`there is no ${what} named ${shown(name)}`);
}
