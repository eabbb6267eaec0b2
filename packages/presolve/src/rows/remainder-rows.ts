/**
 * Eliminating a row from a nearly parallel one leaves tiny coefficients, and a side that has the rounding error of the
 * large numbers that cancelled. Scaling would blow that error up until it cuts off real points, so such a side gives way by
 * it. An LP needs none of this, as its optimum is proven on the original.
 */
import { EPSILON } from "@zerogap/model/internal";
import { CANCELLATION } from "../tolerances.js";
import type { WorkingModel } from "../working/working-model.js";

/** In a row with a larger coefficient, the error stays below the simplex's tolerance. */
const LARGEST_REMAINDER = 1e-3;

export function widenRemainderRows(model: WorkingModel): void {
  const { rows, value } = model.matrix;
  for (let i = 0; i < model.rowCount; i++) {
    if (model.cancelled[i] === 0 || rows.size[i] === 0) continue;
    let e = rows.first[i];
    while (e >= 0 && Math.abs(value[e]) <= LARGEST_REMAINDER) e = rows.next[e];
    if (e >= 0) continue;
    const error = Math.min(EPSILON, CANCELLATION * model.cancelled[i]);
    model.setRowSides(i, model.rowLower[i] - error, model.rowUpper[i] + error);
  }
}
