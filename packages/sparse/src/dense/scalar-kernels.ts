/** The kernels in plain TypeScript: the oracle for the SIMD ones, and their stand-in where WebAssembly is forbidden. */
import { type Kernels, LOAD_CHUNK, PANEL_WIDTH, type PanelLayout } from "./kernels.js";

export class ScalarKernels implements Kernels {
  readonly entries: Float64Array;
  readonly values: Float64Array;
  readonly pivots: Float64Array;
  readonly vector: Float64Array;
  private readonly permuted: Float64Array;
  /** Where each row of the current target begins in `values`. */
  private readonly place: Int32Array;
  /** One row of L times D. */
  private readonly scaled = new Float64Array(PANEL_WIDTH);

  constructor(private readonly layout: PanelLayout) {
    const panels = layout.height.length;
    this.values = new Float64Array(layout.valueStart[panels]);
    this.pivots = new Float64Array(layout.column[panels]);
    this.vector = new Float64Array(layout.column[panels]);
    this.entries = new Float64Array(Math.min(LOAD_CHUNK, layout.places.length));
    this.permuted = new Float64Array(layout.column[panels]);
    this.place = new Int32Array(layout.column[panels]);
  }

  load(from: number, to: number): void {
    const { places } = this.layout;
    for (let k = from; k < to; k++) if (places[k] >= 0) this.values[places[k]] = this.entries[k - from];
  }

  prepare(growth: number, tolerance: number, least: number): void {
    const { column, valueStart } = this.layout;
    for (let panel = 0; panel + 1 < column.length; panel++) {
      const width = column[panel + 1] - column[panel];
      for (let c = 0; c < width; c++) {
        const entry = (this.values[valueStart[panel] + c * (width + 1)] *= growth);
        this.pivots[column[panel] + c] = tolerance * entry + (entry < 0 ? -least : least);
      }
    }
  }

  eliminate(from: number, to: number): void {
    const { steps } = this.layout;
    for (let k = 4 * from, located = -1; k < 4 * to; k += 4) {
      const target = steps[k + 1];
      if (steps[k] === target) this.factor(target);
      else {
        if (located !== target) this.locateRows(target);
        located = target;
        this.update(steps[k], target, steps[k + 2], steps[k + 3]);
      }
    }
  }

  solve(): void {
    const { vector, permuted, pivots } = this;
    const { order, height } = this.layout;
    for (let j = 0; j < order.length; j++) permuted[j] = vector[order[j]];
    for (let panel = 0; panel < height.length; panel++) this.forward(panel);
    for (let j = 0; j < order.length; j++) permuted[j] = pivots[j] === 0 ? 0 : permuted[j] / pivots[j];
    for (let panel = height.length - 1; panel >= 0; panel--) this.backward(panel);
    for (let j = 0; j < order.length; j++) vector[order[j]] = permuted[j];
  }

  private locateRows(panel: number): void {
    const { column, height, rowStart, rows, valueStart } = this.layout;
    const width = column[panel + 1] - column[panel];
    for (let r = 0; r < height[panel]; r++) this.place[rows[rowStart[panel] + r]] = valueStart[panel] + r * width;
  }

  private update(source: number, target: number, firstRow: number, count: number): void {
    const { column, rowStart, rows, valueStart } = this.layout;
    const { values, pivots, scaled } = this;
    const width = column[source + 1] - column[source];
    const end = rowStart[source] + this.layout.height[source];
    for (let r = firstRow; r < firstRow + count; r++) {
      const row = valueStart[source] + r * width;
      for (let k = 0; k < width; k++) scaled[k] = values[row + k] * pivots[column[source] + k];
      this.updateColumn(row, width, rowStart[source] + r, end, rows[rowStart[source] + r] - column[target]);
    }
  }

  /** Subtracts from one column of the target the products of `scaled` with the source's rows, four at a time. */
  private updateColumn(firstValue: number, width: number, from: number, to: number, column: number): void {
    const { values, scaled, place } = this;
    const { rows } = this.layout;
    let row = firstValue;
    let r = from;
    for (; r + 4 <= to; r += 4, row += 4 * width) {
      let sum0 = 0;
      let sum1 = 0;
      let sum2 = 0;
      let sum3 = 0;
      for (let k = 0; k < width; k++) {
        const factor = scaled[k];
        sum0 += values[row + k] * factor;
        sum1 += values[row + width + k] * factor;
        sum2 += values[row + 2 * width + k] * factor;
        sum3 += values[row + 3 * width + k] * factor;
      }
      values[place[rows[r]] + column] -= sum0;
      values[place[rows[r + 1]] + column] -= sum1;
      values[place[rows[r + 2]] + column] -= sum2;
      values[place[rows[r + 3]] + column] -= sum3;
    }
    for (; r < to; r++, row += width) values[place[rows[r]] + column] -= dot(values, row, scaled, 0, width);
  }

  private factor(panel: number): void {
    const { column, height, valueStart } = this.layout;
    const { values, pivots, scaled } = this;
    const first = column[panel];
    const width = column[panel + 1] - first;
    for (let r = 0; r < height[panel]; r++) {
      const row = valueStart[panel] + r * width;
      for (let j = 0, end = Math.min(r, width); j < end; j++) {
        scaled[j] = values[row + j] - dot(values, valueStart[panel] + j * width, scaled, 0, j);
        values[row + j] = pivots[first + j] === 0 ? 0 : scaled[j] / pivots[first + j];
      }
      if (r >= width) continue;
      const pivot = values[row + r] - dot(values, row, scaled, 0, r);
      pivots[first + r] = pivot / pivots[first + r] > 1 ? pivot : 0;
    }
  }

  private forward(panel: number): void {
    const { column, height, rowStart, rows, valueStart } = this.layout;
    const { values, permuted } = this;
    const width = column[panel + 1] - column[panel];
    for (let r = 1; r < height[panel]; r++) {
      const row = valueStart[panel] + r * width;
      permuted[rows[rowStart[panel] + r]] -= dot(values, row, permuted, column[panel], Math.min(r, width));
    }
  }

  private backward(panel: number): void {
    const { column, height, rowStart, rows, valueStart } = this.layout;
    const { values, permuted } = this;
    const first = column[panel];
    const width = column[panel + 1] - first;
    for (let r = height[panel] - 1; r > 0; r--) {
      const row = valueStart[panel] + r * width;
      const factor = permuted[rows[rowStart[panel] + r]];
      for (let j = 0, end = Math.min(r, width); j < end; j++) permuted[first + j] -= values[row + j] * factor;
    }
  }
}

function dot(a: Float64Array, aStart: number, b: Float64Array, bStart: number, length: number): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += a[aStart + k] * b[bStart + k];
  return sum;
}
