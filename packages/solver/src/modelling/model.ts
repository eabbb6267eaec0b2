import type { Problem, Sense } from "@zerogap/model";
import type { Constraint } from "./constraint.js";
import { Condition, expectOwner, type Operand, operand, termsOf, type Variable } from "./expression.js";
import { expectKeys, expectName, isIterable, ModelError, shown } from "./mistakes.js";
import { ModelData, type StatedObjective } from "./model-data.js";
import { snapshotOf } from "./snapshot.js";
import { type Declaration, declaration } from "./variable-family.js";

export interface ConstraintOptions {
  /** The constraint holds only if this binary variable is 1. */
  readonly when?: Variable;
  /** The constraint holds only if this binary variable is 0. */
  readonly unless?: Variable;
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
  /** Whole numbers from 0 to Infinity, unless bounds are given. */
  readonly integer: Declaration = declaration(this.data, "integer");
  /** 0 or 1. */
  readonly binary: Declaration = declaration(this.data, "binary");
  /** Either 0, or within the bounds. */
  readonly semiContinuous: Declaration = declaration(this.data, "semiContinuous");
  /** Either 0, or a whole number within the bounds. */
  readonly semiInteger: Declaration = declaration(this.data, "semiInteger");

  /** In the order of a result's `values`. */
  get variables(): Variable[] {
    return this.data.variables.slice();
  }

  /** In the order of a result's `activities` and `duals`. */
  get constraints(): Constraint[] {
    return [...this.data.constraints.values()];
  }

  /** The variable of this name. Throws if there is none. */
  variable(name: string): Variable {
    return this.data.variablesByName.get(name) ?? missing("variable", name);
  }

  /** The constraint of this name. Throws if there is none. */
  constraint(name: string): Constraint {
    return this.data.constraints.get(name) ?? missing("constraint", name);
  }

  /** Adds a constraint, under a name that no other constraint has. */
  add(name: string, condition: Condition, options?: ConstraintOptions): Constraint;
  /** Adds a constraint, and makes up its name. */
  add(condition: Condition, options?: ConstraintOptions): Constraint;
  add(first: unknown, second?: unknown, third?: unknown): Constraint {
    const isNamed = typeof first === "string" || second instanceof Condition;
    const name = isNamed && !(first instanceof Condition) ? (first as string) : undefined;
    if (isNamed) expectName(name, "a constraint");
    const condition = isNamed ? second : first;
    const options = (isNamed ? third : second) as ConstraintOptions | undefined;
    const what = name === undefined ? "a constraint" : `the constraint ${name}`;
    if (!(condition instanceof Condition)) {
      throw new ModelError(`${what} must be a comparison made by atMost, atLeast, equals or between`);
    }
    expectOwner(condition.expression, this.data);
    const indicator = options === undefined ? undefined : this.indicatorOf(options, what);
    const constraint = this.data.addConstraint(name, termsOf(condition.expression), condition.lower, condition.upper);
    constraint.indicator = indicator;
    return constraint;
  }

  /** Takes a constraint out, and frees its name. */
  remove(constraint: Constraint): void {
    this.data.expectConstraint(constraint);
    this.data.constraints.delete(constraint.name);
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

  /** The model as it is now, with its first objective, for `writeModel` or the other packages. */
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
    this.data.objectives = [...earlier, { sense, terms: termsOf(expression), offset: expression.constant, tolerance }];
    return this;
  }

  private indicatorOf(options: ConstraintOptions, what: string): Constraint["indicator"] {
    expectKeys(options, ["when", "unless"], what);
    const [key, another] = Object.keys(options) as (keyof ConstraintOptions)[];
    if (key === undefined) return undefined;
    if (another) throw new ModelError(`${what} can have when or unless, but not both`);
    const variable = options[key];
    const data: ModelData = this.data;
    data.expectVariable(variable, `"${key}" of ${what}`);
    if (variable.kind !== "binary") throw new ModelError(`${what} depends on ${variable.name}, which is not binary`);
    return { column: variable.column, value: key === "when" ? 1 : 0 };
  }

  private addSet(name: string, type: 1 | 2, variables: Iterable<Variable>): void {
    const data: ModelData = this.data;
    expectName(name, "a set");
    if (data.sets.has(name)) throw new ModelError(`there is already a set named ${shown(name)}`);
    if (!isIterable(variables)) throw new ModelError(`the set ${name} takes a list, not ${shown(variables)}`);
    const columns = new Set<number>();
    for (const variable of variables) {
      data.expectVariable(variable, `the set ${name}`);
      if (columns.has(variable.column)) throw new ModelError(`the set ${name} has ${variable.name} twice`);
      columns.add(variable.column);
    }
    data.sets.set(name, { name, type, columns: [...columns] });
  }
}

function missing(what: string, name: string): never {
  throw new ModelError(`there is no ${what} named ${shown(name)}`);
}
