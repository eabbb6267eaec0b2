/** The geometric mean of value + shift, less the shift, which keeps tiny values from ruling it. */
export function shiftedMean(values, shift) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value + shift), 0) / values.length) - shift;
}

/** The geometric mean of the ratios first / second, as a signed percentage above 1. */
export function percentMore(first, second) {
  const percent = Math.round(100 * (shiftedMean(first, 0) / shiftedMean(second, 0) - 1));
  return `${percent > 0 ? "+" : ""}${percent}%`;
}

/** How many of `first` exceed their partner in `second` by over a fifth. */
export function countMore(first, second) {
  return first.filter((value, k) => value > 1.2 * second[k]).length;
}
