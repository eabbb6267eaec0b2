/** Turns another solver's point, which is feasible only within tolerances, into an exact fact. */
import { type Column, type Draft, hasLogic } from "../models/draft.js";
import { solveExactly } from "./branch-and-bound.js";
import type { Reading } from "./decimal.js";
import { evaluateExactly } from "./evaluation.js";
import type { Facts } from "./facts.js";

/** A semi-continuous column or a member of a set this close to zero is taken to be switched off. */
const OFF = 1e-7;

/** The facts of the model that is left once the point's discrete choices are made. */
export function completeExactly(draft: Draft, values: ArrayLike<number>, effort: number, reading?: Reading): Facts {
  const isDecided = !hasLogic(draft) && draft.columns.every(({ integer }) => integer);
  if (isDecided && reading !== "binary") return evaluateExactly(draft, Array.from(values, Math.round));
  const members = new Set(draft.sets.flatMap(({ columns }) => columns));
  const columns = draft.columns.map((column, j): Column => {
    const { integer, semiContinuous, lower, upper } = column;
    const isOff = (semiContinuous || members.has(j)) && Math.abs(values[j]) <= OFF;
    if (!integer && !isOff) return { ...column, semiContinuous: false };
    const value = Math.round(values[j]);
    if (semiContinuous && value === 0) return { ...column, lower: 0, upper: 0, semiContinuous: false };
    return { ...column, lower: Math.max(lower, value), upper: Math.min(upper, value), semiContinuous: false };
  });
  return solveExactly({ ...draft, columns }, effort, reading);
}
