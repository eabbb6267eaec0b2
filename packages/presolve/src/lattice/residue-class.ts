/** An integer column that is known to be r modulo g has its bounds rounded to such values, and becomes r + g t. */
import type { WorkingModel } from "../working/working-model.js";
import { changeVariables, isExact, nearOrigin } from "./change-of-variables.js";
import { residue } from "./integer-arithmetic.js";
import { ReducedBasis } from "./reduced-basis.js";

/** A modulus of 0 means that the column equals `value`. Returns whether the model changed. */
export function restrictToClass(model: WorkingModel, j: number, value: bigint, modulus: bigint): boolean {
  if (modulus === 1n) return false;
  const rounded = (direction: number): number => {
    const bound = model.boundToward(j, direction);
    if (modulus !== 0n && !isExact(bound)) return bound;
    const sign = BigInt(direction);
    const member = modulus === 0n ? value : BigInt(bound) - sign * residue(sign * (BigInt(bound) - value), modulus);
    return isExact(Number(member)) ? Number(member) : bound;
  };
  const isTighter = narrowBounds(model, j, rounded(-1), rounded(1));
  if (modulus === 0n || model.verdict !== undefined || model.colLower[j] === model.colUpper[j]) return isTighter;
  const basis = ReducedBasis.of([[modulus]], { left: Infinity });
  if (!basis) return isTighter;
  const origin = nearOrigin(model, [j], [value], basis);
  return changeVariables(model, { columns: [j], origin, basis, solvedRows: [] }) || isTighter;
}

/** Intersects column j's bounds with integral ones. Returns whether that changed anything. */
export function narrowBounds(model: WorkingModel, j: number, lower: number, upper: number): boolean {
  const newLower = Math.max(lower, model.colLower[j]);
  const newUpper = Math.min(upper, model.colUpper[j]);
  if (newLower === model.colLower[j] && newUpper === model.colUpper[j]) return false;
  if (newLower > newUpper) model.verdict = "infeasible";
  else model.setColumnBounds(j, newLower, newUpper);
  return true;
}
