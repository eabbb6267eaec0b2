/**
 * Suppose that moving two columns by equal amounts, each in its own direction, harms neither the objective nor any row.
 * The move goes on until one of them, the loser, is at its bound, where it can be fixed, provided that the other, the
 * winner, does not stop it first. That is sure if
 *
 * - the winner's bound is implied by the rows, as in a packing row; or
 * - the winner at its bound makes redundant all that the loser pushes against, and the loser is glad to go on alone, as
 *   in a covering row.
 *
 * Every row side that one move pushes against must be relieved by the other. So partners are looked for in the shortest
 * such row only, and most are ruled out by a 30-bit signature of the sides. A move is numbered 2 j when column j falls,
 * and 2 j + 1 when it rises.
 */
import { HUGE } from "@zerogap/model/internal";
import { isBoundImplied } from "../working/implications.js";
import type { WorkingModel } from "../working/working-model.js";
import { fixAtBound } from "./fixed-column.js";

/** The search ends after this much work per nonzero, or after the smaller amount without a fixing. */
const WORK_PER_NONZERO = 100;
const FRUITLESS_WORK_PER_NONZERO = 4;

export function fixDominatedColumns(model: WorkingModel): void {
  const search = new DominanceSearch(model);
  const { nonzeros, columns } = model.matrix;
  const { applied, upLocks, downLocks } = model;
  const workLimit = model.work + WORK_PER_NONZERO * nonzeros;
  let lastSuccess = model.work;
  for (let move = 0; move < 2 * model.columnCount; move++) {
    const j = move >> 1;
    // A column that is locked both ways in all its rows is hardly ever matched by any but a parallel one.
    if (model.movable[j] === 0 || (upLocks[j] === columns.size[j] && downLocks[j] === columns.size[j])) continue;
    if (model.work > Math.min(workLimit, lastSuccess + FRUITLESS_WORK_PER_NONZERO * nonzeros)) return;
    if (model.shouldStop()) return;
    const before = applied.dominatedColumns;
    search.tryMove(move);
    if (applied.dominatedColumns > before) lastSuccess = model.work;
  }
}

function directionOf(move: number): number {
  return move & 1 ? 1 : -1;
}

class DominanceSearch {
  private readonly model: WorkingModel;
  /** By move: the sides that it pushes against. */
  private readonly signature: Int32Array;
  /** By row: 1 if it has one side, which a single column can make redundant. */
  private readonly isCovering: Uint8Array;
  /** By row: the change of its activity by the move being tried. Zero between tries. */
  private readonly change: Float64Array;

  constructor(model: WorkingModel) {
    this.model = model;
    this.signature = new Int32Array(2 * model.columnCount);
    this.isCovering = new Uint8Array(model.rowCount);
    this.change = new Float64Array(model.rowCount);
    for (let i = 0; i < model.rowCount; i++) this.survey(i);
    model.work += model.matrix.nonzeros;
  }

  /** Looks for losers to this move, and for a winner over it. */
  tryMove(move: number): void {
    const { model } = this;
    const j = move >> 1;
    const direction = directionOf(move);
    if ((direction > 0 ? model.upLocks : model.downLocks)[j] === 0) return;
    const canWin = isBoundImplied(model, j, direction);
    const canLose = direction * model.cost[j] <= 0 && this.isLockedByCoveringOnly(j, direction);
    if (!canWin && !canLose) return;
    this.scatter(j, direction);
    const lock = this.shortestLock(j);
    const isPushingUp = direction * model.matrix.value[lock] > 0;
    const { first, next } = model.matrix.rows;
    let e = this.nextCandidate(move, isPushingUp, first[model.matrix.rowOf[lock]]);
    for (; e >= 0; e = this.nextCandidate(move, isPushingUp, next[e])) {
      const partner = this.relievingMove(e, isPushingUp);
      if (!this.isHarmless(move, partner)) continue;
      if (canWin && this.canFollow(move, partner)) this.fix(partner);
      else if (canLose && this.canFollow(partner, move) && this.covers(partner)) break;
    }
    this.scatter(j, 0);
    if (e >= 0) this.fix(move);
  }

  private survey(i: number): void {
    const { model, signature } = this;
    const { colLower, colUpper } = model;
    const { rows, columnOf, value } = model.matrix;
    const lowerBit = model.rowLower[i] > -Infinity ? 1 << ((i + 11) % 30) : 0;
    const upperBit = model.rowUpper[i] < Infinity ? 1 << (i % 30) : 0;
    let excess = Infinity;
    if (lowerBit === 0 && upperBit !== 0) excess = model.most.minus(i, model.rowUpper[i]);
    if (upperBit === 0 && lowerBit !== 0) excess = -model.least.minus(i, model.rowLower[i]);
    for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
      const j = columnOf[e];
      signature[2 * j] |= value[e] > 0 ? lowerBit : upperBit;
      signature[2 * j + 1] |= value[e] > 0 ? upperBit : lowerBit;
      if (excess < HUGE && Math.abs(value[e]) * (colUpper[j] - colLower[j]) >= excess) this.isCovering[i] = 1;
    }
  }

  private isLockedByCoveringOnly(j: number, direction: number): boolean {
    const { columns, rowOf, value } = this.model.matrix;
    for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
      if (this.isCovering[rowOf[e]] === 0 && this.isLocked(rowOf[e], direction * value[e])) return false;
    }
    return true;
  }

  private scatter(j: number, direction: number): void {
    const { columns, rowOf, value } = this.model.matrix;
    for (let e = columns.first[j]; e >= 0; e = columns.next[e]) this.change[rowOf[e]] = direction * value[e];
    this.model.work += columns.size[j];
  }

  /** Column j's entry in the shortest row that the scattered move pushes against. */
  private shortestLock(j: number): number {
    const { rows, columns, rowOf } = this.model.matrix;
    let best = -1;
    for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
      const i = rowOf[e];
      if ((best < 0 || rows.size[i] < rows.size[rowOf[best]]) && this.isLocked(i, this.change[i])) best = e;
    }
    return best;
  }

  private relievingMove(e: number, isPushingUp: boolean): number {
    const { columnOf, value } = this.model.matrix;
    return 2 * columnOf[e] + (value[e] > 0 === isPushingUp ? 0 : 1);
  }

  /** The first entry from `e` on in its row whose column passes the test of signatures, or -1. */
  private nextCandidate(move: number, isPushingUp: boolean, e: number): number {
    const { model, signature } = this;
    const { next } = model.matrix.rows;
    const pushed = signature[move];
    const relieved = signature[move ^ 1];
    let visited = 0;
    for (; e >= 0; e = next[e], visited++) {
      const partner = this.relievingMove(e, isPushingUp);
      if ((pushed & ~signature[partner ^ 1]) !== 0 || (signature[partner] & ~relieved) !== 0) continue;
      if (partner >> 1 !== move >> 1) break;
    }
    model.work += visited;
    return e;
  }

  /** Whether the scattered move and its partner together harm nothing. */
  private isHarmless(move: number, partner: number): boolean {
    const { model, change } = this;
    const k = partner >> 1;
    const direction = directionOf(partner);
    if (model.movable[k] === 0 || directionOf(move) * model.cost[move >> 1] + direction * model.cost[k] > 0)
      return false;
    const { columns, rowOf, value } = model.matrix;
    let locksLeft = (move & 1 ? model.upLocks : model.downLocks)[move >> 1];
    model.work += columns.size[k];
    for (let e = columns.first[k]; e >= 0; e = columns.next[e]) {
      const i = rowOf[e];
      if (this.isLocked(i, change[i] + direction * value[e])) return false;
      if (this.isLocked(i, change[i])) locksLeft--;
    }
    return locksLeft === 0;
  }

  /** Whether the loser has a bound to go to, by steps that the winner can take too. */
  private canFollow(winner: number, loser: number): boolean {
    const { model } = this;
    if (model.integer[winner >> 1] > model.integer[loser >> 1]) return false;
    return Math.abs(model.boundToward(loser >> 1, directionOf(loser))) < HUGE;
  }

  /** Whether the winner, at its bound, makes redundant each side that the scattered move pushes against. */
  private covers(winner: number): boolean {
    const { model, change } = this;
    const { columns, rowOf, value } = model.matrix;
    const j = winner >> 1;
    const range = model.colUpper[j] - model.colLower[j];
    for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
      const i = rowOf[e];
      if (!this.isLocked(i, change[i])) continue;
      const excess = (change[i] > 0 ? model.most : model.least).minus(i, model.sideToward(i, change[i]));
      if (Math.sign(change[i]) * excess > Math.abs(value[e]) * range) return false;
    }
    return true;
  }

  private fix(loser: number): void {
    fixAtBound(this.model, loser >> 1, directionOf(loser));
    this.model.applied.dominatedColumns++;
  }

  private isLocked(i: number, change: number): boolean {
    return change > 0 ? this.model.rowUpper[i] < Infinity : change < 0 && this.model.rowLower[i] > -Infinity;
  }
}
