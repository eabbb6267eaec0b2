/**
 * Suppose that moving two columns by equal amounts, each in its own direction, harms neither the objective nor any row.
 * If the first one's bound is implied by the rows, it never ends the move, so the second can be fixed at its bound.
 *
 * Every row side that one move pushes against must be relieved by the other. So partners are looked for in the shortest
 * such row only, and most are ruled out by a 30-bit signature of the sides.
 */
import { HUGE_BOUND } from "../tolerances.js";
import { isBoundImplied } from "../working/implications.js";
import type { WorkingModel } from "../working/working-model.js";
import { fixAtBound } from "./fixed-column.js";

/** The search ends after this much work per nonzero, or after the smaller amount without a fixing. */
const WORK_PER_NONZERO = 100;
const FRUITLESS_WORK_PER_NONZERO = 10;

export function fixDominatedColumns(model: WorkingModel): void {
  const search = new DominanceSearch(model);
  const { nonzeros, columns } = model.matrix;
  const workLimit = model.work + WORK_PER_NONZERO * nonzeros;
  let lastSuccess = model.work;
  for (let j = 0; j < model.columnCount && !model.shouldStop(); j++) {
    if (model.work > Math.min(workLimit, lastSuccess + FRUITLESS_WORK_PER_NONZERO * nonzeros)) return;
    if (columns.size[j] === 0 || model.movable[j] === 0) continue;
    const fixed = search.fixPartners(j, 1) + search.fixPartners(j, -1);
    model.applied.dominatedColumns += fixed;
    if (fixed > 0) lastSuccess = model.work;
  }
}

class DominanceSearch {
  private readonly model: WorkingModel;
  /** The sides that column j pushes against: at 2 j when it falls, and at 2 j + 1 when it rises. */
  private readonly signature: Int32Array;
  /** By row: the change of its activity by the first column's move. Zero between searches. */
  private readonly change: Float64Array;

  constructor(model: WorkingModel) {
    this.model = model;
    this.signature = new Int32Array(2 * model.columnCount);
    this.change = new Float64Array(model.rowCount);
    for (let i = 0; i < model.rowCount; i++) this.sign(i);
    model.work += model.matrix.nonzeros;
  }

  /** Fixes the columns that column j, moving in `direction`, can always make up for. Returns how many. */
  fixPartners(j: number, direction: number): number {
    const { model, signature } = this;
    const { rows, rowOf, columnOf, value } = model.matrix;
    const lock = this.shortestLock(j, direction);
    if (lock < 0 || !isBoundImplied(model, j, direction)) return 0;
    const pushed = signature[2 * j + (direction > 0 ? 1 : 0)];
    const relieved = signature[2 * j + (direction > 0 ? 0 : 1)];
    const isPushingUp = direction * value[lock] > 0;
    let fixed = 0;
    this.scatter(j, direction);
    model.work += rows.size[rowOf[lock]];
    for (let e = rows.first[rowOf[lock]]; e >= 0; e = rows.next[e]) {
      const k = columnOf[e];
      const rises = value[e] > 0 === isPushingUp ? 0 : 1;
      if ((pushed & ~signature[2 * k + 1 - rises]) !== 0 || (signature[2 * k + rises] & ~relieved) !== 0) continue;
      if (k === j || !this.isHarmless(j, direction, k, 2 * rises - 1)) continue;
      fixAtBound(model, k, 2 * rises - 1);
      fixed++;
    }
    this.scatter(j, 0);
    return fixed;
  }

  private sign(i: number): void {
    const { model, signature } = this;
    const { rows, columnOf, value } = model.matrix;
    const lowerBit = model.rowLower[i] > -Infinity ? 1 << ((i + 11) % 30) : 0;
    const upperBit = model.rowUpper[i] < Infinity ? 1 << (i % 30) : 0;
    for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
      signature[2 * columnOf[e]] |= value[e] > 0 ? lowerBit : upperBit;
      signature[2 * columnOf[e] + 1] |= value[e] > 0 ? upperBit : lowerBit;
    }
  }

  /** The entry in the shortest row that locks the move, or -1 if only a parallel column is likely to match. */
  private shortestLock(j: number, direction: number): number {
    const { model } = this;
    const { rows, columns, rowOf, value } = model.matrix;
    if (model.upLocks[j] === columns.size[j] && model.downLocks[j] === columns.size[j]) return -1;
    let best = -1;
    for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
      if (best >= 0 && rows.size[rowOf[e]] >= rows.size[rowOf[best]]) continue;
      if (Number.isFinite(model.sideToward(rowOf[e], direction * value[e]))) best = e;
    }
    return best;
  }

  private scatter(j: number, direction: number): void {
    const { columns, rowOf, value } = this.model.matrix;
    for (let e = columns.first[j]; e >= 0; e = columns.next[e]) this.change[rowOf[e]] = direction * value[e];
  }

  private isHarmless(j: number, direction: number, k: number, partnerDirection: number): boolean {
    const { model, change } = this;
    if (direction * model.cost[j] + partnerDirection * model.cost[k] > 0) return false;
    if (model.integer[j] > model.integer[k] || model.movable[k] === 0) return false;
    if (Math.abs(model.boundToward(k, partnerDirection)) > HUGE_BOUND) return false;
    const { columns, rowOf, value } = model.matrix;
    let locksLeft = (direction > 0 ? model.upLocks : model.downLocks)[j];
    model.work += columns.size[k];
    for (let e = columns.first[k]; e >= 0; e = columns.next[e]) {
      const i = rowOf[e];
      if (this.isLocked(i, change[i] + partnerDirection * value[e])) return false;
      if (this.isLocked(i, change[i])) locksLeft--;
    }
    return locksLeft === 0;
  }

  private isLocked(i: number, change: number): boolean {
    return change !== 0 && Number.isFinite(this.model.sideToward(i, change));
  }
}
