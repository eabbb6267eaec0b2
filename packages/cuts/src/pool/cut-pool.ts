/**
 * Every cut found, in the LP or waiting. Cuts with the same left side up to scale are found through a hash, and only
 * the tightest waits. A waiting cut ages each time that it is checked and not violated, and is forgotten when old.
 */
import type { Budget } from "@zerogap/model";
import { EPSILON } from "@zerogap/model/internal";
import type { Cut } from "../cut.js";
import { euclideanNorm } from "../euclidean-norm.js";
import { AT_BOUND, MIN_EFFICACY } from "../tolerances.js";

/** Checks without a violation that a cut survives. One that has been in the LP has proved itself, and is kept longer. */
const UNUSED_LIFE = 3;
const USED_LIFE = 60;

/** A violation below this is within the LP's tolerance, however short the cut's normal. */
const MIN_VIOLATION = 1e-5;

export interface PooledCut {
  cut: Cut;
  readonly hash: number;
  norm: number;
  inLp: boolean;
  /** Checks left. */
  life: number;
  /** At the point last checked. */
  violation: number;
  score: number;
}

/** The global bounds of the columns. */
export interface ColumnBounds {
  readonly globalLower: Float64Array;
  readonly globalUpper: Float64Array;
}

export class CutPool {
  private readonly entries: PooledCut[] = [];
  private readonly byHash = new Map<number, PooledCut>();
  private readonly byCut = new Map<Cut, PooledCut>();

  constructor(
    private readonly bounds: ColumnBounds,
    private readonly budget: Budget,
  ) {}

  get size(): number {
    return this.entries.length;
  }

  /** Adds a cut, unless the same or a tighter one is known. */
  add(cut: Cut): void {
    const norm = euclideanNorm(cut.value, cut.value.length);
    const hash = hashLeftSide(cut, norm);
    const twin = this.byHash.get(hash);
    this.budget.spend(3 * cut.index.length);
    if (twin && isParallel(twin, cut, norm)) {
      if (cut.upper / norm > twin.cut.upper / twin.norm - MIN_EFFICACY / 2) return;
      if (!twin.inLp) {
        twin.cut = cut;
        twin.norm = norm;
        return;
      }
    }
    const entry = { cut, hash, norm, inLp: false, life: UNUSED_LIFE, violation: 0, score: 0 };
    this.entries.push(entry);
    this.byHash.set(hash, entry);
  }

  markInLp(entry: PooledCut): void {
    entry.inLp = true;
    this.byCut.set(entry.cut, entry);
  }

  /** Lets a cut that left the LP wait again. */
  release(cut: Cut): void {
    const entry = this.byCut.get(cut);
    if (!entry) return;
    this.byCut.delete(cut);
    entry.inLp = false;
    entry.life = USED_LIFE;
  }

  /** Scores the waiting cuts at a point, ages them, and returns those that are violated. */
  violated(point: Float64Array): PooledCut[] {
    const { entries } = this;
    const found: PooledCut[] = [];
    let kept = 0;
    let work = entries.length;
    for (const entry of entries) {
      if (!entry.inLp) {
        work += entry.cut.index.length;
        entry.violation = violationAt(entry.cut, point);
        if (entry.violation >= Math.max(MIN_VIOLATION, MIN_EFFICACY * entry.norm)) {
          entry.score = this.score(entry, point);
          found.push(entry);
        } else if (--entry.life <= 0) {
          if (this.byHash.get(entry.hash) === entry) this.byHash.delete(entry.hash);
          continue;
        }
      }
      entries[kept++] = entry;
    }
    entries.length = kept;
    this.budget.spend(work);
    return found;
  }

  /**
   * The distance from the point to the cut, where columns count for little if their bounds keep them from moving
   * towards it, discounted by the cut's length.
   */
  private score({ cut, norm, violation }: PooledCut, point: Float64Array): number {
    const { index, value } = cut;
    const { globalLower, globalUpper } = this.bounds;
    let movableNorm = 0;
    for (let k = 0; k < index.length; k++) {
      const j = index[k];
      if ((value[k] > 0 ? point[j] - globalLower[j] : globalUpper[j] - point[j]) <= AT_BOUND) continue;
      movableNorm += value[k] * value[k];
    }
    return violation / Math.sqrt((movableNorm + EPSILON * norm * norm) * index.length);
  }
}

function violationAt({ index, value, upper }: Cut, point: Float64Array): number {
  let violation = -upper;
  for (let k = 0; k < index.length; k++) violation += value[k] * point[index[k]];
  return violation;
}

/** Of the columns and the leading digits of the unit normal. Thirty bits, which V8 stores without allocating. */
function hashLeftSide({ index, value }: Cut, norm: number): number {
  const scale = 4093 / norm;
  let hash = 0;
  for (let k = 0; k < index.length; k++) {
    hash = Math.imul(hash ^ index[k], 0x9e3779b1) + Math.round(value[k] * scale);
    hash ^= hash >>> 15;
  }
  return hash & 0x3fffffff;
}

function isParallel(known: PooledCut, { index, value }: Cut, norm: number): boolean {
  if (known.cut.index.length !== index.length) return false;
  for (let k = 0; k < index.length; k++) {
    if (known.cut.index[k] !== index[k]) return false;
    if (Math.abs(known.cut.value[k] / known.norm - value[k] / norm) > EPSILON) return false;
  }
  return true;
}
