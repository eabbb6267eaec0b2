/**
 * A packing row says that at most one of its literals is true. Where a known clique holds several packing rows, one row
 * for the clique replaces them all, and is stronger than their sum. The literal 2 j + v says x_j = v.
 */
import { CliqueTable } from "@zerogap/propagation/internal";
import type { Snapshot } from "../working/snapshot.js";
import type { WorkingModel } from "../working/working-model.js";

const WORK_PER_NONZERO = 50;

/** A merged row may have this many times the entries of the rows that it replaces. */
const LARGEST_GROWTH = 1.5;

/** The packing and partitioning rows, over the snapshot's columns, or undefined if there is no packing row. */
export function findPackingRows(model: WorkingModel, { rows, columns }: Snapshot): CliqueTable | undefined {
  const place = new Int32Array(model.columnCount);
  for (let j = 0; j < columns.length; j++) place[columns[j]] = j;
  const table = new CliqueTable(columns.length);
  const literals = new Int32Array(columns.length);
  const { columnOf, value } = model.matrix;
  const { first, next } = model.matrix.rows;
  let hasInequality = false;
  for (const i of rows) {
    const direction = packingDirection(model, i);
    if (direction === 0) continue;
    let size = 0;
    for (let e = first[i]; e >= 0; e = next[e]) {
      literals[size++] = 2 * place[columnOf[e]] + (direction * value[e] > 0 ? 1 : 0);
    }
    table.add(literals, size, i);
    hasInequality ||= isOneSided(model, i);
  }
  model.work += model.matrix.nonzeros + table.work;
  return hasInequality ? table : undefined;
}

/** The side of row i that any one of its literals fits within, and no two do; or 0. */
function packingDirection(model: WorkingModel, i: number): number {
  const { rows, columnOf, value } = model.matrix;
  let smallest = Infinity;
  let second = Infinity;
  let largest = 0;
  for (let e = rows.first[i]; e >= 0; e = rows.next[e]) {
    if (!model.isBinary(columnOf[e]) || !Number.isInteger(value[e])) return 0;
    const weight = Math.abs(value[e]);
    second = Math.min(second, Math.max(smallest, weight));
    smallest = Math.min(smallest, weight);
    largest = Math.max(largest, weight);
  }
  if (rows.size[i] < 2) return 0;
  const fits = (slack: number): boolean => largest <= slack && slack + 1 <= smallest + second;
  if (model.rowUpper[i] < Infinity && fits(-model.least.minus(i, model.rowUpper[i]))) return 1;
  return model.rowLower[i] > -Infinity && fits(model.most.minus(i, model.rowLower[i])) ? -1 : 0;
}

function isOneSided(model: WorkingModel, i: number): boolean {
  return model.rowLower[i] === -Infinity || model.rowUpper[i] === Infinity;
}

/** Goes through the valid `cliques`, largest first. `columns` gives the model's column for each of theirs. */
export function mergeCliques(
  model: WorkingModel,
  packing: CliqueTable,
  cliques: CliqueTable,
  columns: Int32Array,
): void {
  const order: number[] = [];
  for (let clique = 0; clique < cliques.count; clique++) {
    if (!cliques.isRemoved(clique) && cliques.size(clique) > 2) order.push(clique);
  }
  order.sort((first, second) => cliques.size(second) - cliques.size(first));
  const workLimit = packing.work + WORK_PER_NONZERO * model.matrix.nonzeros;
  for (const clique of order) {
    const before = packing.work;
    if (before > workLimit || model.shouldStop()) return;
    mergeInto(model, packing, cliques.members(clique), columns);
    model.work += packing.work - before;
  }
}

function mergeInto(model: WorkingModel, packing: CliqueTable, literals: Int32Array, columns: Int32Array): void {
  const within = packing.cliquesWithin(literals, literals.length);
  const existing = within.find((member) => packing.size(member) === literals.length);
  const replaced = within.filter((member) => member !== existing && isOneSided(model, packing.row(member)));
  const entries = replaced.reduce((sum, member) => sum + packing.size(member), 0);
  if (existing === undefined) {
    if (replaced.length < 2 || literals.length > LARGEST_GROWTH * entries) return;
    if (!model.matrix.hasRoom(literals.length)) return;
    writeClique(model, packing.row(replaced[0]), literals, columns);
    packing.remove(replaced[0]);
    replaced.shift();
  }
  for (const member of replaced) {
    model.removeRow(packing.row(member));
    packing.remove(member);
    model.applied.cliqueMerging++;
  }
}

function writeClique(model: WorkingModel, i: number, literals: Int32Array, columns: Int32Array): void {
  const { first } = model.matrix.rows;
  while (first[i] >= 0) model.setEntry(first[i], 0);
  let upper = 1;
  for (const literal of literals) {
    model.addEntry(i, columns[literal >> 1], literal & 1 ? 1 : -1);
    if ((literal & 1) === 0) upper--;
  }
  model.setRowSides(i, -Infinity, upper);
  model.sideError.setBoth(i, 0);
}
