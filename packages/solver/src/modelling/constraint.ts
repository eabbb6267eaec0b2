import { editedBounds, type ExpressionOwner, type Variable } from "./expression.js";
import type { Statement } from "./formula.js";
import { ModelError, shown } from "./mistakes.js";
import { INSPECT, nameOf, writtenFormula } from "./notation.js";
import type { Bounds } from "./terms.js";

/** @internal What a constraint needs of its model. */
interface ConstraintOwner extends ExpressionOwner {
  readonly constraintsMade: number;
  expectConstraint(constraint: unknown): void;
}

/**
 * A row of a model: lower <= its terms <= upper, with all variables moved to the middle and all constants out of it. A
 * condition that is more than one comparison counts as 1 if it holds and 0 if not, and both its limits are 1.
 */
export class Constraint {
  readonly name: string;
  /** @internal */
  readonly owner: ConstraintOwner;
  /** @internal Its place among all the constraints that the model has ever had. */
  readonly serial: number;
  /** @internal An edit replaces it. */
  statement: Statement;

  /** @internal */
  constructor(owner: ConstraintOwner, name: string, statement: Statement) {
    this.name = name;
    this.owner = owner;
    this.serial = owner.constraintsMade;
    this.statement = statement;
  }

  get lower(): number {
    return this.statement.lower;
  }

  get upper(): number {
    return this.statement.upper;
  }

  /** A limit that is left out stays as it is. */
  setBounds(bounds: Bounds): void {
    this.expectEditable();
    const [lower, upper] = editedBounds(this, bounds);
    this.statement = { ...this.statement, lower, upper };
  }

  /** Replaces the variable's coefficient in this row. 0 takes the variable out. */
  setCoefficient(variable: Variable, coefficient: number): void {
    this.expectEditable();
    this.owner.expectVariable(variable, "setCoefficient");
    if (!Number.isFinite(coefficient)) {
      throw new ModelError(`the coefficient of ${variable.name} in ${this.name} is ${shown(coefficient)}`);
    }
    const { terms } = this.statement;
    const [index, value] = [terms.index.slice(), terms.value.slice()];
    const place = index.indexOf(variable.id);
    if (place >= 0) {
      index.splice(place, 1);
      value.splice(place, 1);
    }
    if (coefficient !== 0) {
      index.push(variable.id);
      value.push(coefficient);
    }
    this.statement = { ...this.statement, terms: { index, value } };
  }

  /** @internal */
  expectEditable(): void {
    this.owner.expectConstraint(this);
    if (this.statement.formula) throw new ModelError(`${this.name} is not one comparison; remove it and add another`);
  }

  /** @internal */
  [INSPECT](): string {
    const { symbols } = this.owner;
    const { indicator, penalty, formula } = this.statement;
    const premise = indicator ? `${nameOf(indicator.id, symbols)} = ${indicator.value} -> ` : "";
    const body = writtenFormula(formula ?? { kind: "within", ...this.statement }, symbols);
    return `${this.name}: ${premise}${body}${penalty === undefined ? "" : `, with penalty ${penalty}`}`;
  }
}
