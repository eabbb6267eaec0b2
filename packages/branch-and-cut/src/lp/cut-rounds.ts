/** Moves cuts between the pool and the LP: violated ones in, and those that have long been slack out. */
import { type Cut, CutGenerator, type SeparationOptions } from "@zerogap/cuts";
import type { Domain } from "@zerogap/propagation";
import { KNOWN_SOLUTION_TOLERANCE } from "../formulation.js";
import type { Session } from "../session.js";
import type { NodeLp } from "./node-lp.js";

/** Deleting rows costs a rebuild of the LP, which repays only for this share of its rows. */
const WORTH_DELETING = 0.05;

export class CutRounds {
  private readonly generator: CutGenerator;
  /** For each cut in `agesOf`, the solves in a row at which it was slack. */
  private ages = new Int32Array(0);
  private agesOf: readonly Cut[] = [];

  constructor(
    private readonly domain: Domain,
    private readonly lp: NodeLp,
    private readonly session: Session,
    private readonly knownSolution: Float64Array | undefined,
  ) {
    this.generator = new CutGenerator(domain, { switches: session.options.cuts });
  }

  /** Adds new and pooled cuts, and deletes those slack for more than `maxAge` solves. Returns how many it added. */
  separate(options: SeparationOptions, maxAge: number): number {
    return this.add(this.generator.separate(this.lp, this.lp.cuts, options), maxAge);
  }

  /** Deletes the cuts from `position` on, tight or not. The caller must then load a basis, or accept a mended one. */
  withdrawFrom(position: number): void {
    for (const cut of this.lp.cuts.slice(position)) if (!this.lp.permanent.has(cut)) this.generator.release(cut);
    this.lp.changeCuts((_, k) => k < position, []);
  }

  /** Call after each solve that counts towards the cuts' ages. */
  age(): void {
    const ages = this.currentAges();
    for (let k = 0; k < ages.length; k++) ages[k] = this.lp.isSlack(k) ? ages[k] + 1 : 0;
  }

  /** Deletes the cuts slack for more than `maxAge` solves, if there are enough of them. */
  purge(maxAge: number): void {
    const ages = this.currentAges();
    let old = 0;
    for (let k = 0; k < ages.length; k++) if (ages[k] > maxAge) old++;
    if (old > (maxAge > 0 ? WORTH_DELETING * this.lp.tableau.rows : 0)) this.exchange([], maxAge);
  }

  private add(found: readonly Cut[], maxAge: number): number {
    if (found.length === 0) return 0;
    // A stored basis may have brought a cut back without the pool's knowledge.
    const present = new Set(this.lp.cuts);
    const cuts = found.filter((cut) => !present.has(cut));
    for (const cut of cuts) {
      this.session.cutsApplied[cut.family] = (this.session.cutsApplied[cut.family] ?? 0) + 1;
      if (this.knownSolution) this.expectValid(cut, this.knownSolution);
    }
    if (cuts.length > 0) this.exchange(cuts, maxAge);
    return cuts.length;
  }

  private exchange(added: readonly Cut[], maxAge: number): void {
    const ages = this.currentAges();
    this.lp.changeCuts((cut, k) => {
      const stays = ages[k] <= maxAge || !this.lp.isSlack(k);
      if (!stays) this.generator.release(cut);
      return stays;
    }, added);
  }

  /** Cuts keep their order in the LP, so their ages follow by one merge. */
  private currentAges(): Int32Array {
    const { cuts } = this.lp;
    if (cuts === this.agesOf) return this.ages;
    const ages = new Int32Array(cuts.length);
    for (let from = 0, to = 0; from < this.agesOf.length; from++) {
      if (this.agesOf[from] === cuts[to]) ages[to++] = this.ages[from];
    }
    this.agesOf = cuts;
    return (this.ages = ages);
  }

  private expectValid({ index, value, upper, family }: Cut, solution: Float64Array): void {
    const { cost, offset } = this.domain.problem;
    if (solution.reduce((sum, x, j) => sum + cost[j] * x, offset) > this.domain.cutoff) return;
    const terms = Array.from(index, (j, k) => value[k] * solution[j]);
    const excess = terms.reduce((sum, term) => sum + term, -upper);
    const size = terms.reduce((largest, term) => Math.max(largest, Math.abs(term)), 1);
    if (excess > KNOWN_SOLUTION_TOLERANCE * size)
      throw new Error(`a ${family} cut misses the known solution by ${excess}`);
  }
}
