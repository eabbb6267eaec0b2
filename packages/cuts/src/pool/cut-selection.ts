/**
 * Greedy selection: cuts are taken by falling score, and one that is nearly parallel to a cut already taken is passed
 * over. The taken cuts are kept by column, so a candidate's angles cost only the overlaps that exist.
 */
import type { Budget } from "@zerogap/model";
import { growIntegers, growReals } from "@zerogap/sparse/internal";
import type { PooledCut } from "./cut-pool.js";

/** The largest cosine between two cuts of one round. */
const MAX_PARALLELISM = 0.9;

/** A cut that scores below this share of the round's upper quartile adds a row and moves nothing. */
const MIN_SCORE_SHARE = 0.2;

export class CutSelection {
  /** For each column, a linked list of the taken cuts' entries. */
  private readonly firstEntry: Int32Array;
  private nextEntry: Int32Array = new Int32Array(0);
  private entryCut: Int32Array = new Int32Array(0);
  private entryValue: Float64Array = new Float64Array(0);
  private entries = 0;
  private cosine: Float64Array = new Float64Array(0);

  constructor(
    columns: number,
    private readonly budget: Budget,
  ) {
    this.firstEntry = new Int32Array(columns).fill(-1);
  }

  /** At most `maxCuts` of the candidates, best first. None is taken once they have `maxNonzeros` between them. */
  select(candidates: PooledCut[], maxCuts: number, maxNonzeros: number): PooledCut[] {
    const taken: PooledCut[] = [];
    if (candidates.length === 0) return taken;
    candidates.sort((a, b) => b.score - a.score);
    const minScore = MIN_SCORE_SHARE * candidates[candidates.length >> 2].score;
    this.cosine = growReals(this.cosine, candidates.length);
    this.entries = 0;
    for (const candidate of candidates) {
      if (taken.length >= maxCuts || this.entries >= maxNonzeros || candidate.score < minScore) break;
      if (this.isNearlyParallel(candidate, taken.length)) continue;
      this.take(candidate, taken.length);
      taken.push(candidate);
    }
    for (const { cut } of taken) for (let k = 0; k < cut.index.length; k++) this.firstEntry[cut.index[k]] = -1;
    return taken;
  }

  private isNearlyParallel({ cut: { index, value }, norm }: PooledCut, takenCount: number): boolean {
    const { firstEntry, nextEntry, entryCut, entryValue, cosine } = this;
    let work = index.length + takenCount;
    for (let t = 0; t < takenCount; t++) cosine[t] = 0;
    for (let k = 0; k < index.length; k++) {
      const a = value[k] / norm;
      for (let e = firstEntry[index[k]]; e >= 0; e = nextEntry[e], work++) cosine[entryCut[e]] += a * entryValue[e];
    }
    this.budget.spend(work);
    for (let t = 0; t < takenCount; t++) if (cosine[t] > MAX_PARALLELISM) return true;
    return false;
  }

  private take({ cut: { index, value }, norm }: PooledCut, place: number): void {
    const end = this.entries + index.length;
    this.nextEntry = growIntegers(this.nextEntry, end);
    this.entryCut = growIntegers(this.entryCut, end);
    this.entryValue = growReals(this.entryValue, end);
    for (let k = 0; k < index.length; k++) {
      const e = this.entries++;
      this.nextEntry[e] = this.firstEntry[index[k]];
      this.firstEntry[index[k]] = e;
      this.entryCut[e] = place;
      this.entryValue[e] = value[k] / norm;
    }
  }
}
