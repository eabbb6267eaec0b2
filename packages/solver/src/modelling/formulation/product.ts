/**
 * r = z e, for a binary z and L <= e <= U, by McCormick's rows, which give the convex hull:
 *
 *     r >= L z    r >= e - U (1 - z)    r <= U z    r <= e - L (1 - z)
 */
import { difference, type Linear, opposite, unit } from "../terms.js";
import type { Formulation, Range, Side } from "./formulation.js";

export function productRange(formulation: Formulation, [, factor]: readonly Linear[]): Range {
  const { lower, upper, isIntegral } = formulation.range(factor);
  return { lower: Math.min(lower, 0), upper: Math.max(upper, 0), isIntegral };
}

export function addProduct(formulation: Formulation, id: number, [z, factor]: readonly Linear[], sides: Side[]): void {
  const on = { id: z.index[0], value: 1 } as const;
  const { lower, upper } = formulation.range(factor);
  for (const side of sides) {
    formulation.addGuardedRow(difference(factor, unit(id)), side, 0, on, side === 1 ? upper : -lower);
    formulation.addGuardedRow(unit(id), -side as Side, 0, opposite(on), side === 1 ? -lower : upper);
  }
}
