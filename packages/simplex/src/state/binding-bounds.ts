/** Finds the far bounds (see far-bounds.ts) that a solution or a ray crosses, and enforces them. */
import { ZERO_TOLERANCE } from "@zerogap/model/internal";
import { EITHER_WAY } from "../kernels/tableau.kernel.js";
import { distanceOf, LOWER, UPPER } from "../lp/far-bounds.js";
import type { Tableau } from "./tableau.js";
import { changeBounds } from "./working-data.js";

/**
 * A bound that binds shows the size of the model's values. Those up to this many times as far are enforced with it, which
 * spares a solve for each, as long as they leave a digit after the point.
 */
const SIMILAR_FACTOR = 1e3;
const LARGEST_SIMILAR = 1e14;

/** Returns whether the basic solution lay beyond a withheld bound. */
export function enforceViolatedBounds(tableau: Tableau): boolean {
  const { basic, basicValue, lp } = tableau;
  let furthest = 0;
  for (let position = 0; position < tableau.rows; position++) {
    const j = basic[position];
    const direction = basicValue[position] < lp.lower[j] ? -1 : basicValue[position] > lp.upper[j] ? 1 : 0;
    if (direction !== 0 && isWithheld(tableau, j, direction))
      furthest = Math.max(furthest, enforce(tableau, j, direction));
  }
  if (furthest > 0) enforceSimilar(tableau, furthest);
  return furthest > 0;
}

/** Returns whether a withheld bound stops nonbasic `entering` from moving in `direction` for ever. */
export function enforceBlockingBound(tableau: Tableau, entering: number, direction: number): boolean {
  const { basic, basicValue, value, column, lp } = tableau;
  let blocker = -1;
  let blockerRate = 0;
  let shortest = Infinity;
  const consider = (j: number, x: number, rate: number): void => {
    const step = ((rate > 0 ? lp.upper[j] : lp.lower[j]) - x) / rate;
    if (!isWithheld(tableau, j, rate) || step >= shortest) return;
    [blocker, blockerRate, shortest] = [j, rate, step];
  };
  consider(entering, value[entering], direction);
  tableau.computeColumn(entering);
  for (const position of column.index.subarray(0, column.count)) {
    const rate = -direction * column.value[position];
    if (Math.abs(rate) > ZERO_TOLERANCE) consider(basic[position], basicValue[position], rate);
  }
  if (blocker >= 0) enforceSimilar(tableau, enforce(tableau, blocker, blockerRate));
  return blocker >= 0;
}

function isWithheld({ lower, upper, lp }: Tableau, j: number, direction: number): boolean {
  return direction > 0 ? upper[j] > lp.upper[j] : lower[j] < lp.lower[j];
}

function distanceToward({ lp }: Tableau, j: number, direction: number): number {
  return distanceOf(lp, j, direction > 0 ? lp.upper[j] : -lp.lower[j]);
}

/** Returns how far out the bound lies. */
function enforce(tableau: Tableau, j: number, direction: number): number {
  const { lp } = tableau;
  lp.enforced[j] |= direction > 0 ? UPPER : LOWER;
  tableau.primalKnown = false;
  changeBounds(tableau, j, lp.lower[j], lp.upper[j]);
  return distanceToward(tableau, j, direction);
}

/** A variable that is nonbasic at zero is left alone, since it would have to jump to its new bound. */
function enforceSimilar(tableau: Tableau, distance: number): void {
  const limit = Math.min(SIMILAR_FACTOR * distance, LARGEST_SIMILAR);
  for (let j = 0; j < tableau.variables; j++) {
    for (let direction = -1; direction <= 1 && tableau.move[j] !== EITHER_WAY; direction += 2) {
      if (isWithheld(tableau, j, direction) && distanceToward(tableau, j, direction) <= limit)
        enforce(tableau, j, direction);
    }
  }
  tableau.work += 4 * tableau.variables;
}
