/**
 * The helper columns and rows that stand for a model's nonlinear terms and compound conditions.
 *
 * A nonlinear term gets a column r. If a smaller r would help some row or objective, r must be held at or above the term's
 * true value; if a larger one would, at or below it. Only the sides that are needed get rows, and the convex side needs no
 * binary. So every solution is one of the model, and every solution of the model extends to one with each r exact.
 */
import type { Statement } from "../formula.js";
import { combination, type Linear, type Literal, opposite, type Terms, truthOf, unit } from "../terms.js";

/** The values that something can take. */
export interface Range {
  readonly lower: number;
  readonly upper: number;
  readonly isIntegral?: boolean;
}

export interface HelperColumn {
  readonly isBinary: boolean;
  readonly lower: number;
  readonly upper: number;
}

/** 1 for the side r >= the true value, and -1 for r <= it. */
export type Side = 1 | -1;

/** With a larger M an indicator is safer, and the search may still derive an M from the rows. */
const LARGEST_M = 1e4;

export const FREE: Range = { lower: -Infinity, upper: Infinity };

export class Formulation {
  readonly rows: Statement[] = [];
  /** By id. Further ids follow those of the model. */
  readonly columns = new Map<number, HelperColumn>();
  /** By id, of true values. */
  readonly ranges: Range[] = [];
  readonly binaries = new Set<number>();
  /** The ids of the nonlinear terms that need each side. */
  private readonly needs = { 1: new Set<number>(), [-1]: new Set<number>() };

  constructor(readonly isNonlinear: (id: number) => boolean) {}

  rangeOf({ index, value }: Terms, constant = 0): Range {
    let [lower, upper, isIntegral] = [constant, constant, Number.isInteger(constant)];
    index.forEach((id, k) => {
      const range = this.ranges[id];
      lower += value[k] * (value[k] > 0 ? range.lower : range.upper);
      upper += value[k] * (value[k] > 0 ? range.upper : range.lower);
      isIntegral &&= range.isIntegral === true && Number.isInteger(value[k]);
    });
    return { lower, upper, isIntegral };
  }

  range(linear: Linear): Range {
    return this.rangeOf(linear, linear.constant);
  }

  sidesOf(id: number): Side[] {
    return ([1, -1] as const).filter((side) => this.needs[side].has(id));
  }

  /** Records that these terms are pushed down (1) or up (-1). */
  push({ index, value }: Terms, side: Side): void {
    index.forEach((id, k) => this.isNonlinear(id) && this.needs[value[k] * side > 0 ? 1 : -1].add(id));
  }

  /** Records what a row's limits do to its terms. */
  limit({ terms, lower, upper }: Statement): void {
    if (upper < Infinity) this.push(terms, 1);
    if (lower > -Infinity) this.push(terms, -1);
  }

  /** `bounds` may leave out what the rows imply of `range`. */
  addColumn(range: Range, bounds = range): Linear {
    const id = this.ranges.push(range) - 1;
    this.columns.set(id, { isBinary: false, lower: bounds.lower, upper: bounds.upper });
    return unit(id);
  }

  addBinary(): Literal {
    const id = this.ranges.push({ lower: 0, upper: 1, isIntegral: true }) - 1;
    this.columns.set(id, { isBinary: true, lower: 0, upper: 1 });
    this.binaries.add(id);
    return { id, value: 1 };
  }

  /** Literals of which exactly one holds. Two take a single binary. */
  addChoice(count: number): Literal[] {
    if (count === 2) return [this.addBinary()].flatMap((literal) => [literal, opposite(literal)]);
    const literals = Array.from({ length: count }, () => this.addBinary());
    this.addRow(combination(literals.map(truthOf)), 1, 1);
    return literals;
  }

  /** lower <= linear <= upper, while `guard` holds if there is one. */
  addRow(linear: Linear, lower: number, upper: number, guard?: Literal): void {
    if (!guard) return this.append(linear, lower, upper);
    const range = this.range(linear);
    if (range.upper > upper) this.addGuardedRow(linear, 1, upper, guard, range.upper - upper);
    if (range.lower < lower) this.addGuardedRow(linear, -1, lower, guard, lower - range.lower);
  }

  /** side (linear - limit) <= 0 while `guard` holds. Otherwise it is known to be at most `m`, which may be negative. */
  addGuardedRow(linear: Linear, side: Side, limit: number, guard: Literal, m: number): void {
    const [lower, upper] = side === 1 ? [-Infinity, limit] : [limit, Infinity];
    const truth = this.range(truthOf(guard));
    if (truth.upper < 1) return;
    if (truth.lower > 0) this.append(linear, lower, upper);
    else if (Math.abs(m) > LARGEST_M) this.append(linear, lower, upper, guard);
    else this.append(combination([linear, truthOf(opposite(guard))], [1, -side * m]), lower, upper);
  }

  /** side * linear <= 0. */
  addInequality(linear: Linear, side: Side): void {
    this.append(linear, side === 1 ? -Infinity : 0, side === 1 ? 0 : Infinity);
  }

  private append(terms: Linear, lower: number, upper: number, indicator?: Literal): void {
    const row = { terms, lower: lower - terms.constant + 0, upper: upper - terms.constant + 0, indicator };
    this.limit(row);
    this.rows.push(row);
  }
}
