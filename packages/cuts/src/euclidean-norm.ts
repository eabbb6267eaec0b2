/** Of `value[0..count)`. */
export function euclideanNorm(value: Float64Array, count: number): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += value[k] * value[k];
  return Math.sqrt(sum);
}
