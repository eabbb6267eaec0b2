// Brings a matrix into the panels, as src/dense/kernels.ts describes.

import { entries, firstColumn, integerAt, pivots, places, values, valuesOf, widthOf } from "./layout";

export function loadEntries(from: i32, to: i32): void {
  for (let k = from; k < to; k++) {
    const place = integerAt(places, k);
    if (place >= 0) store<f64>(values + 8 * place, load<f64>(entries + 8 * (k - from)));
  }
}

export function prepare(panels: i32, growth: f64, tolerance: f64, least: f64): void {
  for (let panel = 0; panel < panels; panel++) {
    for (let c = 0, width = widthOf(panel); c < width; c++) {
      const address = valuesOf(panel) + 8 * c * (width + 1);
      const entry = load<f64>(address) * growth;
      store<f64>(address, entry);
      store<f64>(pivots + 8 * (firstColumn(panel) + c), tolerance * entry + (entry < 0 ? -least : least));
    }
  }
}
