// The addresses of the arrays that src/dense/kernels.ts describes. The caller lays them out, and binds them once.

let columns = 0;
let heights = 0;
let rowStarts = 0;
let rows = 0;
let valueStarts = 0;
export let values = 0;
export let steps = 0;
export let order = 0;
export let places = 0;
export let pivots = 0;
export let vector = 0;
export let permuted = 0;
export let entries = 0;
export let place = 0;
export let scratch = 0;

export function bind(
  columnsAt: i32,
  heightsAt: i32,
  rowStartsAt: i32,
  rowsAt: i32,
  valueStartsAt: i32,
  stepsAt: i32,
  orderAt: i32,
  placesAt: i32,
  valuesAt: i32,
  pivotsAt: i32,
  vectorAt: i32,
  permutedAt: i32,
  entriesAt: i32,
  placeAt: i32,
  scratchAt: i32,
): void {
  columns = columnsAt;
  heights = heightsAt;
  rowStarts = rowStartsAt;
  rows = rowsAt;
  valueStarts = valueStartsAt;
  steps = stepsAt;
  order = orderAt;
  places = placesAt;
  values = valuesAt;
  pivots = pivotsAt;
  vector = vectorAt;
  permuted = permutedAt;
  entries = entriesAt;
  place = placeAt;
  scratch = scratchAt;
}

export function integerAt(array: i32, k: i32): i32 {
  return load<i32>(array + 4 * k);
}

export function firstColumn(panel: i32): i32 {
  return integerAt(columns, panel);
}

export function widthOf(panel: i32): i32 {
  return firstColumn(panel + 1) - firstColumn(panel);
}

export function heightOf(panel: i32): i32 {
  return integerAt(heights, panel);
}

export function rowsOf(panel: i32): i32 {
  return rows + 4 * integerAt(rowStarts, panel);
}

export function valuesOf(panel: i32): i32 {
  return values + 8 * integerAt(valueStarts, panel);
}
