import type { Problem } from "@zerogap/solver";

/** A matrix's nonzeros, counted in `width` by `height` cells. Cell (x, y) is at x * height + y. */
export interface NonzeroGrid {
  readonly width: number;
  readonly height: number;
  readonly counts: Uint32Array;
  /** 1 for a cell with a nonzero of an integer column. */
  readonly integer: Uint8Array;
}

/** No cell is smaller than one entry, so a small matrix gives a smaller grid than was asked for. */
export function nonzeroGrid(problem: Problem, mostWidth: number, mostHeight: number): NonzeroGrid {
  const { rows, columns, start, index } = problem.matrix;
  const width = Math.min(columns, mostWidth);
  const height = Math.min(rows, mostHeight);
  const counts = new Uint32Array(width * height);
  const integer = new Uint8Array(width * height);
  for (let j = 0; j < columns; j++) {
    const top = Math.floor((j * width) / columns) * height;
    for (let k = start[j]; k < start[j + 1]; k++) {
      const cell = top + Math.floor((index[k] * height) / rows);
      counts[cell]++;
      integer[cell] |= problem.integer[j];
    }
  }
  return { width, height, counts, integer };
}
