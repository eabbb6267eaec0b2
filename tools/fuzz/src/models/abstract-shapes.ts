/** Models without a meaning, each hard on one part of the arithmetic or of presolve. Each has a planted solution. */
import { tidy } from "../exact/decimal.js";
import { times } from "./dice.js";
import type { Term } from "./draft.js";
import type { Sketch } from "./sketch.js";

export function addColumns(sketch: Sketch, openness: number): void {
  const integerShare = sketch.dice.pick([0.3, 0.6, 1]);
  times(sketch.size, () => sketch.anyColumn(sketch.dice.chance(integerShare), openness));
}

export function addRows(sketch: Sketch, coefficient: () => number = sketch.smallCoefficient): void {
  const count = sketch.dice.integer(Math.ceil(sketch.size / 3), sketch.size);
  times(count, () => sketch.rowAround(sketch.someTerms(coefficient)));
}

export function mixed(sketch: Sketch): void {
  addColumns(sketch, sketch.dice.pick([0, 0, 0.2]));
  addRows(sketch);
}

export function integerEquations(sketch: Sketch): void {
  const { dice, size } = sketch;
  const largest = size > 20 ? dice.pick([3, 9]) : dice.pick([5, 30, 1000]);
  const reach = dice.pick([3, 10, 50]);
  times(size, () => {
    const lower = dice.chance(0.7) ? 0 : -reach;
    const upper = dice.chance(0.15) ? Infinity : reach;
    sketch.column({ cost: dice.integer(-3, 9), lower, upper, integer: true, planted: dice.integer(lower, reach) });
  });
  times(dice.integer(1, Math.ceil(size / 3)), () => {
    const factor = dice.pick([1, 1, 2, 6, 0.1, 0.25]);
    const terms = sketch.someTerms(() => tidy(factor * dice.sign() * dice.integer(1, largest)));
    sketch.rowAround(terms, dice.chance(0.8) ? "=" : "range", 2);
  });
}

/** Half the columns are free. The costs mostly come from multipliers of the rows, so that the objective is bounded. */
export function freeColumns(sketch: Sketch): void {
  const { dice, draft } = sketch;
  addColumns(sketch, 0.2);
  addRows(sketch);
  const isBounded = dice.chance(0.8);
  for (const column of draft.columns) {
    if (dice.chance(column.integer ? 0.15 : 0.6)) Object.assign(column, { lower: -Infinity, upper: Infinity });
    const leansOnBound = Number.isFinite(column.cost > 0 ? column.lower : column.upper);
    if (isBounded && !leansOnBound) column.cost = 0;
  }
  for (const { terms, lower, upper } of draft.rows) {
    const multiplier = dice.integer(upper < Infinity ? -3 : 0, lower > -Infinity ? 3 : 0);
    for (const [j, a] of terms) draft.columns[j].cost = tidy(draft.columns[j].cost + multiplier * a);
  }
}

/** Multiples and sums of rows, and multiples of columns. */
export function duplicates(sketch: Sketch): void {
  const { dice, draft, size } = sketch;
  mixed(sketch);
  const factor = (): number => dice.pick([1, 1, -1, 2, -3, 0.1, 0.5, 1000]);
  const multiple = (terms: Term[], by: number): Term[] => terms.map(([j, a]) => [j, tidy(by * a)]);
  times(dice.integer(1, Math.ceil(size / 3)), () => {
    const parts = times(dice.pick([1, 1, 2]), () => multiple(dice.pick(draft.rows).terms, factor()));
    sketch.rowAround(parts.flat());
  });
  for (const j of dice.sample(sketch.allColumns, dice.integer(0, Math.ceil(size / 4)))) {
    const by = factor();
    const { cost, integer } = draft.columns[j];
    const copy = sketch.column({
      cost: tidy(by * cost + dice.pick([0, 0, 1, -1])),
      integer: dice.chance(0.7) ? integer : !integer,
      upper: dice.pick([1, 4, 10, Infinity]),
    });
    for (const { terms } of draft.rows) {
      const term = terms.find(([column]) => column === j);
      if (term) terms.push([copy, tidy(by * term[1])]);
    }
  }
}

/** Copies of rows with a few coefficients changed in the third to ninth digit. */
export function nearlyParallel(sketch: Sketch): void {
  const { dice, draft, size } = sketch;
  mixed(sketch);
  for (const { terms } of dice.sample(draft.rows, dice.integer(1, Math.ceil(size / 3)))) {
    const change = 10 ** -dice.integer(3, 9);
    const moved = dice.sample(terms, dice.integer(1, 2));
    const copy = terms.map((term): Term => {
      const [j, a] = term;
      return moved.includes(term) ? [j, tidy(a * (1 + dice.sign() * change))] : term;
    });
    sketch.rowAround(copy, sketch.anyRelation(), dice.pick([0, 1]));
  }
}

/** Coefficients from 1e-6 to 1e8: either by the units of rows and columns, or each on its own. */
export function wideRange(sketch: Sketch): void {
  const { dice, draft, size } = sketch;
  addColumns(sketch, dice.pick([0, 0, 0.2]));
  if (dice.chance(0.5)) {
    const share = dice.pick([0.1, 0.3, 1]);
    return addRows(sketch, () =>
      dice.chance(share) ? dice.sign() * dice.magnitude(-6, 8) : sketch.smallCoefficient(),
    );
  }
  const units = draft.columns.map((column) => {
    const unit = column.integer ? 1 : 10 ** dice.integer(-2, 3);
    for (const part of ["lower", "upper", "planted"] as const) column[part] = tidy(column[part] / unit);
    column.cost = tidy(column.cost * unit);
    return unit;
  });
  times(dice.integer(1, size), () => {
    const unit = 10 ** dice.integer(-3, 4);
    const terms = sketch.someTerms(sketch.smallCoefficient).map(([j, a]): Term => [j, tidy(a * unit * units[j])]);
    sketch.rowAround(terms, sketch.anyRelation(), 5 * unit);
  });
}

/** Empty and free rows, empty and fixed columns, and fractional bounds on integers. */
export function emptyParts(sketch: Sketch): void {
  const { dice, draft } = sketch;
  mixed(sketch);
  times(dice.integer(0, 3), () => sketch.anyColumn(dice.chance(0.5), 0.1));
  times(dice.integer(0, 3), () => sketch.rowAround([]));
  if (dice.chance(0.1)) sketch.row([], dice.pick([1, 1e-3]), Infinity);
  if (dice.chance(0.5)) sketch.row(sketch.someTerms(sketch.smallCoefficient), -Infinity, Infinity);
  for (const column of draft.columns) {
    if (dice.chance(0.15)) column.lower = column.upper = column.planted;
    if (dice.chance(0.15)) column.upper = tidy(column.upper + dice.decimal(0, 1, 2));
    if (dice.chance(0.15)) column.lower = tidy(column.lower - dice.decimal(0, 1, 2));
  }
}

export function noRows(sketch: Sketch): void {
  const { dice, draft } = sketch;
  if (dice.chance(0.95)) addColumns(sketch, dice.pick([0, 0.2]));
  for (const column of draft.columns) {
    if (dice.chance(0.05)) column.lower = tidy(column.lower + dice.decimal(0, 1, 1));
    if (dice.chance(0.05)) column.upper = tidy(column.upper - dice.decimal(0, 1, 1));
  }
}
