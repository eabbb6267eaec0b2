import { exactDot, tidy } from "../exact/decimal.js";
import type { Dice } from "./dice.js";
import type { Column, Draft, Row, Term } from "./draft.js";

export type Relation = "<=" | ">=" | "=" | "range";

/** Builds a draft around a planted solution. */
export class Sketch {
  /** `size` is about how many columns are wanted. */
  constructor(
    readonly dice: Dice,
    readonly size: number,
    readonly draft: Draft = { sense: "minimize", offset: 0, columns: [], rows: [], sets: [] },
  ) {}

  get allColumns(): number[] {
    return this.draft.columns.map((_, j) => j);
  }

  planted(j: number): number {
    return this.draft.columns[j].planted;
  }

  /** By default a continuous column from 0 up, planted at 0. */
  column(column: Partial<Column>): number {
    return this.draft.columns.push({ cost: 0, lower: 0, upper: Infinity, integer: false, planted: 0, ...column }) - 1;
  }

  binary(cost: number, isOn: boolean): number {
    return this.column({ cost, upper: 1, integer: true, planted: Number(isOn) });
  }

  /** A column with any kind of bounds. Each is missing with probability `openness`. */
  anyColumn(integer: boolean, openness: number): number {
    const { dice } = this;
    const cost = dice.chance(0.15) ? 0 : dice.decimal(-9, 9, dice.pick([0, 0, 1]));
    if (integer && dice.chance(0.5)) return this.binary(cost, dice.chance(0.5));
    const places = integer ? 0 : dice.integer(0, 2);
    const lower = dice.chance(0.6) ? 0 : dice.decimal(-9, 5, places);
    const upper = tidy(lower + dice.decimal(0, dice.pick([3, 10, 10, 100]), places));
    return this.column({
      cost,
      integer,
      planted: dice.pick([lower, upper, dice.decimal(lower, upper, places)]),
      lower: dice.chance(openness / 2) ? -Infinity : lower,
      upper: dice.chance(openness) ? Infinity : upper,
    });
  }

  /** Terms in a few of the columns. */
  someTerms(coefficient: () => number, columns: readonly number[] = this.allColumns): Term[] {
    const { dice } = this;
    return dice
      .sample(columns, dice.integer(dice.chance(0.1) ? 1 : 2, dice.pick([3, 5, 9])))
      .map((j) => [j, coefficient()]);
  }

  row(terms: readonly Term[], lower: number, upper: number): Row {
    const merged = new Map<number, number>();
    for (const [j, a] of terms) merged.set(j, tidy((merged.get(j) ?? 0) + a));
    const row = { terms: [...merged].filter(([, a]) => a !== 0), lower, upper };
    this.draft.rows.push(row);
    return row;
  }

  /** A row that the planted solution meets, with at most `slack` to spare. */
  rowAround(terms: readonly Term[], relation: Relation = this.anyRelation(), slack = 5): Row {
    const { dice } = this;
    const row = this.row(terms, -Infinity, Infinity);
    const side = (direction: number): number => {
      const spare = relation === "=" || dice.chance(0.35) ? 0 : dice.decimal(0, slack, dice.pick([0, 0, 1]));
      return exactDot([...row.terms.map(([j, a]) => [a, this.planted(j)] as const), [direction, spare]]);
    };
    if (relation !== "<=") row.lower = side(-1);
    if (relation !== ">=") row.upper = side(1);
    return row;
  }

  anyRelation(): Relation {
    return this.dice.pick(["<=", "<=", "<=", ">=", ">=", ">=", "=", "range"]);
  }

  /** A small coefficient that is not zero. */
  readonly smallCoefficient = (): number => {
    const { dice } = this;
    return dice.sign() * dice.pick([1, 1, dice.integer(1, 9), dice.integer(1, 9), dice.decimal(0.1, 9, 1)]);
  };
}

export function ones(columns: readonly number[]): Term[] {
  return columns.map((j) => [j, 1]);
}
