import { substitute } from "../columns/substitution.js";
import { adoptImpliedBounds } from "../rows/singleton-row.js";
import { isWhole } from "../tolerances.js";
import type { WorkingModel } from "../working/working-model.js";
import { dataError } from "@zerogap/model/internal";

/** A larger factor would be a new big M, and a smaller one a coefficient that the tolerances hide. */
const LARGEST_FACTOR = 1e6;

/** Replaces column j by offset + factor * binary, through an equation in the spare row. Returns whether it did. */
export function replaceByBinary(
  model: WorkingModel,
  j: number,
  binary: number,
  offset: number,
  factor: number,
): boolean {
  const magnitude = Math.abs(factor);
  if (model.isProtected[j] !== 0 || magnitude > LARGEST_FACTOR || magnitude < 1 / LARGEST_FACTOR) return false;
  if (Math.abs(offset) > LARGEST_FACTOR || (model.integer[j] === 1 && !(isWhole(offset) && isWhole(factor))))
    return false;
  const spare = model.rowCount;
  model.setEquation(spare, offset, dataError(offset) + dataError(factor) + model.boundError.larger(j));
  const pivot = model.addEntry(spare, j, 1);
  adoptImpliedBounds(model, model.addEntry(spare, binary, -factor));
  substitute(model, pivot);
  return true;
}
