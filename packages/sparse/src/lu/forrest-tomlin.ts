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
import type { LuWorkspace } from "./lu-workspace.js";
import { Segments } from "./segments.js";
import type { TriangularSolver } from "./triangular-solver.js";

/** Entries that later updates can add to a new row of U before it has to move. */
const NEW_ROW_ROOM = 16;

/** A partial result of a solve, by position. */
export class PartialSolution {
  index: Int32Array = new Int32Array(0);
  value: Float64Array = new Float64Array(0);
  count = 0;

  constructor(private readonly space: LuWorkspace) {}

  copyFrom({ x, nonzeros, count, capacity }: TriangularSolver): void {
    this.index = growIntegers(this.index, capacity + 1, this.space);
    this.value = growReals(this.value, capacity + 1, this.space);
    this.count = this.space.kernels.packEntries(x, nonzeros, count, this.index, this.value);
  }
}

export class ForrestTomlin {
  count = 0;
  /** Entries that updates have added to R, and to U net of those removed. */
  rowEntries = 0;
  upperGrowth = 0;
  readonly spike: PartialSolution;
  readonly partialRow: PartialSolution;
  private readonly transformations: Segments;
  private retired: Int32Array = new Int32Array(0);

  constructor(
    private readonly factors: Factors,
    private readonly space: LuWorkspace,
  ) {
    this.spike = new PartialSolution(space);
    this.partialRow = new PartialSolution(space);
    this.transformations = new Segments(space);
  }

  reset(): void {
    this.count = 0;
    this.rowEntries = 0;
    this.upperGrowth = 0;
    this.transformations.reset(0);
  }

  /** x = R x. */
  apply(solver: TriangularSolver): void {
    const { start, end, index, value } = this.transformations;
    const { retired, count } = this;
    if (count === 0) return;
    solver.count = this.space.kernels.applyTransformations(
      start,
      end,
      index,
      value,
      retired,
      count,
      this.factors.count - count,
      solver.x,
      solver.nonzeros,
      solver.count,
    );
    solver.work[0] += 3 * count + this.rowEntries;
  }

  /** x = R' x. */
  applyTransposed(solver: TriangularSolver): void {
    const { start, end, index, value } = this.transformations;
    const { retired, count } = this;
    if (count === 0) return;
    solver.count = this.space.kernels.applyTransposedTransformations(
      start,
      end,
      index,
      value,
      retired,
      count,
      this.factors.count - count,
      solver.x,
      solver.nonzeros,
      solver.count,
      solver.work,
    );
  }

  /** Replaces column `slot`, from the saved `spike` and `partialRow`. */
  update(slot: number, pivot: number): void {
    const { factors, transformations } = this;
    const { upperColumns, upperRows } = factors;
    const p = factors.positionOfSlot[slot];
    const q = factors.count++;
    factors.reservePositions(q + 1);
    this.upperGrowth -= upperColumns.unlink(p, upperRows) + upperRows.unlink(p, upperColumns);
    upperRows.open(q, NEW_ROW_ROOM);
    upperColumns.assign(q, this.spike, p, 1);
    this.upperGrowth += upperColumns.link(q, upperRows);
    factors.inversePivot[q] = factors.inversePivot[p] / pivot;
    factors.slotAt[q] = slot;
    factors.positionOfSlot[slot] = q;

    const t = this.count++;
    this.retired = growIntegers(this.retired, t + 1, this.space);
    this.retired[t] = p;
    transformations.reserveSegments(t + 1);
    transformations.assign(t, this.partialRow, p, 1 / factors.inversePivot[p]);
    this.rowEntries += transformations.end[t] - transformations.start[t];
  }

  /** Takes the last update back. */
  undo(): void {
    const { factors, transformations } = this;
    const { upperColumns, upperRows } = factors;
    const t = --this.count;
    const p = this.retired[t];
    const q = --factors.count;
    this.upperGrowth -= upperColumns.unlink(q, upperRows);
    this.upperGrowth += upperColumns.link(p, upperRows) + upperRows.link(p, upperColumns);
    this.rowEntries -= transformations.end[t] - transformations.start[t];
    transformations.tail = transformations.start[t];
    factors.positionOfSlot[factors.slotAt[p]] = p;
  }
}
