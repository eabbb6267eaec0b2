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
import type { int } from "../../kernel-types.js";
import { hasRoom, lengthOf, link, open, put, roomToAppend, type Segments, unlink } from "./segments.kernel.js";
import type { Solver } from "./solve.kernel.js";

/** Entries that later updates can add to a new row of U before it has to move. */
const NEW_ROW_ROOM: int = 16;
/** Stands in for a sum that cancelled exactly, so that its position is not listed again. */
const CANCELLED_ENTRY: number = 1e-300;

/** A partial result of a solve, by position. */
export interface Packed {
  index: Int32Array;
  value: Float64Array;
  count: int;
}

export interface Updates {
  count: int;
  /** Transformation t moves position `retired[t]` to `size + t`. */
  readonly transformations: Segments;
  retired: Int32Array;
  /** Entries that updates have added to R, and to U net of those removed. */
  rowEntries: int;
  upperGrowth: int;
  /** s and z for the next update. */
  readonly spike: Packed;
  readonly partialRow: Packed;
}

/** Replaces the column at `basisPosition`. Returns false for want of room, or of a position to spare. */
export function update(solver: Solver, basisPosition: int, pivotValue: number): boolean {
  const { factors, updates } = solver;
  const { upperColumns, upperRows, inversePivot } = factors;
  const { transformations, spike, partialRow } = updates;
  if (factors.count + 1 >= solver.positions) return false;
  if (!hasRoom(upperRows, NEW_ROW_ROOM + roomToAppend(upperRows, spike.index, 0, spike.count))) return false;
  if (!hasRoom(upperColumns, spike.count) || !hasRoom(transformations, partialRow.count)) return false;
  const p = factors.pivotPositionOf[basisPosition];
  const q = factors.count++;
  updates.upperGrowth -= unlink(upperColumns, p, upperRows) + unlink(upperRows, p, upperColumns);
  open(upperRows, q, NEW_ROW_ROOM);
  assign(upperColumns, q, spike, p, 1);
  updates.upperGrowth += link(upperColumns, q, upperRows);
  inversePivot[q] = inversePivot[p] / pivotValue;
  factors.basisPositionAt[q] = basisPosition;
  factors.pivotPositionOf[basisPosition] = q;

  const t = updates.count++;
  updates.retired[t] = p;
  assign(transformations, t, partialRow, p, 1 / inversePivot[p]);
  updates.rowEntries += lengthOf(transformations, t);
  solver.work += 30 + 6 * spike.count;
  return true;
}

/** Takes the last update back. It needs no room: a segment's limit never falls, so what it once held fits again. */
export function undoUpdate(solver: Solver): void {
  const { factors, updates } = solver;
  const { upperColumns, upperRows } = factors;
  const { transformations } = updates;
  const t = --updates.count;
  const p = updates.retired[t];
  const q = --factors.count;
  updates.upperGrowth -= unlink(upperColumns, q, upperRows);
  updates.upperGrowth += link(upperColumns, p, upperRows) + link(upperRows, p, upperColumns);
  updates.rowEntries -= lengthOf(transformations, t);
  transformations.tail = transformations.start[t];
  upperColumns.tail = upperColumns.start[q];
  factors.pivotPositionOf[factors.basisPositionAt[p]] = p;
}

/** Opens segment `s` with packed entries, times `factor` and without the one whose index is `omitted`. */
function assign(segments: Segments, s: int, entries: Packed, omitted: int, factor: number): void {
  const { index, value, count } = entries;
  open(segments, s, count);
  for (let k: int = 0; k < count; k++) if (index[k] !== omitted) put(segments, s, index[k], factor * value[k]);
}

/** x = R x. Appends to the `listed` nonzeros, and returns their new number. */
export function applyTransformations(solver: Solver, listed: int): int {
  const { x, nonzeros, updates } = solver;
  const { retired, count } = updates;
  const { start, end, index, value } = updates.transformations;
  const { size } = solver.factors;
  for (let t: int = 0; t < count; t++) {
    let sum = x[retired[t]];
    for (let k = start[t], last = end[t]; k < last; k++) sum += value[k] * x[index[k]];
    x[retired[t]] = 0;
    x[size + t] = sum;
    nonzeros[listed] = size + t;
    listed += Number(sum !== 0);
  }
  solver.work += 3 * count + updates.rowEntries;
  return listed;
}

/** x = R' x. Appends to the `listed` nonzeros, and returns their new number. */
export function applyTransposedTransformations(solver: Solver, listed: int): int {
  const { x, nonzeros, updates } = solver;
  const { retired, count } = updates;
  const { start, end, index, value } = updates.transformations;
  const { size } = solver.factors;
  let entries = count;
  for (let t = count - 1; t >= 0; t--) {
    const entry = x[size + t];
    if (entry === 0) continue;
    x[size + t] = 0;
    x[retired[t]] = entry;
    nonzeros[listed++] = retired[t];
    const last = end[t];
    entries += last - start[t];
    for (let k = start[t]; k < last; k++) {
      const p = index[k];
      const sum = x[p] + value[k] * entry;
      nonzeros[listed] = p;
      listed += Number(x[p] === 0);
      x[p] = sum === 0 ? CANCELLED_ENTRY : sum;
    }
  }
  solver.work += entries;
  return listed;
}
