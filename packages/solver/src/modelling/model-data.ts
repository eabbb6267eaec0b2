/** What a model holds. Variables and constraints refer to this, and `Model` is its public face. */
import type { Problem, Sense } from "@zerogap/model";
import { Constraint } from "./constraint.js";
import { expectBoundsOfKind, expectOwner, Variable } from "./expression.js";
import type { Statement } from "./formula.js";
import { ModelError, shown } from "./mistakes.js";
import type { Definition, Terms, VariableKind } from "./terms.js";

export interface StatedObjective {
  readonly sense: Sense;
  /** Coefficients by id. */
  readonly costs: Map<number, number>;
  readonly offset: number;
  readonly tolerance: number;
}

export interface StatedSet {
  readonly name: string;
  readonly type: 1 | 2;
  readonly ids: readonly number[];
}

/** Where the last solve ended. */
export interface WarmStart {
  /** By id. */
  values?: Float64Array;
  /** Statuses by id, by serial number of the constraint, and of the helpers in their order. */
  basis?: Readonly<Record<"variables" | "constraints" | "helperColumns" | "helperRows", Uint8Array>>;
}

export class ModelData {
  readonly symbols: (Variable | Definition)[] = [];
  /** In the order of the columns. */
  readonly variables = new Map<string, Variable>();
  /** In the order of the rows. */
  readonly constraints = new Map<string, Constraint>();
  readonly sets = new Map<string, StatedSet>();
  objectives: StatedObjective[] = [];
  titles: Pick<Problem, "name" | "objectiveName"> = {};
  constraintsMade = 0;
  warmStart: WarmStart = {};
  readonly places: number[] = [];
  /** The ids that have ever been an indicator or in a set, so that edits of the others need no search. */
  private readonly tied = new Set<number>();
  private hasRemovedVariables = false;

  addSymbol(symbol: Variable | Definition): number {
    this.places.push(0);
    return this.symbols.push(symbol) - 1;
  }

  addVariable(name: string, kind: VariableKind, lower: number, upper: number): Variable {
    if (this.variables.has(name)) throw new ModelError(`there is already a variable named ${shown(name)}`);
    expectBoundsOfKind(kind, lower, upper, name);
    const variable = new Variable(this, name, kind, lower, upper);
    this.addSymbol(variable);
    this.variables.set(name, variable);
    return variable;
  }

  addConstraint(given: string | undefined, statement: Statement): Constraint {
    const name = given ?? unusedName(`_c${this.constraintsMade}`, this.constraints);
    if (this.constraints.has(name)) throw new ModelError(`there is already a constraint named ${shown(name)}`);
    const constraint = new Constraint(this, name, statement);
    if (statement.indicator) this.tied.add(statement.indicator.id);
    this.constraints.set(name, constraint);
    this.constraintsMade++;
    return constraint;
  }

  addSet(set: StatedSet): void {
    this.sets.set(set.name, set);
    for (const id of set.ids) this.tied.add(id);
  }

  /** Runs `declare`, and takes back the variables that it added if it throws. */
  allOrNone<T>(declare: () => T): T {
    const count = this.symbols.length;
    try {
      return declare();
    } catch (error) {
      for (const symbol of this.symbols.splice(count))
        if (symbol instanceof Variable) this.variables.delete(symbol.name);
      throw error;
    }
  }

  /** Its terms stay where they are, and count as 0. */
  removeVariable(variable: Variable): void {
    this.variables.delete(variable.name);
    variable.isRemoved = this.hasRemovedVariables = true;
  }

  setCost(variable: Variable, cost: number): void {
    this.expectVariable(variable, "setCost");
    this.objectives[0] ??= { sense: "minimize", costs: new Map(), offset: 0, tolerance: 0 };
    if (cost === 0) this.objectives[0].costs.delete(variable.id);
    else this.objectives[0].costs.set(variable.id, cost);
  }

  /** Fills this, which is empty, with a copy that has the same ids and serial numbers. */
  copyFrom(source: ModelData): void {
    for (const symbol of source.symbols) {
      if (!(symbol instanceof Variable)) this.addSymbol(symbol);
      else {
        const copy = this.addVariable(symbol.name, symbol.kind, symbol.lower, symbol.upper);
        if (symbol.isRemoved) this.removeVariable(copy);
      }
    }
    for (const { name, serial, statement } of source.constraints.values()) {
      this.constraintsMade = serial;
      this.addConstraint(name, statement);
    }
    this.constraintsMade = source.constraintsMade;
    for (const set of source.sets.values()) this.addSet(set);
    this.objectives = source.objectives.map((objective) => ({ ...objective, costs: new Map(objective.costs) }));
    this.titles = source.titles;
    this.warmStart = { ...source.warmStart };
  }

  expectOwnVariable(variable: unknown, where: string): asserts variable is Variable {
    if (!(variable instanceof Variable)) throw new ModelError(`${where} takes a variable, not ${shown(variable)}`);
    expectOwner(variable, this);
  }

  /** Accepts a variable that is still in the model. */
  expectVariable(variable: unknown, where: string): asserts variable is Variable {
    this.expectOwnVariable(variable, where);
    if (variable.isRemoved) throw new ModelError(`the variable ${variable.name} has been removed`);
  }

  expectNoneRemoved({ index }: Terms): void {
    if (!this.hasRemovedVariables) return;
    for (const id of index) if (this.symbols[id] instanceof Variable) this.expectVariable(this.symbols[id], "");
  }

  expectNoIndicator(variable: Variable): void {
    const { id, name } = variable;
    for (const constraint of this.tied.has(id) ? this.constraints.values() : []) {
      if (constraint.statement.indicator?.id === id) {
        throw new ModelError(`the constraint ${constraint.name} depends on the binary ${name}; remove it first`);
      }
    }
  }

  expectRemovable(variable: Variable): void {
    this.expectVariable(variable, "remove");
    this.expectNoIndicator(variable);
    for (const { name, ids } of this.tied.has(variable.id) ? this.sets.values() : []) {
      if (ids.includes(variable.id))
        throw new ModelError(`${variable.name} is in the set ${name}; bound it to 0 instead`);
    }
  }

  expectOwnConstraint(constraint: unknown): asserts constraint is Constraint {
    if (!(constraint instanceof Constraint)) {
      throw new ModelError(`expected a constraint, as add returns it, not ${shown(constraint)}`);
    }
    if (constraint.owner !== this) throw new ModelError(`the constraint ${constraint.name} belongs to another model`);
  }

  /** Accepts a constraint that is still in the model. */
  expectConstraint(constraint: unknown): void {
    this.expectOwnConstraint(constraint);
    if (this.constraints.get(constraint.name) !== constraint) {
      throw new ModelError(`the constraint ${constraint.name} has been removed`);
    }
  }
}

export function unusedName(wanted: string, taken: { has(name: string): boolean }): string {
  let name = wanted;
  while (taken.has(name)) name += "_";
  return name;
}
