/**
 * An equation that is a combination of others is redundant, if its side agrees. An equation with a column of its own is
 * in no such combination, and setting those aside again and again often leaves nothing. What is left goes through
 * Gaussian elimination on a copy, shortest columns first, and the rows that vanish are the dependent ones.
 *
 * Equations of integer columns alone stay: propagation and local search cannot derive them from the others.
 */
import { EPSILON } from "@zerogap/model/internal";
import { takeSnapshot } from "../working/snapshot.js";
import { WorkingModel } from "../working/working-model.js";

/** A pivot must be this share of the largest entry of its column. */
const PIVOT_THRESHOLD = 0.1;

/** Elimination is given up after this much work, or this much fill, per nonzero of the equations left. */
const WORK_PER_NONZERO = 60;
const FILL_PER_NONZERO = 1;

export function removeDependentEquations(model: WorkingModel): void {
  const isSetAside = new Uint8Array(model.rowCount);
  const degree = peel(model, isSetAside);
  if (!isSetAside.includes(0) || model.shouldStop()) return;
  const isAbsent = new Uint8Array(model.columnCount);
  for (let j = 0; j < isAbsent.length; j++) if (degree[j] === 0) isAbsent[j] = 1;
  const { problem, rows } = takeSnapshot(model, "minimize", isSetAside, isAbsent);
  if (model.budget.isInterrupted()) return;
  const nonzeros = problem.matrix.value.length;
  // Bounds play no part, and zeros cost the copy's bookkeeping nothing.
  problem.colLower.fill(0);
  problem.colUpper.fill(0);
  const copy = new WorkingModel(
    problem,
    { budget: model.budget.share(WORK_PER_NONZERO * nonzeros) },
    FILL_PER_NONZERO * nonzeros,
  );
  if (model.budget.isInterrupted()) return;
  eliminate(copy);
  for (let i = 0; i < rows.length; i++) {
    if (copy.rowRemoved[i] === 1 || copy.matrix.rows.size[i] > 0) continue;
    // A side that disagrees is left for the solver, which can weigh it against the multipliers.
    if (Math.abs(copy.rowUpper[i]) > EPSILON + copy.sideError.larger(i)) continue;
    model.removeRow(rows[i]);
    model.applied.dependentEquations++;
  }
}

/** Sets aside all rows that cannot be dependent, or are to stay, and returns for each column how many of the others it is in. */
function peel(model: WorkingModel, isSetAside: Uint8Array): Int32Array {
  const { rows, columns, rowOf, columnOf } = model.matrix;
  const degree = new Int32Array(model.columnCount);
  for (let i = 0; i < model.rowCount; i++) {
    if (rows.size[i] === 0 || !model.isEquation(i) || isAllInteger(model, i)) isSetAside[i] = 1;
    else for (let e = rows.first[i]; e >= 0; e = rows.next[e]) degree[columnOf[e]]++;
  }
  const singletons: number[] = [];
  for (let j = 0; j < degree.length; j++) if (degree[j] === 1) singletons.push(j);
  for (let k = 0; k < singletons.length; k++) {
    if (degree[singletons[k]] !== 1) continue;
    let f = columns.first[singletons[k]];
    while (isSetAside[rowOf[f]] === 1) f = columns.next[f];
    isSetAside[rowOf[f]] = 1;
    for (let e = rows.first[rowOf[f]]; e >= 0; e = rows.next[e]) {
      if (--degree[columnOf[e]] === 1) singletons.push(columnOf[e]);
    }
  }
  model.work += 2 * model.matrix.nonzeros;
  return degree;
}

function isAllInteger({ matrix: { rows, columnOf }, integer }: WorkingModel, i: number): boolean {
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) if (integer[columnOf[e]] === 0) return false;
  return true;
}

function eliminate(copy: WorkingModel): void {
  const { changedColumns, matrix } = copy;
  const { size } = matrix.columns;
  for (let longest = 1; matrix.nonzeros > 0; longest = Math.ceil(1.5 * longest)) {
    for (let j = 0; j < copy.columnCount; j++) if (size[j] > 0 && size[j] <= longest) changedColumns.push(j);
    copy.work += copy.columnCount;
    while (changedColumns.size > 0) {
      const j = changedColumns.pop();
      if (size[j] > 0 && size[j] <= longest && (!eliminateColumn(copy, j) || copy.shouldStop())) return;
    }
  }
}

/** Returns false if there is no room for the fill. */
function eliminateColumn(copy: WorkingModel, j: number): boolean {
  const { matrix } = copy;
  const { rows, columns, rowOf, value } = matrix;
  const smallest = PIVOT_THRESHOLD * matrix.largest(columns, j);
  let pivot = -1;
  for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
    if (Math.abs(value[e]) >= smallest && (pivot < 0 || rows.size[rowOf[e]] < rows.size[rowOf[pivot]])) pivot = e;
  }
  const i = rowOf[pivot];
  for (let e = columns.first[j], following; e >= 0; e = following) {
    following = columns.next[e];
    if (!matrix.hasRoom(rows.size[i])) return false;
    if (e !== pivot) copy.addEquationToRow(i, -value[e] / value[pivot], rowOf[e]);
  }
  copy.removeRow(i);
  return true;
}
