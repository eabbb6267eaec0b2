/** What one run tells other searches of the same problem, and takes over from them: bounds, short conflicts and cuts, pseudocosts. */
import type { Cut } from "@zerogap/cuts";
import { Side } from "@zerogap/propagation";
import { addConflict } from "@zerogap/propagation/internal";
import type { Run } from "../run.js";
import type { CutRegister } from "./cut-register.js";
import type { Facts } from "./protocol.js";

/** Longer ones seldom apply in another part of the tree, and would push the receiver's own out of its pools. */
const LONGEST_CONFLICT = 5;
const LONGEST_CUT = 20;
/** In one message, since each goes to every worker. */
const MOST_CONFLICTS = 50;
const MOST_CUTS = 20;
const MOST_OBSERVATIONS = 1000;

type Parts = Pick<Run, "domain" | "learnt" | "lp" | "strategy">;

export class FactExchange {
  /** By bound: the level that the others know. */
  private readonly toldLevel: Float64Array;
  private toldChanges = -1;
  private readonly toldCuts = new WeakSet<Cut>();
  /** The first conflict of the pool that has not been looked at, and those chosen since the last message. */
  private nextConflict = 0;
  private conflicts: number[][] = [];

  constructor(
    private readonly run: Parts,
    private readonly register: CutRegister,
  ) {
    const { colLower, colUpper } = run.domain.problem;
    this.toldLevel = new Float64Array(2 * colLower.length).map((_, b) =>
      b & 1 ? colLower[b >> 1] : -colUpper[b >> 1],
    );
    run.learnt.pseudocosts.keepJournal();
  }

  /** What has been learnt here since the last call. */
  takeNew(): Facts {
    this.collectConflicts();
    return {
      bounds: this.newBounds(),
      conflicts: Float64Array.from(this.conflicts.splice(0).flat()),
      cuts: this.newCuts(),
      observations: Float64Array.from(this.run.learnt.pseudocosts.takeJournal().slice(-2 * MOST_OBSERVATIONS)),
    };
  }

  /** The cutoff must be as low as the one that the facts hold for. They are not told back. */
  learn({ bounds, conflicts, cuts, observations }: Facts): void {
    const { domain, learnt, strategy } = this.run;
    this.collectConflicts();
    tightenBounds(this.run, bounds);
    for (let k = 0; k < bounds.length; k += 2) this.toldLevel[bounds[k]] = domain.globalLevel[bounds[k]];
    for (let k = 0; k < conflicts.length && !domain.globallyInfeasible; k += 1 + 2 * conflicts[k]) {
      const pairs = Array.from(conflicts.subarray(k + 1, k + 1 + 2 * conflicts[k]));
      const [own, levels] = [0, 1].map((parity) => pairs.filter((_, place) => place % 2 === parity));
      addConflict(domain, own, levels);
    }
    this.nextConflict = domain.conflicts.count;
    for (const cut of cuts.map((given) => this.register.intern(given))) {
      if (!this.toldCuts.has(cut) && strategy.uses.treeCuts) learnt.inheritCut(cut);
      this.toldCuts.add(cut);
    }
    learnt.pseudocosts.replay(observations);
  }

  private newBounds(): Float64Array {
    const { toldLevel } = this;
    const { globalLevel, globalChanges } = this.run.domain;
    const bounds: number[] = [];
    for (let bound = 0; globalChanges !== this.toldChanges && bound < toldLevel.length; bound++) {
      if (globalLevel[bound] <= toldLevel[bound]) continue;
      toldLevel[bound] = globalLevel[bound];
      bounds.push(bound, bound & 1 ? globalLevel[bound] : -globalLevel[bound]);
    }
    this.toldChanges = globalChanges;
    return Float64Array.from(bounds);
  }

  /** When the pool drops conflicts, a few are missed or told twice. */
  private collectConflicts(): void {
    const { conflicts, integer } = this.run.domain;
    const { start, bound, level, count } = conflicts;
    for (let c = count < this.nextConflict ? count >> 1 : this.nextConflict; c < count; c++) {
      const size = start[c + 1] - start[c];
      if (size > LONGEST_CONFLICT || this.conflicts.length >= MOST_CONFLICTS) continue;
      const bounds = bound.subarray(start[c], start[c + 1]);
      if (bounds.some((own) => integer[own >> 1] === 0)) continue;
      this.conflicts.push([size, ...Array.from(bounds).flatMap((own, k) => [own, level[start[c] + k]])]);
    }
    this.nextConflict = count;
  }

  /** A cut that is in the LP has proved its worth. */
  private newCuts(): Cut[] {
    const { register, toldCuts } = this;
    const isNew = (cut: Cut): boolean =>
      cut.index.length <= LONGEST_CUT && !register.isOfRoot(cut) && !toldCuts.has(cut);
    const cuts = this.run.lp.cuts.filter(isNew).slice(0, MOST_CUTS);
    for (const cut of cuts) toldCuts.add(cut).add(register.intern(cut));
    return cuts;
  }
}

/** All global bounds that are tighter than the problem's, as pairs of bound and value. */
export function tightenedBounds({ domain }: Pick<Run, "domain">): Float64Array {
  const { globalLower, globalUpper, problem } = domain;
  const bounds: number[] = [];
  for (let j = 0; j < problem.matrix.columns; j++) {
    if (globalLower[j] > problem.colLower[j]) bounds.push(2 * j + Side.lower, globalLower[j]);
    if (globalUpper[j] < problem.colUpper[j]) bounds.push(2 * j + Side.upper, globalUpper[j]);
  }
  return Float64Array.from(bounds);
}

export function tightenBounds({ domain }: Pick<Run, "domain">, bounds: Float64Array): void {
  for (let k = 0; k < bounds.length; k += 2)
    domain.tightenGlobally(bounds[k] >> 1, (bounds[k] & 1) as Side, bounds[k + 1]);
}

/** Whether `learn` can take them in a problem with this many columns. */
export function areSound({ bounds, conflicts, cuts, observations }: Facts, columns: number): boolean {
  const arePairs = (pairs: Float64Array): boolean =>
    pairs.length % 2 === 0 &&
    pairs.every((x, k) => (k % 2 === 0 ? Number.isInteger(x) && x >= 0 && x < 2 * columns : !Number.isNaN(x)));
  let k = 0;
  while (conflicts[k] >= 1 && arePairs(conflicts.subarray(k + 1, k + 1 + 2 * conflicts[k]))) k += 1 + 2 * conflicts[k];
  const isCut = ({ index, value, upper }: Cut): boolean =>
    Number.isFinite(upper) && index.every((j, place) => j >= 0 && j < columns && Number.isFinite(value[place]));
  return k === conflicts.length && arePairs(bounds) && arePairs(observations) && cuts.every(isCut);
}
