/** The loops of `Residuals` and `NewtonDirection`, over `count` bounds, or over n columns and m logicals. */
import type { int } from "@zerogap/sparse/internal";

/** A residual below this share of its slack is the rounding error of a distant bound, and says nothing. */
const ROUNDING_SHARE: number = 1e-15;

/** Returns the equations' part of the dual objective. */
export function measureLogicals(
  n: int,
  m: int,
  lower: Float64Array,
  upper: Float64Array,
  y: Float64Array,
  dualResidual: Float64Array,
): number {
  let objective: number = 0;
  for (let i: int = 0; i < m; i++) {
    if (lower[n + i] === upper[n + i]) objective += lower[n + i] * y[i];
    else dualResidual[n + i] = y[i];
  }
  return objective;
}

/** Returns the bounds' part of the dual objective. */
export function measureBounds(
  count: int,
  variable: Int32Array,
  sign: Float64Array,
  value: Float64Array,
  x: Float64Array,
  t: Float64Array,
  z: Float64Array,
  boundResidual: Float64Array,
  dualResidual: Float64Array,
): number {
  let objective: number = 0;
  for (let b: int = 0; b < count; b++) {
    const residual = sign[b] * (x[variable[b]] - value[b]) - t[b];
    boundResidual[b] = Math.abs(residual) > ROUNDING_SHARE * t[b] ? residual : 0;
    dualResidual[variable[b]] -= sign[b] * z[b];
    objective += sign[b] * value[b] * z[b];
  }
  return objective;
}

/** Puts D and E in `diagonal`, which must be zero. Returns the size of the largest free column's value, at least 1. */
export function fillDiagonal(
  n: int,
  m: int,
  count: int,
  variable: Int32Array,
  x: Float64Array,
  t: Float64Array,
  z: Float64Array,
  diagonal: Float64Array,
): number {
  for (let b: int = 0; b < count; b++) diagonal[variable[b]] += z[b] / t[b];
  for (let v = n; v < n + m; v++) if (diagonal[v] > 0) diagonal[v] = 1 / diagonal[v];
  let largest: number = 1;
  for (let j: int = 0; j < n; j++) if (diagonal[j] === 0) largest = Math.max(largest, Math.abs(x[j]));
  return largest;
}

export function eliminateBounds(
  count: int,
  variable: Int32Array,
  sign: Float64Array,
  t: Float64Array,
  z: Float64Array,
  boundResidual: Float64Array,
  change: Float64Array,
  f: Float64Array,
): void {
  for (let b: int = 0; b < count; b++) f[variable[b]] -= (sign[b] * (change[b] - z[b] * boundResidual[b])) / t[b];
}

export function eliminateLogicals(
  n: int,
  m: int,
  diagonal: Float64Array,
  f: Float64Array,
  rowResidual: Float64Array,
  rightHandSide: Float64Array,
): void {
  for (let i: int = 0; i < m; i++) rightHandSide[n + i] = rowResidual[i] - diagonal[n + i] * f[n + i];
}

/** At first `dx` holds dy in the logicals' places. */
export function recoverLogicals(
  n: int,
  m: int,
  diagonal: Float64Array,
  f: Float64Array,
  dx: Float64Array,
  dy: Float64Array,
): void {
  for (let i: int = 0; i < m; i++) {
    dy[i] = dx[n + i];
    dx[n + i] = -diagonal[n + i] * (f[n + i] + dy[i]);
  }
}

export function recoverBounds(
  count: int,
  variable: Int32Array,
  sign: Float64Array,
  t: Float64Array,
  z: Float64Array,
  boundResidual: Float64Array,
  change: Float64Array,
  dx: Float64Array,
  dt: Float64Array,
  dz: Float64Array,
): void {
  for (let b: int = 0; b < count; b++) {
    dt[b] = sign[b] * dx[variable[b]] + boundResidual[b];
    dz[b] = (change[b] - z[b] * dt[b]) / t[b];
  }
}
