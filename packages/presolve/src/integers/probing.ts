/**
 * Probes a snapshot of the model, and brings back what was found: bounds, columns that are functions of a binary, and
 * cliques for merging. All of it holds at every feasible point.
 */
import { Domain, probe } from "@zerogap/propagation";
import { liftCliques } from "@zerogap/propagation/internal";
import { takeSnapshot } from "../working/snapshot.js";
import type { WorkingModel } from "../working/working-model.js";
import { replaceByBinary } from "./affine-relation.js";
import { tightenBound } from "./bound-strengthening.js";
import { findPackingRows, mergeCliques } from "./clique-merging.js";

/** For lifting the rows' cliques when there is no probing to do it. */
const LIFTING_WORK_PER_NONZERO = 50;

export function probeAndMergeCliques(model: WorkingModel, probingLevel: 0 | 1 | 2 | 3): void {
  const level = model.enabled.probing ? probingLevel : 0;
  if ((level === 0 && !model.enabled.cliqueMerging) || !hasBinary(model)) return;
  const snapshot = takeSnapshot(model);
  const { problem, columns } = snapshot;
  const packing = model.enabled.cliqueMerging ? findPackingRows(model, snapshot) : undefined;
  if ((level === 0 && !packing) || model.shouldStop()) return;
  const domain = new Domain(problem, { budget: model.budget });
  const { infeasible, relations } = probe(domain, { level, tables: packing !== undefined });
  if (level === 0 && !infeasible) liftCliques(domain, LIFTING_WORK_PER_NONZERO * model.matrix.nonzeros);
  if (domain.infeasible) {
    model.verdict = "infeasible";
    return;
  }
  // The cliques rest on these bounds, so they are taken over even if probing is switched off.
  let found = 0;
  for (let j = 0; j < columns.length; j++) {
    if (adoptBounds(model, columns[j], domain.globalLower[j], domain.globalUpper[j])) found++;
  }
  if (packing) mergeCliques(model, packing, domain.cliques, columns);
  for (const { column, binary, offset, factor } of relations) {
    if (domain.isFixed(column) || domain.isFixed(binary)) continue;
    if (replaceByBinary(model, columns[column], columns[binary], offset, factor)) found++;
  }
  model.applied[level === 0 ? "cliqueMerging" : "probing"] += found;
}

function hasBinary(model: WorkingModel): boolean {
  for (let j = 0; j < model.columnCount; j++) if (model.columnRemoved[j] === 0 && model.isBinary(j)) return true;
  return false;
}

function adoptBounds(model: WorkingModel, j: number, lower: number, upper: number): boolean {
  if (lower === model.colLower[j] && upper === model.colUpper[j]) return false;
  if (lower === upper) {
    model.setColumnBounds(j, lower, upper);
    return true;
  }
  const isLowerNew = tightenBound(model, j, -1, lower);
  return tightenBound(model, j, 1, upper) || isLowerNew;
}
