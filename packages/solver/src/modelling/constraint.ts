import { type Bounds, editedBounds, type Terms, type Variable } from "./expression.js";
import { ModelError, shown } from "./mistakes.js";
import type { ModelData } from "./model-data.js";
import { INSPECT, written, writtenWithin } from "./notation.js";

/** A row of a model: lower <= its terms <= upper, with all variables moved to the middle and all constants out of it. */
export class Constraint {
  readonly name: string;
  /** @internal */
  readonly owner: ModelData;
  /** @internal Its place among all the constraints that the model has ever had. */
  readonly serial: number;
  /** @internal */
  readonly terms: Terms;
  /** @internal */
  lowerBound: number;
  /** @internal */
  upperBound: number;
  /** @internal The binary column, and its value, for which alone the row must hold. */
  indicator: { readonly column: number; readonly value: 0 | 1 } | undefined = undefined;

  /** @internal */
  constructor(owner: ModelData, name: string, terms: Terms, lower: number, upper: number) {
    this.name = name;
    this.owner = owner;
    this.serial = owner.constraintsMade;
    this.terms = terms;
    this.lowerBound = lower;
    this.upperBound = upper;
  }

  get lower(): number {
    return this.lowerBound;
  }

  get upper(): number {
    return this.upperBound;
  }

  /** A limit that is left out stays as it is. */
  setBounds(bounds: Bounds): void {
    this.owner.expectConstraint(this);
    [this.lowerBound, this.upperBound] = editedBounds(this, bounds);
  }

  /** Replaces the variable's coefficient in this row. 0 takes the variable out. */
  setCoefficient(variable: Variable, coefficient: number): void {
    this.owner.expectConstraint(this);
    this.owner.expectVariable(variable, "setCoefficient");
    if (!Number.isFinite(coefficient)) {
      throw new ModelError(`the coefficient of ${variable.name} in ${this.name} is ${shown(coefficient)}`);
    }
    const { index, value } = this.terms;
    const place = index.indexOf(variable.column);
    if (place >= 0) {
      index.splice(place, 1);
      value.splice(place, 1);
    }
    if (coefficient === 0) return;
    index.push(variable.column);
    value.push(coefficient);
  }

  /** @internal */
  [INSPECT](): string {
    const { name, terms, owner, indicator } = this;
    const premise = indicator ? `${owner.variables[indicator.column].name} = ${indicator.value} -> ` : "";
    return `${name}: ${premise}${writtenWithin(written(terms, owner, 0), this)}`;
  }
}
