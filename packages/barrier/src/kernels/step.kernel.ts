/** The loops of `PredictorCorrector`, over `count` bounds. */
import type { int } from "@zerogap/sparse/internal";

/** The entry that first reaches zero, or -1 if none does within a full step. */
export function findBlocker(count: int, value: Float64Array, change: Float64Array): int {
  let step: number = 1;
  let blocker: int = -1;
  for (let b: int = 0; b < count; b++) {
    if (value[b] + step * change[b] >= 0) continue;
    step = -value[b] / change[b];
    blocker = b;
  }
  return blocker;
}

/** change += target - t z. */
export function aimProducts(count: int, t: Float64Array, z: Float64Array, target: number, change: Float64Array): void {
  for (let b: int = 0; b < count; b++) change[b] += target - t[b] * z[b];
}

export function sumProductsAfter(
  count: int,
  t: Float64Array,
  z: Float64Array,
  dt: Float64Array,
  dz: Float64Array,
  primalStep: number,
  dualStep: number,
): number {
  let total: number = 0;
  for (let b: int = 0; b < count; b++) total += (t[b] + primalStep * dt[b]) * (z[b] + dualStep * dz[b]);
  return total;
}

/** Adds to `change` what would bring the products after the steps within [low, high], taking off at most `high`. */
export function centerProducts(
  count: int,
  t: Float64Array,
  z: Float64Array,
  dt: Float64Array,
  dz: Float64Array,
  primalStep: number,
  dualStep: number,
  low: number,
  high: number,
  change: Float64Array,
): void {
  for (let b: int = 0; b < count; b++) {
    const product = (t[b] + primalStep * dt[b]) * (z[b] + dualStep * dz[b]);
    if (product < low) change[b] += low - product;
    else if (product > high) change[b] -= Math.min(product - high, high);
  }
}
