/** What a model holds. Variables and constraints refer to this, and `Model` is its public face. */
import { BasisStatus, type Sense } from "@zerogap/model";
import { Constraint } from "./constraint.js";
import { expectBoundsOfKind, expectOwner, type Terms, Variable } from "./expression.js";
import { ModelError, shown } from "./mistakes.js";

export type VariableKind = "continuous" | "integer" | "binary" | "semiContinuous" | "semiInteger";

export interface StatedObjective {
  readonly sense: Sense;
  readonly terms: Terms;
  readonly offset: number;
  readonly tolerance: number;
}

export interface StatedSet {
  readonly name: string;
  readonly type: 1 | 2;
  readonly columns: readonly number[];
}

/** Where the last solve ended. */
export interface Memory {
  values?: Float64Array;
  /** Statuses by column, and by serial number of the constraint. */
  basis?: { readonly columns: Uint8Array; readonly rows: Uint8Array };
}

export class ModelData {
  readonly variables: Variable[] = [];
  readonly variablesByName = new Map<string, Variable>();
  /** In the order of the rows. */
  readonly constraints = new Map<string, Constraint>();
  readonly sets = new Map<string, StatedSet>();
  objectives: StatedObjective[] = [];
  constraintsMade = 0;
  readonly memory: Memory = {};
  /** Workspace for flattening: by column, its place in the list being built, if that place holds it. */
  readonly places: number[] = [];

  addVariable(name: string, kind: VariableKind, lower: number, upper: number): Variable {
    if (this.variablesByName.has(name)) throw new ModelError(`there is already a variable named ${shown(name)}`);
    expectBoundsOfKind(kind, lower, upper, name);
    const variable = new Variable(this, name, kind, lower, upper);
    this.variables.push(variable);
    this.variablesByName.set(name, variable);
    this.places.push(0);
    return variable;
  }

  /** Runs `declare`, and takes back the variables that it added if it throws. */
  allOrNone<T>(declare: () => T): T {
    const count = this.variables.length;
    try {
      return declare();
    } catch (error) {
      for (const { name } of this.variables.splice(count)) this.variablesByName.delete(name);
      throw error;
    }
  }

  addConstraint(given: string | undefined, terms: Terms, lower: number, upper: number): Constraint {
    let name = given ?? `_c${this.constraintsMade}`;
    while (given === undefined && this.constraints.has(name)) name += "_";
    if (this.constraints.has(name)) throw new ModelError(`there is already a constraint named ${shown(name)}`);
    const constraint = new Constraint(this, name, terms, lower, upper);
    this.constraints.set(name, constraint);
    this.constraintsMade++;
    return constraint;
  }

  expectVariable(variable: unknown, where: string): asserts variable is Variable {
    if (!(variable instanceof Variable)) throw new ModelError(`${where} takes a variable, not ${shown(variable)}`);
    expectOwner(variable, this);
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

  /** The last basis, with new columns at a bound and new rows basic. The simplex mends what removals leave. */
  lastBasis(rows: readonly Constraint[]): Memory["basis"] {
    const { basis } = this.memory;
    if (!basis) return undefined;
    const columns = new Uint8Array(this.variables.length).fill(BasisStatus.atLower);
    columns.set(basis.columns.subarray(0, columns.length));
    return { columns, rows: Uint8Array.from(rows, ({ serial }) => basis.rows[serial] ?? BasisStatus.basic) };
  }
}
