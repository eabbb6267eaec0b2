/**
 * The problem as separators and the pool see it: column j is x_j / units[j], and each row with a scaled column is
 * multiplied by a factor that centres its coefficients on 1. All are powers of two, so both directions are exact. A
 * problem in ordinary units passes through untouched.
 */
import type { Problem } from "@zerogap/model";
import { columnUnits } from "./column-units.js";
import type { Cut } from "./cut.js";
import type { LpView } from "./lp-view.js";
import type { ColumnBounds } from "./pool/cut-pool.js";

export class Scaling {
  readonly problem: Problem;
  readonly units: Float64Array;
  /** The global bounds as of the last `loadBounds`. */
  readonly bounds: ColumnBounds;
  private readonly isIdentity: boolean;
  private readonly rowFactors: Float64Array;
  private readonly scaledCuts = new WeakMap<Cut, Cut>();
  private readonly originalCuts = new WeakMap<Cut, Cut>();

  constructor(
    original: Problem,
    private readonly originalBounds: ColumnBounds,
  ) {
    const { rows, columns } = original.matrix;
    const units = columnUnits(original);
    this.isIdentity = units === undefined;
    this.units = units ?? new Float64Array(columns).fill(1);
    this.rowFactors = new Float64Array(units ? rows : 0);
    this.problem = units ? this.scaleProblem(original) : original;
    this.bounds = units
      ? { globalLower: new Float64Array(columns), globalUpper: new Float64Array(columns) }
      : originalBounds;
  }

  loadBounds(): void {
    if (this.isIdentity) return;
    this.bounds.globalLower.set(this.point(this.originalBounds.globalLower));
    this.bounds.globalUpper.set(this.point(this.originalBounds.globalUpper));
  }

  point(values: Float64Array): Float64Array {
    return this.isIdentity ? values : this.units.map((unit, j) => values[j] / unit);
  }

  /** The same object for the same cut, and the inverse of `originalCut`. */
  scaledCut(cut: Cut): Cut {
    return this.isIdentity ? cut : (this.scaledCuts.get(cut) ?? this.link(cut, this.convert(cut, 1))[1]);
  }

  originalCut(cut: Cut): Cut {
    return this.isIdentity ? cut : (this.originalCuts.get(cut) ?? this.link(this.convert(cut, -1), cut)[0]);
  }

  /** The LP with scaled rows and columns. Its rows are the problem's, followed by the original `cuts`. */
  view(lp: LpView, cuts: readonly Cut[]): LpView {
    if (this.isIdentity) return lp;
    const factors = [...this.rowFactors, ...cuts.map((cut) => this.factorOf(cut))];
    return {
      values: () => this.point(lp.values()),
      duals: () => lp.duals().map((dual, i) => dual / factors[i]),
      basicVariables: () => lp.basicVariables(),
      basisInverseRow: (position) => {
        const { index, value } = lp.basisInverseRow(position);
        return { index, value: Float64Array.from(index, (i, k) => value[k] / factors[i]) };
      },
    };
  }

  private factorOf(cut: Cut): number {
    return this.scaledCut(cut).value[0] / (cut.value[0] * this.units[cut.index[0]]) || 1;
  }

  private link(original: Cut, scaled: Cut): [Cut, Cut] {
    this.scaledCuts.set(original, scaled);
    this.originalCuts.set(scaled, original);
    return [original, scaled];
  }

  /** Multiplies the coefficients by their columns' units to the given power, and centres them. */
  private convert(cut: Cut, power: 1 | -1): Cut {
    const { units } = this;
    if (cut.index.every((j) => units[j] === 1)) return cut;
    const value = cut.value.map((a, k) => (power > 0 ? a * units[cut.index[k]] : a / units[cut.index[k]]));
    const smallest = value.reduce((least, a) => Math.min(least, Math.abs(a) || Infinity), Infinity);
    const largest = value.reduce((most, a) => Math.max(most, Math.abs(a)), 0);
    const factor = centringFactor(smallest, largest);
    return { ...cut, value: value.map((a) => factor * a), upper: factor * cut.upper, integral: false };
  }

  private scaleProblem(original: Problem): Problem {
    const { units, rowFactors } = this;
    const { rows, columns, start, index } = original.matrix;
    const value = original.matrix.value.slice();
    const smallest = new Float64Array(rows).fill(Infinity);
    const largest = new Float64Array(rows);
    const isScaled = new Uint8Array(rows);
    for (let j = 0; j < columns; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) {
        const i = index[k];
        value[k] *= units[j];
        smallest[i] = Math.min(smallest[i], Math.abs(value[k]) || Infinity);
        largest[i] = Math.max(largest[i], Math.abs(value[k]));
        if (units[j] !== 1) isScaled[i] = 1;
      }
    }
    for (let i = 0; i < rows; i++) rowFactors[i] = isScaled[i] === 1 ? centringFactor(smallest[i], largest[i]) : 1;
    for (let k = 0; k < start[columns]; k++) value[k] *= rowFactors[index[k]];
    return {
      ...original,
      matrix: { rows, columns, start, index, value },
      cost: original.cost.map((cost, j) => cost * units[j]),
      rowLower: original.rowLower.map((side, i) => side * rowFactors[i]),
      rowUpper: original.rowUpper.map((side, i) => side * rowFactors[i]),
      colLower: this.point(original.colLower),
      colUpper: this.point(original.colUpper),
      integer: original.integer.map((flag, j) => (units[j] === 1 ? flag : 0)),
    };
  }
}

/** The power of two that brings the geometric mean of two magnitudes nearest to 1. */
function centringFactor(smallest: number, largest: number): number {
  return largest === 0 ? 1 : 2 ** -Math.round(Math.log2(smallest * largest) / 2);
}
