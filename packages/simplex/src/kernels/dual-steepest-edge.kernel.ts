/**
 * Chooses the leaving position: the one with the largest infeasibility^2 / weight, where the weight is the squared norm of
 * its row of B^-1 (Forrest and Goldfarb). With p the leaving position, alpha the entering column, r = alpha[i] / alpha[p]
 * and tau = B^-1 (row p of B^-1),
 *
 *     weight[i] += r (r weight[p] - 2 tau[i]),    weight[p] /= alpha[p]^2.
 *
 * Where the weights also predict an iteration's cost, the score is divided by the square root of that (see `RowCost`).
 * Where tau costs several times the rest of an iteration, Devex's max(weight[i], r^2 weight[p]) stands in.
 */
import { clearListed, type int, type ListedVector, solve, squaredNorm } from "@zerogap/sparse/internal";
import { bestCandidate, type Candidates, LEAST_SCORE, noteScores } from "./candidates.kernel.js";
import { computeInverseRow } from "./pivot.kernel.js";
import { observeRowCost, type RowCost } from "./row-cost.kernel.js";
import type { TableauState } from "./tableau.kernel.js";

/** Cancellation can drive an updated weight to zero or below, which would make its edge win for ever. */
export const SMALLEST_WEIGHT: number = 1e-4;
/** A chosen row whose true weight is this many times the stored one won on false pretences, and the choice is redone. */
const UNDERESTIMATE: number = 4;
/** Devex takes over when tau has cost this many times everything else over a stretch of iterations. */
const COSTLY_TAU: number = 4;
const TAU_STRETCH: int = 1000;

export interface DualEdges {
  readonly tableau: TableauState;
  readonly candidates: Candidates;
  readonly tau: ListedVector;
  readonly rowCost: RowCost;
  /** 0 once Devex has taken over. */
  isExact: int;
  /** Over the present stretch. */
  updates: int;
  tauWork: number;
  otherWork: number;
}

/** Scores `positions[0..count)`. */
export function scorePositions(edges: DualEdges, positions: Int32Array, count: int): void {
  const { basicValue, lowestFeasible: lowest, highestFeasible: highest, weight } = edges.tableau;
  const { score } = edges.candidates;
  const { slope } = edges.rowCost;
  for (let k: int = 0; k < count; k++) {
    const position = positions[k];
    const below = lowest[position] - basicValue[position];
    const above = basicValue[position] - highest[position];
    if ((Number(below > 0) | Number(above > 0)) === 0) score[position] = 0;
    else {
      const excess = below > 0 ? below : above;
      const cost: number = slope > 0 ? Math.sqrt(1 + slope * weight[position]) : 1;
      score[position] = (excess * excess) / (weight[position] * cost) + LEAST_SCORE;
    }
  }
  noteScores(edges.candidates, positions, count);
}

/** The leaving position, or -1 if the basic solution is feasible. Leaves its row of B^-1 in the tableau. */
export function chooseLeaving(edges: DualEdges): int {
  const { tableau, candidates } = edges;
  const { weight } = tableau;
  let position = bestCandidate(candidates, tableau);
  while (position >= 0) {
    computeInverseRow(tableau, position);
    const stored = weight[position];
    weight[position] = Math.max(squaredNorm(tableau.inverseRow), SMALLEST_WEIGHT);
    if (!(weight[position] > UNDERESTIMATE * stored)) break;
    candidates.score[position] = (candidates.score[position] * stored) / weight[position] + LEAST_SCORE;
    position = bestCandidate(candidates, tableau);
  }
  return position;
}

/** Updates the weights for a pivot in `position`, before the basis changes. The iteration has cost `work` so far. */
export function updateDualEdges(edges: DualEdges, position: int, work: number): void {
  const { weight, column } = edges.tableau;
  const inversePivot = 1 / column.value[position];
  const pivotWeight = weight[position] * inversePivot * inversePivot;
  if (edges.isExact === 1) {
    const tauWork = computeTau(edges);
    reviewTau(edges, tauWork, work + 3 * column.count + 500);
    observeRowCost(edges.rowCost, weight[position], work + tauWork + 2 * column.count);
    updateExactWeights(edges, pivotWeight, -2 * inversePivot);
  } else updateDevexWeights(edges.tableau, pivotWeight);
  weight[position] = Math.max(pivotWeight, SMALLEST_WEIGHT);
}

/** Returns its work. */
function computeTau(edges: DualEdges): number {
  const { solver, inverseRow } = edges.tableau;
  const { value, index, count } = inverseRow;
  const { value: to, index: toList } = edges.tau;
  const before = solver.work;
  clearListed(edges.tau);
  for (let k: int = 0; k < count; k++) {
    toList[k] = index[k];
    to[index[k]] = value[index[k]];
  }
  edges.tau.count = count;
  solve(solver, edges.tau, false);
  return solver.work - before;
}

function reviewTau(edges: DualEdges, tauWork: number, otherWork: number): void {
  edges.tauWork += tauWork;
  edges.otherWork += otherWork;
  if (++edges.updates < TAU_STRETCH) return;
  edges.isExact = Number(edges.tauWork < COSTLY_TAU * edges.otherWork);
  edges.tauWork = edges.otherWork = edges.updates = 0;
}

function updateExactWeights(edges: DualEdges, pivotWeight: number, tauFactor: number): void {
  const { weight } = edges.tableau;
  const { value: alpha, index, count } = edges.tableau.column;
  const { value: tau } = edges.tau;
  for (let k: int = 0; k < count; k++) {
    const position = index[k];
    const updated = weight[position] + alpha[position] * (alpha[position] * pivotWeight + tauFactor * tau[position]);
    weight[position] = updated > SMALLEST_WEIGHT ? updated : SMALLEST_WEIGHT;
  }
  edges.tableau.work += 2 * count;
}

function updateDevexWeights(tableau: TableauState, pivotWeight: number): void {
  const { weight } = tableau;
  const { value: alpha, index, count } = tableau.column;
  for (let k: int = 0; k < count; k++) {
    const position = index[k];
    const inherited = alpha[position] * alpha[position] * pivotWeight;
    if (inherited > weight[position]) weight[position] = inherited;
  }
}
