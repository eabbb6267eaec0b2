/** Moves cuts between the pool and the LP: violated ones in, and those that have long been slack out. */
import type { Cut, CutFamily, SeparationOptions } from "@zerogap/cuts";
import type { SparseRow } from "@zerogap/model";
import type { Effort } from "../effort.js";
import type { KnownSolutionCheck } from "../known-solution.js";
import type { LearntStore } from "../learnt/learnt-store.js";
import type { SearchNode, Separator } from "../plugins/interfaces.js";
import { cutsOfRow } from "./cuts-of-row.js";
import type { NodeLp } from "./node-lp.js";

/** Deleting rows costs a rebuild of the LP, which pays off only for this share of its rows. */
const WORTH_DELETING = 0.05;
/** A share of the largest coefficient. A cut that is violated by less would not move the LP. */
const LEAST_VIOLATION = 1e-4;
/** The rounding of a larger value is as large as that violation, so cuts at such a point chase noise. */
const LARGEST_VALUE = 1e12;
const FAIR_SHARE = 0.03;

export class CutRounds {
  /** For each cut in `agesOf`, the solves in a row at which it was slack. */
  private ages = new Int32Array(0);
  private agesOf: readonly Cut[] = [];
  private areIneffective = false;

  constructor(
    private readonly lp: NodeLp,
    private readonly learnt: Pick<LearntStore, "cutPool">,
    private readonly effort: Effort,
    private readonly knownSolution: KnownSolutionCheck | undefined,
  ) {}

  /** The families that have given the solve a fair share of its cuts. Undefined before it has any. */
  get usefulFamilies(): CutFamily[] | undefined {
    if (this.areIneffective) return [];
    const counts = Object.entries(this.effort.cutsApplied) as [CutFamily, number][];
    const total = counts.reduce((sum, [, count]) => sum + count, 0);
    return total > 0 ? counts.filter(([, count]) => count >= FAIR_SHARE * total).map(([family]) => family) : undefined;
  }

  /** Deletes all cuts, which have slowed the LP by more than they gained. The caller must then load a basis. */
  dropAll(): void {
    this.areIneffective = true;
    this.withdrawFrom(0);
  }

  /** Our own families of cuts, with their pool, as one separator. */
  ownSeparator(options: SeparationOptions): Separator {
    const isTooFar = (x: number): boolean => Math.abs(x) > LARGEST_VALUE;
    return ({ values }) => (values.some(isTooFar) ? [] : this.learnt.cutPool.separate(this.lp, this.lp.cuts, options));
  }

  /** Adds the violated cuts that a separator finds, and deletes those slack for more than `maxAge` solves. Returns how many it added. */
  separate(separator: Separator, node: SearchNode, maxAge: number): number {
    const rows = separator(node);
    if (rows.length === 0) return 0;
    const found = rows.flatMap((row) =>
      isCut(row) ? row : cutsOfRow(row).filter((cut) => isViolated(cut, node.values)),
    );
    return this.add(found, maxAge);
  }

  /** Returns whether one of them has added a cut. */
  separateAll(separators: readonly Separator[], node: SearchNode): boolean {
    for (const separator of separators) if (this.separate(separator, node, Infinity) > 0) return true;
    return false;
  }

  /** Deletes the cuts from `position` on, tight or not. The caller must then load a basis, or accept a repaired one. */
  withdrawFrom(position: number): void {
    for (const cut of this.lp.cuts.slice(position)) if (!this.lp.permanent.has(cut)) this.learnt.cutPool.release(cut);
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
    if (old > (maxAge > 0 ? WORTH_DELETING * this.lp.rows : 0)) this.exchange([], maxAge);
  }

  private add(found: readonly Cut[], maxAge: number): number {
    if (found.length === 0) return 0;
    // A stored basis may have brought a cut back without the pool's knowledge.
    const present = new Set(this.lp.cuts);
    const cuts = found.filter((cut) => !present.has(cut));
    for (const cut of cuts) {
      this.effort.countCut(cut.family);
      this.knownSolution?.expectValid(cut);
    }
    if (cuts.length > 0) this.exchange(cuts, maxAge);
    return cuts.length;
  }

  private exchange(added: readonly Cut[], maxAge: number): void {
    const ages = this.currentAges();
    this.lp.changeCuts((cut, k) => {
      const stays = ages[k] <= maxAge || !this.lp.isSlack(k);
      if (!stays) this.learnt.cutPool.release(cut);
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
}

/** The pool hands out only violated cuts. */
function isCut(row: SparseRow): row is Cut {
  return "family" in row;
}

function isViolated({ index, value, upper }: Cut, point: Float64Array): boolean {
  let violation = -upper;
  let largest = 0;
  for (let k = 0; k < index.length; k++) {
    violation += value[k] * point[index[k]];
    largest = Math.max(largest, Math.abs(value[k]));
  }
  return violation > LEAST_VIOLATION * largest;
}
