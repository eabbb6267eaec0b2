import { INTEGRALITY_TOLERANCE } from "@zerogap/model/internal";
import type { Domain } from "@zerogap/propagation";
import { pooledIntegers, pooledReals } from "@zerogap/sparse/internal";
import type { NodeLp } from "../lp/node-lp.js";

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
  read(lp: NodeLp): boolean {
    this.collect(lp, 0);
    if (this.count > 0) return true;
    this.collect(lp, 1);
    return false;
  }

  list(): number[] {
    const listed: number[] = [];
    for (let k = 0; k < this.count; k++) listed.push(this.column[k]);
    return listed;
  }

  private collect(lp: NodeLp, implied: number): void {
    const { integer, lower, upper, budget } = this.domain;
    const basic = lp.basicVariables();
    const { rows } = lp;
    let count = 0;
    for (let position = 0; position < rows; position++) {
      const j = basic[position];
      if (j >= integer.length || integer[j] === 0 || this.implied[j] !== implied) continue;
      const x = lp.basicValue(position);
      if (Math.abs(x - Math.floor(x + 0.5)) <= INTEGRALITY_TOLERANCE || x <= lower[j] || x >= upper[j]) continue;
      this.column[count++] = j;
      this.value[j] = x;
    }
    this.count = count;
    budget.spend(rows);
  }
}
