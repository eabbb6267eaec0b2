/**
 * Linear expressions, as immutable trees: each operation takes constant time, and a tree is flattened once, when it
 * enters the model. Constants are gathered at the root as the tree is built.
 */
import { checkedBound, expectKeys, isIterable, ModelError, shown } from "./mistakes.js";
import type { ModelData, VariableKind } from "./model-data.js";
import { INSPECT, written, writtenWithin } from "./notation.js";

/** What can stand on either side of a sum or a comparison. */
export type Operand = Expression | number;

/** Limits, both included. -Infinity and Infinity mean none. */
export interface Bounds {
  readonly lower?: number;
  readonly upper?: number;
}

/** Coefficients by column, with no column twice and no zeros. */
export interface Terms {
  readonly index: number[];
  readonly value: number[];
}

const NO_PARTS: readonly Expression[] = [];

/** A tree that reuses its own parts can double with each step. One with this many nodes per variable is merged. */
const MOST_NODES_PER_VARIABLE = 8;
const SPARE_NODES = 256;

/** A sum of variables times numbers, plus a constant. Its methods return new expressions. */
export class Expression {
  /** @internal The model of its variables; undefined if it has none. */
  readonly owner: ModelData | undefined;
  /** @internal Its terms are `factor` times the variable `column`, or if that is -1, times the terms of `parts`. */
  readonly column: number;
  /** @internal */
  readonly factor: number;
  /** @internal */
  readonly parts: readonly Expression[];
  /** @internal */
  readonly constant: number;
  /** @internal The nodes that flattening visits. */
  readonly size: number;

  /** @internal */
  constructor(
    owner: ModelData | undefined,
    column: number,
    factor: number,
    parts: readonly Expression[],
    constant: number,
    size: number,
  ) {
    this.owner = owner;
    this.column = column;
    this.factor = factor;
    this.parts = parts;
    this.constant = constant;
    this.size = size;
  }

  /** this + other. */
  plus(other: Operand): Expression {
    return sumOf([this, operand(other, "plus")]);
  }

  /** this - other. */
  minus(other: Operand): Expression {
    return sumOf([this, operand(other, "minus").times(-1)]);
  }

  /** this * factor. A product of variables is not linear, and throws. */
  times(factor: number): Expression {
    const { owner, column, parts, constant, size } = this;
    if (typeof factor !== "number" || !Number.isFinite(factor * this.factor + factor * constant)) {
      const what = (factor as unknown) instanceof Expression ? "a variable, which is not linear" : shown(factor);
      throw new ModelError(`${describe(this)} cannot be multiplied by ${what}`);
    }
    return new Expression(owner, column, this.factor * factor, parts, constant * factor, size);
  }

  /** The condition this <= other. */
  atMost(other: Operand): Condition {
    if (typeof other !== "number") return this.minus(operand(other, "atMost")).atMost(0);
    return this.between(-Infinity, other);
  }

  /** The condition this >= other. */
  atLeast(other: Operand): Condition {
    if (typeof other !== "number") return this.minus(operand(other, "atLeast")).atLeast(0);
    return this.between(other, Infinity);
  }

  /** The condition this = other. */
  equals(other: Operand): Condition {
    if (typeof other !== "number") return this.minus(operand(other, "equals")).equals(0);
    return this.between(other, other);
  }

  /** The condition lower <= this <= upper, which is one row. */
  between(lower: number, upper: number): Condition {
    if (typeof lower !== "number" || typeof upper !== "number" || !(lower < Infinity && upper > -Infinity)) {
      const culprit = typeof lower === "number" && lower < Infinity ? upper : lower;
      throw new ModelError(`${describe(this)} cannot be limited by ${shown(culprit)}`);
    }
    return new Condition(this, lower - this.constant, upper - this.constant);
  }

  /** @internal JavaScript's operators would silently give a string, NaN or false. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return describe(this);
    throw new ModelError(`operators do not work on ${describe(this)}; use plus, minus, times, atMost and atLeast`);
  }

  /** @internal */
  [INSPECT](): string {
    return written(termsOf(this), this.owner, this.constant);
  }
}

/** An unknown of a model, made by `model.continuous`, `model.integer` and the like. It is an expression too. */
export class Variable extends Expression {
  declare readonly name: string;
  /** @internal */
  declare readonly owner: ModelData;
  /** @internal */
  readonly kind: VariableKind;
  /** @internal */
  lowerBound: number;
  /** @internal */
  upperBound: number;

  /** @internal */
  constructor(owner: ModelData, name: string, kind: VariableKind, lower: number, upper: number) {
    super(owner, owner.variables.length, 1, NO_PARTS, 0, 1);
    this.name = name;
    this.kind = kind;
    this.lowerBound = lower;
    this.upperBound = upper;
  }

  get lower(): number {
    return this.lowerBound;
  }

  get upper(): number {
    return this.upperBound;
  }

  /** A bound that is left out stays as it is. */
  setBounds(bounds: Bounds): void {
    const [lower, upper] = editedBounds(this, bounds);
    expectBoundsOfKind(this.kind, lower, upper, this.name);
    this.lowerBound = lower;
    this.upperBound = upper;
  }
}

/** A comparison. It constrains nothing until it is added to a model. */
export class Condition {
  /** Keeps other objects from passing for a condition in the types. */
  declare private readonly brand: never;
  /** @internal */
  readonly expression: Expression;
  /** @internal The limits apply to the terms: the expression's constant has been moved into them. */
  readonly lower: number;
  /** @internal */
  readonly upper: number;

  /** @internal */
  constructor(expression: Expression, lower: number, upper: number) {
    this.expression = expression;
    this.lower = lower;
    this.upper = upper;
  }

  /** @internal */
  [INSPECT](): string {
    return writtenWithin(written(termsOf(this.expression), this.expression.owner, 0), this);
  }
}

/** The sum of some expressions and numbers. */
export function sum(operands: Iterable<Operand>): Expression;
/** The sum of `term` over some items. */
export function sum<Item>(items: Iterable<Item>, term: (item: Item, position: number) => Operand): Expression;
export function sum(items: Iterable<unknown>, term?: (item: unknown, position: number) => Operand): Expression {
  if (!isIterable(items) || (term !== undefined && typeof term !== "function")) {
    throw new ModelError("sum takes a list, and perhaps a function that gives each item's term");
  }
  const parts: Expression[] = [];
  for (const item of items) {
    const part = term ? term(item, parts.length) : item;
    parts.push(part instanceof Expression ? part : operand(part, `term ${parts.length} of sum`));
  }
  return sumOf(parts);
}

export function operand(value: unknown, where: string): Expression {
  if (value instanceof Expression) return value;
  if (Number.isFinite(value)) return new Expression(undefined, -1, 1, NO_PARTS, value as number, 1);
  const what = value instanceof Condition ? "a comparison" : shown(value);
  throw new ModelError(`${where} must be a variable, an expression or a finite number, not ${what}`);
}

export function editedBounds(old: Required<Bounds> & { name: string }, bounds: Bounds): [number, number] {
  expectKeys(bounds, ["lower", "upper"], `setBounds of ${old.name}`);
  const { lower = old.lower, upper = old.upper } = bounds;
  return [checkedBound(lower, "lower", old.name), checkedBound(upper, "upper", old.name)];
}

export function expectBoundsOfKind(kind: VariableKind, lower: number, upper: number, name: string): void {
  if (kind === "binary" && (lower < 0 || upper > 1)) {
    throw new ModelError(`${name} is binary, so its bounds cannot be ${lower} and ${upper}`);
  }
}

function sumOf(parts: Expression[]): Expression {
  let owner: ModelData | undefined;
  let constant = 0;
  let size = 1;
  for (let k = 0; k < parts.length; k++) {
    const part = parts[k];
    owner ??= part.owner;
    if (part.owner !== owner) expectOwner(part, owner);
    constant += part.constant;
    size += part.size;
  }
  if (!Number.isFinite(constant)) throw new ModelError(`the constants of a sum add up to ${constant}`);
  const total = new Expression(owner, -1, 1, parts, constant, size);
  return size > SPARE_NODES + MOST_NODES_PER_VARIABLE * (owner?.variables.length ?? 0) ? merged(total) : total;
}

function merged(expression: Expression): Expression {
  const { owner, constant } = expression;
  const { index, value } = termsOf(expression);
  const parts = index.map((column, k) => new Expression(owner, column, value[k], NO_PARTS, 0, 1));
  return new Expression(owner, -1, 1, parts, constant, 1 + parts.length);
}

export function expectOwner(expression: Expression, owner: ModelData | undefined): void {
  if (expression.owner && expression.owner !== owner) {
    throw new ModelError(`${describe(expression)} belongs to another model`);
  }
}

/** Flattens without recursion, since a sum built in a loop is as deep as it is long. */
export function termsOf(expression: Expression): Terms {
  const index: number[] = [];
  const value: number[] = [];
  const { owner } = expression;
  if (!owner) return { index, value };
  const { places } = owner;
  const open = [expression];
  const factors = [1];
  for (let node = open.pop(); node; node = open.pop()) {
    const factor = (factors.pop() as number) * (node.column < 0 ? node.factor : 1);
    const parts = node.column < 0 ? node.parts : [node];
    for (let k = 0; k < parts.length; k++) {
      const part = parts[k];
      const j = part.column;
      if (j < 0) {
        open.push(part);
        factors.push(factor);
      } else if (places[j] < index.length && index[places[j]] === j) value[places[j]] += factor * part.factor;
      else {
        places[j] = index.push(j) - 1;
        value.push(factor * part.factor);
      }
    }
  }
  return withoutZeros(owner, index, value);
}

function withoutZeros(owner: ModelData, index: number[], value: number[]): Terms {
  let count = 0;
  for (let k = 0; k < index.length; k++) {
    if (!Number.isFinite(value[k])) {
      throw new ModelError(`the coefficient of ${owner.variables[index[k]].name} comes to ${value[k]}`);
    }
    if (value[k] === 0) continue;
    index[count] = index[k];
    value[count++] = value[k];
  }
  if (count < index.length) index.length = value.length = count;
  return { index, value };
}

function describe(expression: Expression): string {
  let node: Expression | undefined = expression;
  while (node && node.column < 0) node = node.parts.find((part) => part.owner);
  const name = node?.owner?.variables[node.column].name;
  return name === undefined ? "a constant expression" : node === expression ? name : `an expression in ${name}`;
}
