import { INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import type { Domain } from "@zerogap/propagation";
import type { Tableau } from "@zerogap/simplex/internal";
import { pooledIntegers, pooledReals } from "@zerogap/sparse/internal";

/** The integer columns that are fractional in an LP solution. Implied integers are listed only if there are no others. */
export class FractionalColumns {
  readonly column: Int32Array;
  count = 0;
  /** By column, for the listed ones. It outlasts later LP solves. */
  readonly value: Float64Array;

  constructor(
    private readonly domain: Domain,
    private readonly implied: Uint8Array,
  ) {
    this.column = pooledIntegers(implied.length);
    this.value = pooledReals(implied.length);
  }

  /** Returns whether a column that is not merely implied integer is fractional. */
  read(tableau: Tableau): boolean {
    this.collect(tableau, 0);
    if (this.count > 0) return true;
    this.collect(tableau, 1);
    return false;
  }

  private collect({ basic, basicValue, rows, columns, lp }: Tableau, implied: number): void {
    const { integer, lower, upper, budget } = this.domain;
    let count = 0;
    for (let slot = 0; slot < rows; slot++) {
      const j = basic[slot];
      if (j >= columns || integer[j] === 0 || this.implied[j] !== implied) continue;
      const x = basicValue[slot] * lp.scale[j];
      if (Math.abs(x - Math.floor(x + 0.5)) <= INTEGRALITY_TOLERANCE || x <= lower[j] || x >= upper[j]) continue;
      this.column[count++] = j;
      this.value[j] = x;
    }
    this.count = count;
    budget.spend(rows);
  }
}
