/**
 * The superadditive lifting function of a cover with a continuous surplus (Marchand and Wolsey; Gu, Nemhauser and
 * Savelsbergh). If the weights of a cover C exceed the capacity by e > 0, then
 *
 *     sum over C of min(a_k, e) (z_k - 1) + sum over the others of lift(a_k) z_k <= s - e.
 *
 * With M_h the sum of the h largest weights of C that exceed e, lift rises with slope 1 on each [M_h - e, M_h] and from
 * the last M_h - e on, and is flat in between.
 */
import { growReals } from "@zerogap/sparse/internal";

export class CoverLifting {
  private partialSum: Float64Array = new Float64Array(16);
  private count = 0;
  private excess = 0;

  /** The function needs a member heavier than the excess. */
  get isDefined(): boolean {
    return this.count > 0;
  }

  begin(excess: number): void {
    this.excess = excess;
    this.count = 0;
  }

  addMember(weight: number): void {
    if (weight <= this.excess) return;
    const sorted = (this.partialSum = growReals(this.partialSum, this.count + 1));
    let place = this.count++;
    for (; place > 0 && sorted[place - 1] < weight; place--) sorted[place] = sorted[place - 1];
    sorted[place] = weight;
  }

  /** Call after the last member, and before `lift`. */
  end(): void {
    for (let h = 1; h < this.count; h++) this.partialSum[h] += this.partialSum[h - 1];
  }

  lift(weight: number): number {
    const { partialSum, excess } = this;
    let h = 0;
    while (h < this.count - 1 && weight > partialSum[h]) h++;
    return h * excess + Math.max(0, weight - (partialSum[h] - excess));
  }
}
