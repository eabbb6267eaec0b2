/** The loops of `NormalEquations`, and of regularising its diagonals. */
import type { int } from "@zerogap/sparse/internal";

/** target = source + shift for `from <= k < to`, with `forZero` in place of a zero. */
export function shiftDiagonal(
  from: int,
  to: int,
  target: Float64Array,
  source: Float64Array,
  forZero: number,
  shift: number,
): void {
  for (let k = from; k < to; k++) target[k] = (source[k] === 0 ? forZero : source[k]) + shift;
}

export function invertEliminated(columns: int, unknown: Int32Array, p: Float64Array, inverse: Float64Array): void {
  for (let j: int = 0; j < columns; j++) inverse[j] = unknown[j] < 0 ? 1 / p[j] : 0;
}

/**
 * Columns `from <= i < to` of the reduced matrix. Each is summed in `sums`, which is left zero, and moved to `entries`.
 * `next` is the position in each column of B of the first row that has not had its turn.
 */
export function assembleColumns(
  from: int,
  to: int,
  start: Int32Array,
  index: Int32Array,
  value: Float64Array,
  rowStart: Int32Array,
  rowIndex: Int32Array,
  next: Int32Array,
  unknown: Int32Array,
  inverse: Float64Array,
  q: Float64Array,
  sums: Float64Array,
  patternStart: Int32Array,
  patternIndex: Int32Array,
  entries: Float64Array,
): void {
  for (let i = from; i < to; i++) {
    sums[i] = q[i];
    for (let r = rowStart[i], rowEnd = rowStart[i + 1]; r < rowEnd; r++) {
      const j = rowIndex[r];
      const first = next[j];
      next[j] = first + 1;
      if (unknown[j] >= 0) sums[unknown[j]] = value[first];
      else {
        const factor = value[first] * inverse[j];
        for (let k = first, end = start[j + 1]; k < end; k++) sums[index[k]] += factor * value[k];
      }
    }
    for (let k = patternStart[i], end = patternStart[i + 1]; k < end; k++) {
      entries[k] = sums[patternIndex[k]];
      sums[patternIndex[k]] = 0;
    }
  }
}

/** Moves the kept columns' part of f to the reduced system, and leaves P^-1 f for the others. */
export function splitRightHandSide(
  columns: int,
  unknown: Int32Array,
  inverse: Float64Array,
  f: Float64Array,
  reduced: Float64Array,
): void {
  for (let j: int = 0; j < columns; j++) {
    if (unknown[j] >= 0) reduced[unknown[j]] = f[j];
    f[j] *= inverse[j];
  }
}

/** u = P^-1 B' v - P^-1 f for the eliminated columns, where `u` holds the last term at first. */
export function recoverColumns(
  columns: int,
  start: Int32Array,
  index: Int32Array,
  value: Float64Array,
  unknown: Int32Array,
  inverse: Float64Array,
  reduced: Float64Array,
  u: Float64Array,
): void {
  for (let j: int = 0; j < columns; j++) {
    if (unknown[j] >= 0) u[j] = reduced[unknown[j]];
    else {
      let total: number = 0;
      for (let k = start[j], end = start[j + 1]; k < end; k++) total += value[k] * reduced[index[k]];
      u[j] = inverse[j] * total - u[j];
    }
  }
}
