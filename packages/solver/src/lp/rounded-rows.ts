/**
 * A decimal in a model is off by up to half an ulp, and the optimum by that times its row's dual. With a tiny coefficient or
 * a huge cost this shows: a slack of 1e-9 at a penalty of 1e8 costs 0.1. Such rows are then rounded outward.
 */
import { type LpSolution, objectiveValue, type Problem } from "@zerogap/model";
import { costUnit, dataError, OPTIMALITY_TOLERANCE, PRIMAL_TOLERANCE, termError } from "@zerogap/model/internal";

/** The problem with its priced rows relaxed by their rounding, or undefined if the optimum does not feel that. */
export function withRoundedRows(
  problem: Problem,
  { values, duals }: Pick<LpSolution, "values" | "duals">,
): Problem | undefined {
  const { rows, columns, start, index, value } = problem.matrix;
  const { rowLower, rowUpper, cost } = problem;
  const size = Math.max(costUnit(cost), Math.abs(objectiveValue(problem, values) - problem.offset));
  // No row is relaxed by more than the primal tolerance, which mostly decides it without a pass over the matrix.
  let prices = 0;
  for (let i = 0; i < rows; i++) prices += Math.abs(duals[i]);
  if (PRIMAL_TOLERANCE * prices <= OPTIMALITY_TOLERANCE * size) return undefined;
  const ofTerms = new Float64Array(rows);
  for (let j = 0; j < columns; j++) {
    for (let k = start[j]; k < start[j + 1] && values[j] !== 0; k++)
      if (duals[index[k]] !== 0) ofTerms[index[k]] += termError(value[k], values[j]);
  }
  const errorOf = (limit: number, i: number): number =>
    duals[i] !== 0 && Math.abs(limit) < Infinity ? Math.min(ofTerms[i] + dataError(limit), PRIMAL_TOLERANCE) : 0;
  let felt = 0;
  for (let i = 0; i < rows; i++)
    felt += Math.abs(duals[i]) * Math.max(errorOf(rowLower[i], i), errorOf(rowUpper[i], i));
  if (felt <= OPTIMALITY_TOLERANCE * size) return undefined;
  return {
    ...problem,
    rowLower: rowLower.map((limit, i) => limit - errorOf(limit, i)),
    rowUpper: rowUpper.map((limit, i) => limit + errorOf(limit, i)),
  };
}
