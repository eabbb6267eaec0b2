/**
 * Adding a multiple of an equation to another row changes no solution, and is done where it cancels more entries than it
 * adds. The equation comes back with that multiple of the row's price added to its own.
 */
import { BasisStatus } from "@zerogap/model";
import { isWhole, SAME_RATIO } from "../tolerances.js";
import type { RestoredSolution } from "../working/restored-solution.js";
import type { RecordReader } from "../working/undo-log.js";
import type { WorkingModel } from "../working/working-model.js";

/** The equation's own error enters the row times the multiple, so that must be modest. */
const LARGEST_MULTIPLE = 1000;

/** An entry whose ratio is this close to the multiple, and not the same, would be left with few sound digits. */
const NEAR_RATIO = 1e-5;

/** The search ends after this much work per nonzero, or after the smaller amount without a cancellation. */
const WORK_PER_NONZERO = 50;
const FRUITLESS_WORK_PER_NONZERO = 5;

export function sparsify(model: WorkingModel): void {
  const { rows, nonzeros } = model.matrix;
  const workLimit = model.work + WORK_PER_NONZERO * nonzeros;
  const triedFor = new Int32Array(model.rowCount).fill(-1);
  const multiples = new Float64Array(model.columnCount);
  let lastSuccess = model.work;
  for (let i = 0; i < model.rowCount; i++) {
    if (rows.size[i] < 2 || !model.isEquation(i)) continue;
    if (model.shouldStop() || model.work > Math.min(workLimit, lastSuccess + FRUITLESS_WORK_PER_NONZERO * nonzeros))
      return;
    for (const target of candidateRows(model, i, triedFor)) {
      const multiple = bestMultiple(model, i, target, multiples);
      if (multiple === 0 || !model.matrix.hasRoom(1)) continue;
      if (!model.isMip) model.log.begin(undoAddEquation).write(i).write(target).write(multiple);
      model.addEquationToRow(i, multiple, target);
      model.applied.sparsify++;
      lastSuccess = model.work;
    }
  }
}

/** A row that lacks at most one of the equation's columns has one of its two shortest. */
function candidateRows(model: WorkingModel, i: number, triedFor: Int32Array): number[] {
  const { rows, columns, rowOf, columnOf } = model.matrix;
  let shortest = -1;
  let second = -1;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
    const j = columnOf[e];
    if (shortest < 0 || columns.size[j] < columns.size[shortest]) {
      second = shortest;
      shortest = j;
    } else if (second < 0 || columns.size[j] < columns.size[second]) second = j;
  }
  const candidates: number[] = [];
  triedFor[i] = i;
  for (const j of [shortest, second]) {
    for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
      if (triedFor[rowOf[e]] !== i && rows.size[rowOf[e]] >= rows.size[i] - 1) candidates.push(rowOf[e]);
      triedFor[rowOf[e]] = i;
    }
    model.work += columns.size[j];
  }
  return candidates;
}

/** The multiple of equation i that leaves the target shortest, or 0 if none shortens it safely. */
function bestMultiple(model: WorkingModel, i: number, target: number, multiples: Float64Array): number {
  const { rows, columnOf, value, match } = model.matrix;
  model.work += model.matrix.matchRows(i, target);
  let count = 0;
  let fill = 0;
  let areAllWhole = true;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
    const f = match[columnOf[e]];
    if (f < 0 && ++fill > 1) return 0;
    if (f < 0) continue;
    multiples[count++] = -value[f] / value[e];
    areAllWhole &&= model.integer[columnOf[e]] === 1 && isWhole(value[f]);
  }
  const sorted = multiples.subarray(0, count).sort();
  let best = 0;
  // Any one entry can be cancelled, but that only trades the structure of the row for another.
  let mostCancelled = 1;
  for (let from = 0, to = 1; from < count; from = to++) {
    const multiple = sorted[from];
    const magnitude = Math.abs(multiple);
    while (to < count && sorted[to] - multiple <= SAME_RATIO * magnitude) to++;
    if (to - from <= mostCancelled || magnitude > LARGEST_MULTIPLE || magnitude < 1 / LARGEST_MULTIPLE) continue;
    if (areAllWhole && !isWhole(multiple) && to - from < rows.size[i]) continue;
    const near = NEAR_RATIO * magnitude;
    if ((from > 0 && multiple - sorted[from - 1] < near) || (to < count && sorted[to] - multiple < near)) continue;
    best = multiple;
    mostCancelled = to - from;
  }
  return best;
}

function undoAddEquation(record: RecordReader, solution: RestoredSolution): void {
  if (!solution.hasDuals) return;
  const { duals, rowStatus } = solution;
  const i = record.integer();
  const target = record.integer();
  if (rowStatus[target] === BasisStatus.basic) return;
  // The equation must be nonbasic to carry a price. Which variable should take its place only a factorisation can tell.
  if (rowStatus[i] === BasisStatus.basic) solution.isBasisLost = true;
  solution.priceEquation(i, duals[i] + duals[target] * record.real());
}
