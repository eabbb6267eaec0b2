/** Models with indicators, special ordered sets and semi-continuous columns. Each has a planted solution. */
import { addColumns, addRows } from "./abstract-shapes.js";
import { times } from "./dice.js";
import type { Sketch } from "./sketch.js";

export function indicators(sketch: Sketch): void {
  addColumns(sketch, sketch.dice.pick([0, 0.2, 0.5]));
  addRows(sketch);
  addIndicators(sketch);
}

export function orderedSets(sketch: Sketch): void {
  addColumns(sketch, sketch.dice.pick([0, 0.2, 0.5]));
  addSets(sketch);
  addRows(sketch);
}

export function semiContinuous(sketch: Sketch): void {
  addColumns(sketch, sketch.dice.pick([0, 0.2]));
  makeSemiContinuous(sketch);
  addRows(sketch);
}

export function allLogic(sketch: Sketch): void {
  addColumns(sketch, sketch.dice.pick([0, 0.2]));
  makeSemiContinuous(sketch);
  addSets(sketch);
  addRows(sketch);
  addIndicators(sketch);
}

function addIndicators(sketch: Sketch): void {
  const { dice, size } = sketch;
  const binaries = times(dice.integer(1, Math.ceil(size / 3)), () =>
    sketch.binary(dice.integer(-9, 9), dice.chance(0.5)),
  );
  times(dice.integer(1, 2 * binaries.length), () => {
    const row = sketch.rowAround(sketch.someTerms(sketch.smallCoefficient));
    row.indicator = { column: dice.pick(binaries), value: dice.pick([0, 1]) };
    if (sketch.planted(row.indicator.column) === row.indicator.value) return;
    const shift = dice.integer(-20, 20);
    row.lower = Math.round(row.lower) + shift;
    row.upper = Math.round(row.upper) + shift;
  });
}

function addSets(sketch: Sketch): void {
  const { dice, draft, size } = sketch;
  times(dice.integer(1, Math.ceil(size / 5)), () => {
    const type = dice.pick([1, 2] as const);
    const members = dice.sample(sketch.allColumns, dice.integer(2, 6));
    const first = dice.integer(0, members.length - 1);
    for (const j of members.filter((_, k) => k < first || k >= first + type)) {
      const column = draft.columns[j];
      column.planted = 0;
      if (column.semiContinuous) continue;
      column.lower = Math.min(column.lower, 0);
      column.upper = Math.max(column.upper, 0);
    }
    draft.sets.push({ type, columns: members });
  });
}

function makeSemiContinuous({ dice, draft, size }: Sketch): void {
  for (const column of dice.sample(draft.columns, dice.integer(1, Math.ceil(size / 2)))) {
    const near = dice.decimal(1, 9, column.integer ? 0 : 1);
    const far = dice.pick([near, 10, 10, 50, 1e5, 1e8, Infinity]);
    const isNegative = dice.chance(0.2);
    column.semiContinuous = true;
    column.lower = isNegative ? -far : near;
    column.upper = isNegative ? -near : far;
    column.planted = dice.pick([0, isNegative ? -near : near]);
  }
}
