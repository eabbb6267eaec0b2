/** Cuts supernodes into the panels that the kernels work on, and lists the steps of a left-looking factorisation. */
import { PANEL_WIDTH, type Panels } from "../dense/kernels.js";
import { inversePermutation, type SymmetricPattern } from "../ordering/graph.js";
import { columnOwners, type SupernodeRows } from "./supernodes.js";

/** The width of all but the last panel of a supernode: about equal shares, in whole tiles of four columns. */
export function panelWidth(supernodeWidth: number): number {
  return 4 * Math.ceil(supernodeWidth / Math.ceil(supernodeWidth / PANEL_WIDTH) / 4);
}

/** The work of subtracting `count` columns of `height` rows, each a product of `width` terms. */
export function updateWork(height: number, count: number, width: number): number {
  // Measured: a product costs about a sixteenth of a visit to a sparse nonzero, and finding its place a third.
  return 10 + height * (1 + count * (1 / 3 + width / 16));
}

export function layOutPanels(first: Int32Array, { start, rows }: SupernodeRows): Panels {
  const supernodes = first.length - 1;
  let panels = 0;
  for (let s = 0; s < supernodes; s++) {
    const width = first[s + 1] - first[s];
    panels += Math.ceil(width / panelWidth(width));
  }
  const column = new Int32Array(panels + 1);
  const height = new Int32Array(panels);
  const rowStart = new Int32Array(panels);
  const valueStart = new Int32Array(panels + 1);
  for (let s = 0, p = 0; s < supernodes; s++) {
    const width = panelWidth(first[s + 1] - first[s]);
    for (let j = first[s]; j < first[s + 1]; j += width, p++) {
      column[p + 1] = Math.min(j + width, first[s + 1]);
      rowStart[p] = start[s] + j - first[s];
      height[p] = start[s + 1] - rowStart[p];
      valueStart[p + 1] = valueStart[p] + height[p] * (column[p + 1] - j);
    }
  }
  return { column, height, rowStart, rows, valueStart, steps: listSteps(column, height, rowStart, rows) };
}

/** Each run of a panel's rows that lies in one target is a step. The first run is the panel's own. */
function listSteps(column: Int32Array, height: Int32Array, rowStart: Int32Array, rows: Int32Array): Int32Array {
  const panels = height.length;
  const owner = columnOwners(column);
  const next = new Int32Array(panels + 1);
  for (let source = 0; source < panels; source++) {
    for (let k = rowStart[source], end = k + height[source], target = -1; k < end; k++) {
      if (owner[rows[k]] === target) continue;
      target = owner[rows[k]];
      next[target + 1] += 4;
    }
  }
  for (let p = 0; p < panels; p++) next[p + 1] += next[p];
  const steps = new Int32Array(next[panels]);
  for (let source = 0; source < panels; source++) {
    for (let r = 0, target = -1, step = 0; r < height[source]; r++) {
      if (owner[rows[rowStart[source] + r]] !== target) {
        target = owner[rows[rowStart[source] + r]];
        step = next[target];
        next[target] += 4;
        steps[step] = source;
        steps[step + 1] = target;
        steps[step + 2] = r;
      }
      steps[step + 3]++;
    }
  }
  return steps;
}

/** Steps up to `end`, which take about `work` since the previous batch. */
export interface Batch {
  readonly end: number;
  readonly work: number;
}

/** About a millisecond. */
const BATCH_WORK = 500_000;

export function stepWork({ column, height, steps }: Panels, step: number): number {
  const source = steps[4 * step];
  const count = steps[4 * step + 3];
  return updateWork(height[source] - steps[4 * step + 2] - (count - 1) / 2, count, column[source + 1] - column[source]);
}

export function batchSteps(panels: Panels): Batch[] {
  const { steps } = panels;
  const batches: Batch[] = [];
  let work = 0;
  for (let k = 0; k < steps.length; k += 4) {
    work += stepWork(panels, k / 4);
    if (work < BATCH_WORK && k + 4 < steps.length) continue;
    batches.push({ end: k / 4 + 1, work: Math.ceil(work) });
    work = 0;
  }
  return batches;
}

/** Where each entry of the matrix goes among the panels' values, or -1 for one above the diagonal. */
export function placeEntries(pattern: SymmetricPattern, order: Int32Array, layout: Panels): Int32Array {
  const { column, height, rowStart, rows, valueStart } = layout;
  const { start, index } = pattern;
  const position = inversePermutation(order);
  const owner = columnOwners(column);
  const places = new Int32Array(start[pattern.columns]).fill(-1);
  for (let j = 0; j < pattern.columns; j++) {
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      if (index[k] < j) continue;
      const left = Math.min(position[index[k]], position[j]);
      const p = owner[left];
      const r = search(rows, rowStart[p], height[p], Math.max(position[index[k]], position[j]));
      places[k] = valueStart[p] + r * (column[p + 1] - column[p]) + left - column[p];
    }
  }
  return places;
}

/** The offset from `first` of a row that is known to be in the sorted list. */
function search(rows: Int32Array, first: number, length: number, row: number): number {
  // The rows are distinct, which bounds the offset from both ends, and determines it at once in a dense panel.
  let low = Math.max(0, length - 1 - (rows[first + length - 1] - row));
  let high = Math.min(length - 1, row - rows[first]);
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[first + middle] < row) low = middle + 1;
    else high = middle;
  }
  return low;
}
