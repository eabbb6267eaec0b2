/**
 * The one ladder of retries for an LP whose result cannot be proven.
 *
 *     optimal or cut off    fresh factors, and ever tighter dual tolerances while reduced costs have the wrong sign; then
 *                           the priced rows shifted by their rounding
 *     infeasible            the rows of the proof shifted by their tolerance
 *     numerical failure     looser tolerances, as for a feasible region that is thinner than its rounding errors
 */
import type { Engine, SimplexStatus } from "../engine.js";
import { setTolerances } from "../state/working-data.js";
import type { LpLimits } from "./incremental-lp.js";
import type { ShiftedRows } from "./shifted-rows.js";

/** Factors on the tolerances, which last for one solve. */
const TIGHTENINGS = [1e-2, 1e-4, 1e-7];
const LOOSENING = 100;
/** Below the noise of its reduced costs, an attempt might pivot for ever. */
const PIVOTS_PER_VARIABLE = 10;
/** Shifting rows can lead to other duals, and so to further rows. */
const MOST_SHIFTS = 4;

export class RetryLadder {
  private tightenings = 0;
  private shifts = 0;
  private hasLoosened = false;

  constructor(
    private readonly engine: Engine,
    private readonly shiftedRows: ShiftedRows,
  ) {}

  reset(): void {
    this.tightenings = this.shifts = 0;
    this.hasLoosened = false;
  }

  /** The status of the next attempt after one that ended in `status`, or undefined if there is none to make. */
  climb(status: SimplexStatus, hasWrongSigns: boolean, limits: LpLimits): SimplexStatus | undefined {
    if (status === "infeasible") return this.shiftedRows.shiftRowsOfProof() ? this.attempt(1, 1, limits) : undefined;
    if (status === "numericalFailure" && !this.hasLoosened) {
      this.hasLoosened = true;
      return this.attempt(LOOSENING, LOOSENING, limits);
    }
    if (status !== "optimal" && status !== "cutoff") return undefined;
    if (this.tightenings < (hasWrongSigns ? TIGHTENINGS.length : 1))
      return this.attempt(1, TIGHTENINGS[this.tightenings++], limits);
    if (this.shifts++ >= MOST_SHIFTS || !this.shiftedRows.shiftPricedRows()) return undefined;
    return this.attempt(1, TIGHTENINGS[0], limits);
  }

  private attempt(primalFactor: number, dualFactor: number, limits: LpLimits): SimplexStatus {
    const { tableau } = this.engine;
    const { primalTolerance, dualTolerance, variables } = tableau;
    const iterationLimit = Math.min(limits.iterationLimit, PIVOTS_PER_VARIABLE * variables);
    setTolerances(tableau, primalFactor * primalTolerance, dualFactor * dualTolerance);
    tableau.factorized = false;
    const status = this.engine.solve({
      method: "auto",
      budget: limits.budget,
      iterationLimit,
      cutoff: undefined,
      thorough: false,
    });
    setTolerances(tableau, primalTolerance, dualTolerance);
    return status;
  }
}
