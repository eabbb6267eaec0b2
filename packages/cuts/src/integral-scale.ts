import { EPSILON } from "@zerogap/model/internal";

/**
 * The smallest factor that makes `values[0..count)` whole up to rounding, found as the reciprocal of their greatest
 * common divisor by Euclid's algorithm. Zero if some value would then exceed `largestResult`.
 */
export function integralScale(values: Float64Array, count: number, largestResult: number): number {
  let largest = 0;
  for (let k = 0; k < count; k++) largest = Math.max(largest, Math.abs(values[k]));
  const smallestDivisor = largest / largestResult;
  let divisor = largest;
  for (let k = 0; k < count; k++) {
    let remainder = distanceToMultiple(values[k], divisor);
    while (remainder > EPSILON * largest) {
      if (remainder < smallestDivisor) return 0;
      const next = distanceToMultiple(divisor, remainder);
      divisor = remainder;
      remainder = next;
    }
    // Each remainder multiplies the rounding error, which dividing afresh removes.
    divisor = largest / Math.round(largest / divisor);
  }
  for (let k = 0; k < count; k++) {
    if (Math.abs(values[k]) < divisor / 2 || distanceToMultiple(values[k], divisor) > EPSILON * largest) return 0;
  }
  return 1 / divisor;
}

function distanceToMultiple(value: number, unit: number): number {
  return Math.abs(value - unit * Math.round(value / unit));
}
