/**
 * Row multipliers y prove infeasibility when the largest value of y'[A I] x within the true bounds is negative, for it
 * must be zero. The test uses y and the data alone, so it does not depend on how accurately y was computed.
 */
import { CompensatedSum, EPSILON, roundingError } from "@zerogap/model/internal";
import { IndexedVector } from "@zerogap/sparse";
import { type ListedVector, pooledReals } from "@zerogap/sparse/internal";
import { workingLower, workingUpper } from "../lp/far-bounds.js";
import type { Tableau } from "./tableau.js";

/** Multipliers below these shares of the largest are tried as noise, in turn, until what is left is a proof. */
const NOISE_LEVELS = [1e-13, 1e-10, 0, 1e-7];
/** A bound counts towards the rounding error only up to a size that values have, or a huge one would leave no proof standing. */
const LARGEST_VALUE = 1e6;

export class FarkasProof {
  /** The scaled multipliers of the last proof. */
  readonly multipliers: IndexedVector;
  /** By how many times its tolerance each row would have to give way for the last proof to fail. */
  margin = 0;
  private readonly combined: IndexedVector;
  private readonly largestTerm: Float64Array;

  constructor(private readonly tableau: Tableau) {
    this.multipliers = new IndexedVector(tableau.rows);
    this.combined = new IndexedVector(tableau.columns);
    this.largestTerm = pooledReals(tableau.columns);
  }

  /** Whether `sign` times `candidate`, cleaned of noise, is a proof. */
  establish(candidate: ListedVector, sign: number): boolean {
    let largest = 0;
    for (let k = 0; k < candidate.count; k++)
      largest = Math.max(largest, Math.abs(candidate.value[candidate.index[k]]));
    for (const level of NOISE_LEVELS) {
      this.select(candidate, sign, level * largest);
      if (this.holds()) return true;
    }
    return false;
  }

  private select({ index, value, count }: ListedVector, sign: number, noise: number): void {
    const { lp, columns } = this.tableau;
    this.multipliers.clear();
    for (let k = 0; k < count; k++) {
      const i = index[k];
      const y = sign * value[i];
      const bound = y > 0 ? workingUpper(lp, columns + i) : workingLower(lp, columns + i);
      if (Math.abs(y) > noise && Number.isFinite(bound)) this.multipliers.add(i, y);
    }
  }

  private holds(): boolean {
    const { multipliers, combined, largestTerm } = this;
    const { lp, columns } = this.tableau;
    const highest = new CompensatedSum();
    let magnitude = 0;
    let weight = 0;
    combined.clear();
    for (let k = 0; k < multipliers.count; k++) {
      const i = multipliers.index[k];
      const y = multipliers.value[i];
      const term = y * (y > 0 ? lp.upper[columns + i] : lp.lower[columns + i]);
      highest.add(term);
      magnitude += Math.abs(term);
      weight += Math.abs(y) * this.tableau.toleranceOf(columns + i);
      this.addRow(i, y);
    }
    for (let k = 0; k < combined.count; k++) {
      const j = combined.index[k];
      const coefficient = combined.value[j];
      const bound = coefficient > 0 ? workingUpper(lp, j) : workingLower(lp, j);
      const term = coefficient * bound;
      if (Number.isFinite(term) || Math.abs(coefficient) > EPSILON * largestTerm[j]) {
        highest.add(term);
        magnitude += Math.abs(term) + largestTerm[j] * Math.min(Math.abs(bound), LARGEST_VALUE);
      }
      largestTerm[j] = 0;
    }
    this.margin = -highest.value / weight;
    return highest.value < -roundingError(magnitude);
  }

  private addRow(i: number, y: number): void {
    const { combined, largestTerm } = this;
    const { rowStart, rowIndex, rowValue } = this.tableau.pricing;
    for (let k = rowStart[i], end = rowStart[i + 1]; k < end; k++) {
      const term = y * rowValue[k];
      combined.add(rowIndex[k], term);
      if (Math.abs(term) > largestTerm[rowIndex[k]]) largestTerm[rowIndex[k]] = Math.abs(term);
    }
    this.tableau.work += 3 * (rowStart[i + 1] - rowStart[i]);
  }
}
