/**
 * Probes a snapshot of the model, and brings back what was found: bounds, columns that are functions of a binary, and
 * cliques for merging. All of it holds at every feasible point.
 */
import { Domain, probe } from "@zerogap/propagation";
import { liftCliques } from "@zerogap/propagation/internal";
import { relaxByErrors, takeSnapshot } from "../working/snapshot.js";
import type { WorkingModel } from "../working/working-model.js";
import { replaceByBinary } from "./affine-relation.js";
import { tightenBound } from "./bound-strengthening.js";
import { findPackingRows, mergeCliques } from "./clique-merging.js";

/** For lifting the rows' cliques when there is no probing to do it. */
const LIFTING_WORK_PER_NONZERO = 50;

/** At the default level, a round that reduces this share of the columns earns the next one a higher level. */
const FRUITFUL_SHARE = 0.05;

/** Makes the sweep, which remembers how well its last round paid. */
export function probingSweep(level: 0 | 1 | 2 | 3): (model: WorkingModel) => void {
  let nextLevel = level;
  return (model) => {
    const enough = model.applied.probing + FRUITFUL_SHARE * model.columnsLeft;
    const wasCutShort = probeAndMergeCliques(model, model.enabled.probing ? nextLevel : 0);
    nextLevel = level === 1 && wasCutShort && model.applied.probing >= enough ? 2 : level;
  };
}

/** Returns whether most binary columns went unprobed. */
function probeAndMergeCliques(model: WorkingModel, level: 0 | 1 | 2 | 3): boolean {
  const binaries = countBinaries(model);
  if ((level === 0 && !model.enabled.cliqueMerging) || binaries === 0) return false;
  const snapshot = takeSnapshot(model);
  relaxByErrors(model, snapshot);
  const { problem, columns } = snapshot;
  if (model.budget.isInterrupted()) return false;
  const packing = model.enabled.cliqueMerging ? findPackingRows(model, snapshot) : undefined;
  if ((level === 0 && !packing) || model.shouldStop()) return false;
  const domain = new Domain(problem, { budget: model.budget });
  if (model.budget.isInterrupted()) return false;
  const { infeasible, probed, relations } = probe(domain, { level, tables: packing !== undefined });
  if (level === 0 && !infeasible) liftCliques(domain, LIFTING_WORK_PER_NONZERO * model.matrix.nonzeros);
  if (domain.infeasible) {
    model.verdict = "infeasible";
    return false;
  }
  if (model.budget.isInterrupted()) return false;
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
  return 2 * probed < binaries;
}

function countBinaries(model: WorkingModel): number {
  let count = 0;
  for (let j = 0; j < model.columnCount; j++) if (model.columnRemoved[j] === 0 && model.isBinary(j)) count++;
  return count;
}

function adoptBounds(model: WorkingModel, j: number, lower: number, upper: number): boolean {
  if (lower === model.colLower[j] && upper === model.colUpper[j]) return false;
  if (lower === upper) {
    model.setColumnBounds(j, lower, upper);
    return true;
  }
  const isLowerNew = tightenBound(model, j, -1, lower, 0);
  return tightenBound(model, j, 1, upper, 0) || isLowerNew;
}
