/**
 * Expressions, as immutable trees: each operation takes constant time, and a tree is flattened once, when it
 * enters the model. Constants are gathered at the root as the tree is built. A nonlinear term is a leaf, as a
 * variable is.
 */
import { perItem } from "./arguments.js";
import type { Formula } from "./formula.js";
import { checkedBound, expectKeys, isIterable, ModelError, shown } from "./mistakes.js";
import { INSPECT, nameOf, written, writtenFormula } from "./notation.js";
import { type Bounds, type Definition, type Linear, type Terms, unit, type VariableKind } from "./terms.js";

/** What can stand on either side of a sum or a comparison. */
export type Operand = Expression | number;

/** What an expression needs of its model. */
export interface ExpressionOwner {
  /** By id: the variables, even removed ones, and the nonlinear terms. */
  readonly symbols: readonly (Variable | Definition)[];
  /** Workspace for flattening: by id, its place in the list being built, if that place holds it. */
  readonly places: number[];
  addSymbol(definition: Definition): number;
  setCost(variable: Variable, cost: number): void;
  expectVariable(variable: unknown, where: string): void;
  expectNoIndicator(variable: Variable): void;
}

const KINDS: readonly VariableKind[] = ["continuous", "integer", "binary", "semiContinuous", "semiInteger"];
const NO_PARTS: readonly Expression[] = [];

/** A tree that reuses its own parts can double with each step. One with this many nodes per variable is merged. */
const MOST_NODES_PER_VARIABLE = 8;
const SPARE_NODES = 256;

/** A sum of variables and nonlinear terms times numbers, plus a constant. Its methods return new expressions. */
export class Expression {
  /** @internal The model of its variables; undefined if it has none. */
  readonly owner: ExpressionOwner | undefined;
  /** @internal Its terms are `factor` times the symbol `id`, or if that is -1, times the terms of `parts`. */
  readonly id: number;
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
    owner: ExpressionOwner | undefined,
    id: number,
    factor: number,
    parts: readonly Expression[],
    constant: number,
    size: number,
  ) {
    this.owner = owner;
    this.id = id;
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

  /** this * factor. If both have variables, those of one must all be binary. */
  times(factor: Operand): Expression {
    if (factor instanceof Expression) return productOf(this, factor);
    const { owner, id, parts, constant, size } = this;
    if (typeof factor !== "number" || !Number.isFinite(factor * this.factor + factor * constant)) {
      throw new ModelError(`${describe(this)} cannot be multiplied by ${shown(factor)}`);
    }
    return new Expression(owner, id, this.factor * factor, parts, constant * factor, size);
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
    return written(termsOf(this), this.owner?.symbols ?? [], this.constant);
  }
}

/** An unknown of a model, made by `model.continuous`, `model.integer` and the like. It is an expression too. */
export class Variable extends Expression {
  declare readonly name: string;
  /** @internal */
  declare readonly owner: ExpressionOwner;
  /** @internal */
  currentKind: VariableKind;
  /** @internal */
  isRemoved = false;
  /** @internal */
  lowerBound: number;
  /** @internal */
  upperBound: number;

  /** @internal */
  constructor(owner: ExpressionOwner, name: string, kind: VariableKind, lower: number, upper: number) {
    super(owner, owner.symbols.length, 1, NO_PARTS, 0, 1);
    this.name = name;
    this.currentKind = kind;
    this.lowerBound = lower;
    this.upperBound = upper;
  }

  get kind(): VariableKind {
    return this.currentKind;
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

  /** Replaces its coefficient in the first objective. A model without one then minimises. */
  setCost(cost: number): void {
    if (!Number.isFinite(cost)) throw new ModelError(`the cost of ${this.name} is ${shown(cost)}`);
    this.owner.setCost(this, cost);
  }

  /** The bounds stay, except that a binary's are cut to 0 and 1. */
  setKind(kind: VariableKind): void {
    if (!KINDS.includes(kind)) {
      throw new ModelError(`the kind of ${this.name} must be one of ${KINDS.join(", ")}, not ${shown(kind)}`);
    }
    if (kind === "binary") this.setBounds({ lower: Math.max(this.lower, 0), upper: Math.min(this.upper, 1) });
    else this.owner.expectNoIndicator(this);
    this.currentKind = kind;
  }
}

/** A comparison, or a combination of them. It constrains nothing until it is added to a model. */
export class Condition {
  /** Keeps other objects from passing for a condition in the types. */
  declare private readonly brand: never;
  /** @internal With a formula, it only tells the model. */
  readonly expression: Expression;
  /** @internal The limits apply to the terms: the expression's constant has been moved into them. */
  readonly lower: number;
  /** @internal */
  readonly upper: number;
  /** @internal Of anything but one comparison. */
  readonly formula: Formula | undefined;

  /** @internal */
  constructor(expression: Expression, lower: number, upper: number, formula?: Formula) {
    this.expression = expression;
    this.lower = lower;
    this.upper = upper;
    this.formula = formula;
  }

  /** @internal */
  toFormula(): Formula {
    return this.formula ?? { kind: "within", terms: termsOf(this.expression), lower: this.lower, upper: this.upper };
  }

  /** @internal */
  [INSPECT](): string {
    return writtenFormula(this.toFormula(), this.expression.owner?.symbols ?? []);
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
  const termOf = term && perItem(term);
  for (const item of items) {
    const part = termOf ? termOf(item, parts.length) : item;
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
  let owner: ExpressionOwner | undefined;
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
  return size > SPARE_NODES + MOST_NODES_PER_VARIABLE * (owner?.symbols.length ?? 0) ? merged(total) : total;
}

/** (c + the sum of a_j z_j) e = c e + the sum of a_j (z_j e), with the binaries z taken from the side that has fewer. */
function productOf(a: Expression, b: Expression): Expression {
  const owner = commonOwner([a, b]);
  if (!owner) return a.times(b.constant);
  const [first, second] = [a, b].map(linearOf);
  const cost = ({ index }: Terms): number =>
    index.every((id) => owner.symbols[id].kind === "binary") ? index.length : Infinity;
  const [binaries, factor, other] = cost(first) <= cost(second) ? [first, second, b] : [second, first, a];
  if (cost(binaries) === Infinity) {
    throw new ModelError(`${describe(a)} times ${describe(b)} is not linear; one of them must have only binaries`);
  }
  const product = (id: number): Expression => defined(owner, { kind: "product", operands: [unit(id), factor] });
  return sumOf([
    other.times(binaries.constant),
    ...binaries.index.map((id, k) => product(id).times(binaries.value[k])),
  ]);
}

/** A new nonlinear term. */
export function defined(owner: ExpressionOwner, definition: Definition): Expression {
  return new Expression(owner, owner.addSymbol(definition), 1, NO_PARTS, 0, 1);
}

export function commonOwner(expressions: readonly Expression[]): ExpressionOwner | undefined {
  const owner = expressions.find((expression) => expression.owner)?.owner;
  for (const expression of expressions) expectOwner(expression, owner);
  return owner;
}

function merged(expression: Expression): Expression {
  const { owner, constant } = expression;
  const { index, value } = termsOf(expression);
  const parts = index.map((id, k) => new Expression(owner, id, value[k], NO_PARTS, 0, 1));
  return new Expression(owner, -1, 1, parts, constant, 1 + parts.length);
}

export function expectOwner(expression: Expression, owner: ExpressionOwner | undefined): void {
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
    const factor = (factors.pop() as number) * (node.id < 0 ? node.factor : 1);
    const parts = node.id < 0 ? node.parts : [node];
    for (let k = 0; k < parts.length; k++) {
      const part = parts[k];
      const j = part.id;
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

function withoutZeros(owner: ExpressionOwner, index: number[], value: number[]): Terms {
  let count = 0;
  for (let k = 0; k < index.length; k++) {
    if (!Number.isFinite(value[k])) {
      throw new ModelError(`the coefficient of ${nameOf(index[k], owner.symbols)} comes to ${value[k]}`);
    }
    if (value[k] === 0) continue;
    index[count] = index[k];
    value[count++] = value[k];
  }
  if (count < index.length) index.length = value.length = count;
  return { index, value };
}

export function linearOf(expression: Expression): Linear {
  return { ...termsOf(expression), constant: expression.constant };
}

function describe(expression: Expression): string {
  let node: Expression | undefined = expression;
  while (node && node.id < 0) node = node.parts.find((part) => part.owner);
  const name = node?.owner && nameOf(node.id, node.owner.symbols);
  return name === undefined ? "a constant expression" : node === expression ? name : `an expression in ${name}`;
}
