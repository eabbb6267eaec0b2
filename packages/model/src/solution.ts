/** Where a column, or a row's activity, stands in a basic solution. `free` is nonbasic without bounds, at zero. */
export const BasisStatus = { basic: 0, atLower: 1, atUpper: 2, free: 3 } as const;
export type BasisStatus = (typeof BasisStatus)[keyof typeof BasisStatus];

/** A `BasisStatus` for each column and row. As many are basic as there are rows. */
export interface Basis {
  readonly columns: Uint8Array;
  readonly rows: Uint8Array;
}

/**
 * A primal and dual solution of an LP, in the problem's own sense: a dual is the change of the objective per unit of
 * right-hand side, and reducedCosts = cost - A' duals.
 */
export interface LpSolution {
  readonly values: Float64Array;
  readonly duals: Float64Array;
  readonly reducedCosts: Float64Array;
  readonly basis?: Basis;
}
