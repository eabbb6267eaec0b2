/** Frees the periods around one point of the horizon, and takes another point each time. */
import type { Context } from "../context.js";
import type { Neighbourhood } from "./neighbourhood-search.js";

const MIN_DEPTH = 8;

export function hasPeriods(context: Context): boolean {
  return context.horizon.depth >= MIN_DEPTH;
}

/** Steps of the golden ratio spread the centres evenly, however many there are. */
const CENTRE_STEP = (Math.sqrt(5) - 1) / 2;

export const timeWindow: Neighbourhood = {
  firstFree: 200,

  propose({ horizon: { order }, search, root }, target, confidence, calls) {
    target.set(search.incumbent ?? root.values);
    const centre = (((calls + 1) * CENTRE_STEP) % 1) * order.length;
    order.forEach((j, position) => (confidence[j] = -1 / (1 + Math.abs(position - centre))));
  },

  /** Continuous columns far from every free integer are fixed too, so that the LP is no longer than a few windows. */
  narrow({ horizon: { order }, search, problem: { integer } }, lower, upper) {
    const free = order
      .map((_, position) => position)
      .filter((at) => integer[order[at]] && lower[order[at]] < upper[order[at]]);
    const { incumbent } = search;
    if (!incumbent || free.length === 0) return;
    const [first, last] = [free[0], free[free.length - 1]];
    order.forEach((j, position) => {
      const isFar = position < 2 * first - last || position > 2 * last - first;
      if (isFar && incumbent[j] >= lower[j] && incumbent[j] <= upper[j]) lower[j] = upper[j] = incumbent[j];
    });
  },
};
