/**
 * The sum of dual-bound.kernel.ts again, with every product and addition carried exactly. All that it gives up is what the
 * data themselves may be off by. It takes ten times as long, so it is for a bound that will be reported.
 */
import { CompensatedSum, multiplicationError, ZERO_TOLERANCE } from "@zerogap/model/internal";
import type { SafeBound } from "./dual-bound.js";
import type { Tableau } from "./tableau.js";

/** Undefined if a column that has no bound has a reduced cost of the wrong sign. */
export function preciseBound(
  tableau: Tableau,
  multiplier: Float64Array,
): Pick<SafeBound, "value" | "error"> | undefined {
  const { rows, columns, cost, lp } = tableau;
  const { lower, upper, scale, positionOf, basicValue, value: nonbasicValue } = tableau.state;
  const { start, index, value } = tableau.pricing;
  const [bound, reducedCost] = [new CompensatedSum(), new CompensatedSum()];
  let magnitude = Math.abs(lp.offset * lp.costScale);
  for (let i = 0; i < rows; i++) {
    if (multiplier[i] !== 0) magnitude += addProduct(bound, -multiplier[i], nonbasicValue[columns + i]);
  }
  for (let j = 0; j < columns; j++) {
    let size = Math.abs(cost[j]);
    reducedCost.reset(cost[j]);
    for (let k = start[j]; k < start[j + 1]; k++) size += addProduct(reducedCost, -value[k], multiplier[index[k]]);
    const d = reducedCost.value;
    const x = positionOf[j] < 0 ? nonbasicValue[j] : Math.min(Math.max(basicValue[positionOf[j]], lower[j]), upper[j]);
    const move =
      Math.abs(d) <= ZERO_TOLERANCE * (cost[j] === 0 ? Math.max(1, size) : size)
        ? Math.max(1 / scale[j], Math.abs(x))
        : Infinity;
    const best = d > 0 ? Math.max(lower[j], x - move) : Math.min(upper[j], x + move);
    if (!Number.isFinite(best)) return undefined;
    magnitude += addProduct(bound, d, best) + size * Math.max(Math.abs(best), Math.abs(x));
  }
  tableau.work += 5 * (start[columns] + columns);
  // Each term has two numbers of the model, which are off by half an ulp at most.
  const error = (Number.EPSILON * magnitude) / lp.costScale;
  return { value: bound.value / lp.costScale + lp.offset - error, error };
}

/** Returns the product's size. */
function addProduct(sum: CompensatedSum, a: number, b: number): number {
  sum.add(a * b);
  sum.add(multiplicationError(a, b, a * b));
  return Math.abs(a * b);
}
