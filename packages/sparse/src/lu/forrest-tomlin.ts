/**
 * The Forrest-Tomlin update. To replace the column at position p by a, put the spike s = R L^-1 a at a new last
 * position q of U, and move row p there too. That row's old entries are then below the diagonal, and a row
 * transformation removes them: with z = U^-T e_p,
 *
 *     x[q] = x[p] + sum over j of (z[j] / z[p]) x[j],    and the new pivot is U[p][p] (B^-1 a)[p].
 *
 * R is the product of these transformations. Position p is never visited again, so its row and column stay in storage,
 * which lets an update be taken back.
 */
import { growIntegers, growReals } from "../grow.js";
import type { Factors } from "./factors.js";
import { Segments } from "./segments.js";
import type { TriangularSolver } from "./triangular-solver.js";

/** A partial result of a solve, by position. */
export class PartialSolution {
  index: Int32Array = new Int32Array(0);
  value: Float64Array = new Float64Array(0);
  count = 0;

  copyFrom({ x, nonzeros, count, capacity }: TriangularSolver): void {
    const index = (this.index = growIntegers(this.index, capacity));
    const value = (this.value = growReals(this.value, capacity));
    let kept = 0;
    for (let k = 0; k < count; k++) {
      if (x[nonzeros[k]] === 0) continue;
      index[kept] = nonzeros[k];
      value[kept++] = x[nonzeros[k]];
    }
    this.count = kept;
  }
}

export class ForrestTomlin {
  count = 0;
  /** Entries that updates have added to R, and to U net of those removed. */
  rowEntries = 0;
  upperGrowth = 0;
  readonly spike = new PartialSolution();
  readonly partialRow = new PartialSolution();
  private readonly transformations = new Segments();
  private retired: Int32Array = new Int32Array(0);

  constructor(private readonly factors: Factors) {}

  reset(): void {
    this.count = 0;
    this.rowEntries = 0;
    this.upperGrowth = 0;
    this.transformations.reset(0);
  }

  /** x = R x, where the solver lists the nonzeros of x. */
  apply(solver: TriangularSolver): void {
    const { x, nonzeros } = solver;
    const { start, end, index, value } = this.transformations;
    const { retired, count } = this;
    const first = this.factors.count - count;
    let listed = solver.count;
    for (let t = 0; t < count; t++) {
      let sum = x[retired[t]];
      for (let k = start[t], last = end[t]; k < last; k++) sum += value[k] * x[index[k]];
      x[retired[t]] = 0;
      if (sum === 0) continue;
      x[first + t] = sum;
      nonzeros[listed++] = first + t;
    }
    solver.count = listed;
    solver.work += 2 * count + this.rowEntries;
  }

  /** x = R' x. With `sparse`, new nonzeros join the solver's queue. */
  applyTransposed(solver: TriangularSolver, sparse: boolean): void {
    const { x, queue } = solver;
    const { start, end, index, value } = this.transformations;
    const { retired, count } = this;
    const first = this.factors.count - count;
    let work = count;
    for (let t = count - 1; t >= 0; t--) {
      const entry = x[first + t];
      if (entry === 0) continue;
      x[first + t] = 0;
      x[retired[t]] = entry;
      const last = end[t];
      work += last - start[t];
      for (let k = start[t]; k < last; k++) x[index[k]] += value[k] * entry;
      if (!sparse) continue;
      queue.add(retired[t]);
      for (let k = start[t]; k < last; k++) queue.add(index[k]);
    }
    solver.work += work;
  }

  /** Replaces column `slot`, from the saved `spike` and `partialRow`. */
  update(slot: number, pivot: number): void {
    const { factors, spike } = this;
    const { upperColumns, upperRows } = factors;
    const p = factors.positionOfSlot[slot];
    const q = factors.count++;
    factors.reservePositions(q + 1);
    this.upperGrowth -= unlink(upperColumns, upperRows, p) + unlink(upperRows, upperColumns, p);
    upperRows.open(q, 4);
    upperColumns.open(q, spike.count);
    for (let k = 0; k < spike.count; k++) if (spike.index[k] !== p) upperColumns.put(q, spike.index[k], spike.value[k]);
    this.upperGrowth += link(upperColumns, upperRows, q);
    factors.inversePivot[q] = factors.inversePivot[p] / pivot;
    factors.slotAt[q] = slot;
    factors.positionOfSlot[slot] = q;
    this.addTransformation(p);
  }

  private addTransformation(p: number): void {
    const { transformations, partialRow } = this;
    const { index, value, count } = partialRow;
    const t = this.count++;
    const oldPivot = 1 / this.factors.inversePivot[p];
    this.retired = growIntegers(this.retired, t + 1);
    this.retired[t] = p;
    transformations.reserveSegments(t + 1);
    transformations.open(t, count);
    for (let k = 0; k < count; k++) if (index[k] !== p) transformations.put(t, index[k], value[k] * oldPivot);
    this.rowEntries += transformations.end[t] - transformations.start[t];
  }

  /** Takes the last update back. */
  undo(): void {
    const { factors, transformations } = this;
    const { upperColumns, upperRows } = factors;
    const t = --this.count;
    const p = this.retired[t];
    const q = --factors.count;
    this.upperGrowth -= unlink(upperColumns, upperRows, q);
    this.upperGrowth += link(upperColumns, upperRows, p) + link(upperRows, upperColumns, p);
    this.rowEntries -= transformations.end[t] - transformations.start[t];
    factors.positionOfSlot[factors.slotAt[p]] = p;
  }
}

/** Removes the entries of segment `p` from the transposed copy. Returns their number. */
function unlink({ start, end, index }: Segments, transposed: Segments, p: number): number {
  for (let k = start[p], last = end[p]; k < last; k++) transposed.remove(index[k], p);
  return end[p] - start[p];
}

/** Adds the entries of segment `p` to the transposed copy. Returns their number. */
function link({ start, end, index, value }: Segments, transposed: Segments, p: number): number {
  for (let k = start[p], last = end[p]; k < last; k++) transposed.append(index[k], p, value[k]);
  return end[p] - start[p];
}
