/**
 * The LP as the simplex sees it: minimise cost'x subject to [A I] x = 0 and lower <= x <= upper, scaled. Variable
 * j < columns is a column; variable columns + i is the logical of row i, whose value is minus the row's activity.
 * An original value is `scale` times the scaled one, and an original objective is the scaled one over `costScale`.
 */
import type { Problem } from "@zerogap/model";
import { costScale, senseSign } from "@zerogap/model/internal";
import type { SparseMatrix } from "@zerogap/sparse";
import { pooledBytes, pooledReals } from "@zerogap/sparse/internal";
import type { Space } from "../kernels/space.js";
import { scaleMatrix } from "./scaling.js";

export interface ScaledLp {
  readonly matrix: SparseMatrix;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly scale: Float64Array;
  /** Negative when the problem is to maximise. */
  readonly costScale: number;
  readonly offset: number;
  /** By variable: which of its far bounds have been found to bind; see far-bounds.ts. */
  readonly enforced: Uint8Array;
  /** Whether any bound has been far. */
  hasFarBounds: boolean;
}

/** What it takes from `scratch` is not needed afterwards. */
export function scaleProblem(problem: Problem, scaling: boolean, scratch: Space): ScaledLp {
  const { rows, columns } = problem.matrix;
  const { matrix, row, column } = scaleMatrix(problem.matrix, scaling, scratch);
  const factor = senseSign(problem) * costScale(problem.cost, column);
  const lp = allocateLp(matrix, factor, problem.offset);
  for (let j = 0; j < columns; j++) {
    defineColumn(lp, j, column[j], problem.cost[j], problem.colLower[j], problem.colUpper[j]);
  }
  for (let i = 0; i < rows; i++) defineRow(lp, i, row[i], problem.rowLower[i], problem.rowUpper[i]);
  return lp;
}

export function allocateLp(matrix: SparseMatrix, costScale: number, offset: number): ScaledLp {
  const variables = matrix.rows + matrix.columns;
  return {
    matrix,
    cost: pooledReals(variables),
    lower: pooledReals(variables),
    upper: pooledReals(variables),
    scale: pooledReals(variables),
    costScale,
    offset,
    enforced: pooledBytes(variables),
    hasFarBounds: false,
  };
}

/** Sets column `j`, whose entries were multiplied by `factor`, from its original numbers. */
export function defineColumn(
  lp: ScaledLp,
  j: number,
  factor: number,
  cost: number,
  lower: number,
  upper: number,
): void {
  lp.scale[j] = factor;
  lp.cost[j] = cost * factor * lp.costScale;
  lp.lower[j] = lower / factor;
  lp.upper[j] = upper / factor;
}

/** Sets row `i`, whose entries were multiplied by `factor`, from its original numbers. */
export function defineRow(lp: ScaledLp, i: number, factor: number, lower: number, upper: number): void {
  const j = lp.matrix.columns + i;
  lp.scale[j] = 1 / factor;
  lp.lower[j] = -upper * factor;
  lp.upper[j] = -lower * factor;
}
