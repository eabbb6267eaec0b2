/**
 * Chooses the leaving slot: the one with the largest infeasibility^2 / weight, where the weight is the squared norm of
 * its row of B^-1 (Forrest and Goldfarb). With p the leaving slot, alpha the entering column, r = alpha[i] / alpha[p]
 * and tau = B^-1 (row p of B^-1),
 *
 *     weight[i] += r (r weight[p] - 2 tau[i]),    weight[p] /= alpha[p]^2.
 *
 * Where tau costs several times the rest of an iteration, Devex's max(weight[i], r^2 weight[p]) stands in.
 */
import { IndexedVector } from "@zerogap/sparse";
import { CandidateList } from "../state/candidate-list.js";
import type { Tableau } from "../state/tableau.js";

/** Cancellation can drive an updated weight to zero or below, which would make its row win for ever. */
const SMALLEST_WEIGHT = 1e-4;
/** A chosen row whose true weight is this many times the stored one won on false pretences, and the choice is redone. */
const UNDERESTIMATE = 4;
/** Devex takes over when tau has cost this many times everything else over a stretch of iterations. */
const COSTLY_TAU = 4;
const STRETCH = 1000;

export class DualSteepestEdge {
  private readonly candidates: CandidateList;
  private readonly tau: IndexedVector;
  private changes = 0;
  private exact = true;
  private tauWork = 0;
  private otherWork = 0;
  private updates = 0;

  constructor(private readonly tableau: Tableau) {
    this.candidates = new CandidateList(tableau.rows, tableau.techniques.sparsePricing);
    this.tau = new IndexedVector(tableau.rows);
  }

  scoreAll(): void {
    const { rows } = this.tableau;
    for (let slot = 0; slot < rows; slot++) this.score(slot);
    this.tableau.work += rows;
  }

  /** Scores the slots at which `changed` is nonzero. */
  scoreChanged({ index, count }: IndexedVector): void {
    for (let k = 0; k < count; k++) this.score(index[k]);
    this.changes += count;
  }

  private score(slot: number): void {
    const { basicValue, lowestFeasible, highestFeasible, weight } = this.tableau;
    const below = lowestFeasible[slot] - basicValue[slot];
    const excess = below > 0 ? below : basicValue[slot] - highestFeasible[slot];
    this.candidates.set(slot, excess > 0 ? (excess * excess) / weight[slot] + 1e-100 : 0);
  }

  /** Leaves `slot` out until it is scored again. */
  exclude(slot: number): void {
    this.candidates.set(slot, 0);
  }

  /** The leaving slot, with its row of B^-1 in the tableau, or -1 if the basic solution is feasible. */
  choose(): number {
    const { tableau, candidates } = this;
    for (;;) {
      const slot = candidates.best(this.changes);
      tableau.work += candidates.work + 2 * this.changes;
      candidates.work = this.changes = 0;
      if (slot < 0) return -1;
      tableau.computeInverseRow(slot);
      const stored = tableau.weight[slot];
      tableau.weight[slot] = Math.max(tableau.inverseRow.squaredNorm(), SMALLEST_WEIGHT);
      if (!(tableau.weight[slot] > UNDERESTIMATE * stored)) return slot;
      this.score(slot);
    }
  }

  /** Updates the weights for a pivot in `slot`, before the basis changes. */
  update(slot: number): void {
    const { weight, column } = this.tableau;
    const inversePivot = 1 / column.value[slot];
    const pivotWeight = weight[slot] * inversePivot * inversePivot;
    if (this.exact) {
      this.computeTau();
      this.updateExactly(pivotWeight, -2 * inversePivot);
    } else this.updateDevex(pivotWeight);
    weight[slot] = Math.max(pivotWeight, SMALLEST_WEIGHT);
  }

  private computeTau(): void {
    const { tableau, tau } = this;
    const { index, value, count } = tableau.inverseRow;
    tableau.work += tableau.lu.takeWork();
    tau.clear();
    for (let k = 0; k < count; k++) tau.value[(tau.index[k] = index[k])] = value[index[k]];
    tau.count = count;
    tableau.lu.solve(tau, false);
    const work = tableau.lu.takeWork();
    this.tauWork += work;
    this.otherWork += tableau.work + 3 * tableau.column.count + 500;
    tableau.work += work + 2 * tableau.column.count;
    if (++this.updates % STRETCH !== 0) return;
    this.exact = this.tauWork < COSTLY_TAU * this.otherWork;
    this.tauWork = this.otherWork = 0;
  }

  private updateExactly(pivotWeight: number, tauFactor: number): void {
    const { index, value, count } = this.tableau.column;
    const weight = this.tableau.weight;
    const tau = this.tau.value;
    for (let k = 0; k < count; k++) {
      const i = index[k];
      const updated = weight[i] + value[i] * (value[i] * pivotWeight + tauFactor * tau[i]);
      weight[i] = updated > SMALLEST_WEIGHT ? updated : SMALLEST_WEIGHT;
    }
  }

  private updateDevex(pivotWeight: number): void {
    const { index, value, count } = this.tableau.column;
    const weight = this.tableau.weight;
    for (let k = 0; k < count; k++) {
      const i = index[k];
      weight[i] = Math.max(weight[i], value[i] * value[i] * pivotWeight);
    }
  }
}
