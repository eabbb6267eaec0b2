import { pooledReals } from "@zerogap/sparse/internal";

/** Stands for a pruned child in a journal. */
const PRUNED = -1;

export interface PseudocostState {
  readonly observations: Float64Array;
  readonly gain: Float64Array;
  readonly prunings: Float64Array;
}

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
  /** If kept: pairs of bound and unit gain, for other searches of the same problem. */
  private journal: number[] | undefined = undefined;

  constructor(columns: number) {
    this.observations = pooledReals(2 * columns);
    this.gain = pooledReals(2 * columns);
    this.prunings = pooledReals(2 * columns);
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
    this.record(bound, unitGain);
    this.journal?.push(bound, unitGain);
  }

  observePruning(bound: number): void {
    this.record(bound, PRUNED);
    this.journal?.push(bound, PRUNED);
  }

  keepJournal(): void {
    this.journal ??= [];
  }

  takeJournal(): number[] {
    return this.journal?.splice(0) ?? [];
  }

  replay(journal: ArrayLike<number>): void {
    for (let k = 0; k < journal.length; k += 2) this.record(journal[k], journal[k + 1]);
  }

  state(): PseudocostState {
    return { observations: this.observations, gain: this.gain, prunings: this.prunings };
  }

  /** Needs nothing to have been observed yet. */
  load({ observations, gain, prunings }: PseudocostState): void {
    this.observations.set(observations);
    this.gain.set(gain);
    this.prunings.set(prunings);
    for (let bound = 0; bound < gain.length; bound++) {
      this.totalGain += gain[bound] * observations[bound];
      this.totalObservations += observations[bound];
      this.totalPrunings += prunings[bound];
    }
  }

  private record(bound: number, unitGain: number): void {
    if (unitGain === PRUNED) {
      this.prunings[bound]++;
      this.totalPrunings++;
      return;
    }
    this.gain[bound] += (unitGain - this.gain[bound]) / ++this.observations[bound];
    this.totalGain += unitGain;
    this.totalObservations++;
  }

  /** Takes over what another search learnt about its column `from`, as a single observation. */
  inherit(column: number, other: Pseudocosts, from: number): void {
    for (let side = 0; side < 2; side++) {
      if (other.observations[2 * from + side] > 0) this.observe(2 * column + side, 1, other.gain[2 * from + side]);
    }
  }
}
