/** Tests sets of limits of an LP for feasibility. A Farkas proof uses only some limits, and those alone are infeasible. */
import { type Budget, checkFeasibility, checkInfeasibility, type Problem } from "@zerogap/model";
import { Simplex } from "@zerogap/simplex";
import { multiplyTransposed } from "@zerogap/sparse";
import { solveWithin } from "../solve-problem.js";
import type { Verdict } from "./deletion-filter.js";
import { isCrossed, type Limit } from "./limits.js";

/** Gives the LP that has only these limits. */
type LpWith = (limits: readonly Limit[]) => Problem;

/** Multipliers and sums below this share of the largest multiplier are first taken for rounding noise. */
const PROOF_NOISE = 1e-9;

export function testAfresh(lpWith: LpWith, limits: readonly Limit[], budget: Budget): Verdict {
  const outcome = solveWithin(lpWith(limits), {}, budget);
  if (outcome.status !== "infeasible") return outcome.values ? "feasible" : "undecided";
  return outcome.proof ? usedLimits(lpWith, limits, outcome.proof) : limits;
}

/** A test for subsets of `candidates`, on their rows alone, each from the basis of the one before. */
export function warmTest(
  lpWith: LpWith,
  candidates: readonly Limit[],
  budget: Budget,
): (limits: readonly Limit[]) => Verdict {
  const full = lpWith(candidates);
  const { rowLower, rowUpper, matrix } = full;
  const allRows = [...rowLower.keys()];
  const isFree = (i: number): boolean => rowLower[i] === -Infinity && rowUpper[i] === Infinity;
  const rows = allRows.filter((i) => !isFree(i));
  const columns = new Set(candidates.filter(({ kind }) => kind === "bound").map(({ index }) => index));
  const simplex = new Simplex(full);
  simplex.deleteRows(allRows.filter(isFree));
  return (limits) => {
    const lp = lpWith(limits);
    rows.forEach((i, k) => simplex.setRowBounds(k, lp.rowLower[i], lp.rowUpper[i]));
    for (const j of columns) simplex.setColumnBounds(j, lp.colLower[j], lp.colUpper[j]);
    budget.spend(matrix.start[matrix.columns] + matrix.rows + matrix.columns);
    if (simplex.solve({ budget }) === "optimal" && !checkFeasibility(lp, simplex.values())) return "feasible";
    const proof = new Float64Array(matrix.rows);
    simplex.farkasProof()?.forEach((multiplier, k) => (proof[rows[k]] = multiplier));
    return checkInfeasibility(lp, proof) ? testAfresh(lpWith, limits, budget) : usedLimits(lpWith, limits, proof);
  };
}

function usedLimits(lpWith: LpWith, limits: readonly Limit[], proof: Float64Array): readonly Limit[] {
  const lp = lpWith(limits);
  const crossed = limits.filter((limit) => isCrossed(lp, limit));
  if (crossed.length > 0) return crossed;
  const sums = multiplyTransposed(lp.matrix, proof);
  const largest = proof.reduce((most, multiplier) => Math.max(most, Math.abs(multiplier)), 0);
  const usedAbove = (noise: number): Limit[] =>
    limits.filter(({ kind, side, index }) => {
      const pull = kind === "row" ? proof[index] : -sums[index];
      return (side === "lower" ? pull : -pull) > noise;
    });
  const clearlyUsed = usedAbove(PROOF_NOISE * largest);
  return checkInfeasibility(lpWith(clearlyUsed), proof) ? usedAbove(0) : clearlyUsed;
}
