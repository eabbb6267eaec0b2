/** The smallest models that need branching. Each has a planted solution. */
import { times } from "./dice.js";
import type { Term } from "./draft.js";
import type { Sketch } from "./sketch.js";

/** General integers, free or nonnegative, in a few dense rows. The costs mostly keep the objective bounded. */
export function fewIntegers(sketch: Sketch): void {
  const { dice, draft } = sketch;
  const freeShare = dice.pick([0, 0.5, 1, 1]);
  times(sketch.size, () => {
    const isFree = dice.chance(freeShare);
    sketch.column({ integer: true, lower: isFree ? -Infinity : 0, planted: dice.integer(isFree ? -9 : 0, 9) });
  });
  times(dice.integer(2, 4), () => {
    const terms = sketch.allColumns.map((j): Term => [j, dice.integer(-9, 9)]);
    sketch.rowAround(terms, dice.chance(0.15) ? "=" : "<=", 9);
  });
  const noise = dice.pick([0, 0, 0, 9]);
  for (const column of draft.columns) column.cost = dice.integer(-noise, column.lower === 0 ? 9 : noise) + 0;
  for (const { terms } of draft.rows) {
    const multiplier = dice.integer(0, 2);
    for (const [j, a] of terms) draft.columns[j].cost -= multiplier * a;
  }
}
