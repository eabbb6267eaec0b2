/**
 * What branching on each column has done so far, indexed by the bound that was tightened (2 * column + side): the mean
 * rise of the objective per unit of change, and how often the child was pruned.
 */
export class Pseudocosts {
  readonly observations: Float64Array;
  private readonly gain: Float64Array;
  private readonly prunings: Float64Array;
  private totalGain = 0;
  private totalObservations = 0;
  private totalPrunings = 0;

  constructor(columns: number) {
    this.observations = new Float64Array(2 * columns);
    this.gain = new Float64Array(2 * columns);
    this.prunings = new Float64Array(2 * columns);
  }

  get mean(): number {
    return this.totalObservations > 0 ? this.totalGain / this.totalObservations : 1;
  }

  get meanPruningRate(): number {
    return this.totalPrunings / (1 + this.totalPrunings + this.totalObservations);
  }

  /** The mean over all columns stands in where there is no observation. */
  unitGain(bound: number): number {
    return this.observations[bound] > 0 ? this.gain[bound] : this.mean;
  }

  pruningRate(bound: number): number {
    return this.prunings[bound] / (1 + this.prunings[bound] + this.observations[bound]);
  }

  /** The evidence on a column's less known direction. */
  reliability(column: number): number {
    const { observations, prunings } = this;
    return Math.min(
      observations[2 * column] + prunings[2 * column],
      observations[2 * column + 1] + prunings[2 * column + 1],
    );
  }

  observe(bound: number, distance: number, rise: number): void {
    const unitGain = Math.max(rise, 0) / distance;
    this.gain[bound] += (unitGain - this.gain[bound]) / ++this.observations[bound];
    this.totalGain += unitGain;
    this.totalObservations++;
  }

  observePruning(bound: number): void {
    this.prunings[bound]++;
    this.totalPrunings++;
  }

  /** Takes over what another search learnt about its column `from`, as a single observation. */
  inherit(column: number, other: Pseudocosts, from: number): void {
    for (let side = 0; side < 2; side++) {
      if (other.observations[2 * from + side] > 0) this.observe(2 * column + side, 1, other.gain[2 * from + side]);
    }
  }
}
