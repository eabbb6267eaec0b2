/**
 * If column k is r times column j, the rows see only z = x_j + r x_k. With costs in the same ratio the two merge into
 * one column for z, which takes j's place. Otherwise one of them is the cheaper way to move z, and if no bound stops
 * it, the other stays at a bound.
 */
import { BasisStatus } from "@zerogap/model";
import { EPSILON, HUGE } from "@zerogap/model/internal";
import { cancellingSum, isHuge, isWhole, SAME_COST } from "../tolerances.js";
import { isBoundImplied } from "../working/implications.js";
import { forEachParallelPair } from "../working/parallel-lines.js";
import { type RestoredSolution, scaledStatus } from "../working/restored-solution.js";
import type { RecordReader } from "../working/undo-log.js";
import type { WorkingModel } from "../working/working-model.js";
import { fixAtBound } from "./fixed-column.js";
import { splitSum } from "./split-sum.js";

/** Splitting z divides its error by the ratio, so columns further apart in scale than this are not merged. */
const LARGEST_RATIO = 1e4;

export function reduceParallelColumns(model: WorkingModel): void {
  forEachParallelPair(model, model.matrix.columns, reducePair);
}

function reducePair(model: WorkingModel, j: number, k: number, ratio: number): void {
  if (model.movable[j] === 0 || model.movable[k] === 0) return;
  // The change of the objective when x_k rises by 1 and x_j makes up for it.
  const loss = cancellingSum(model.cost[k], -ratio * model.cost[j], SAME_COST);
  const direction = -Math.sign(loss);
  const isReduced =
    loss === 0
      ? merge(model, j, k, ratio) || merge(model, k, j, 1 / ratio)
      : fixDominated(model, j, k, ratio, direction) ||
        fixDominated(model, k, j, 1 / ratio, -direction * Math.sign(ratio));
  if (isReduced) model.applied.parallelColumns++;
}

/** Fixes column k at its bound in `direction`, if column j can always make up for that. */
function fixDominated(model: WorkingModel, j: number, k: number, ratio: number, direction: number): boolean {
  const response = -direction * Math.sign(ratio);
  if (Math.abs(model.boundToward(k, direction)) >= HUGE) return false;
  if (model.integer[j] === 1 && !(model.integer[k] === 1 && isWholeStep(ratio))) return false;
  // A finite bound, even an implied one, could take up a price that leaves k's reduced cost with the wrong sign.
  if (model.isMip ? !isBoundImplied(model, j, response) : Number.isFinite(model.boundToward(j, response))) return false;
  fixAtBound(model, k, direction);
  return true;
}

function isWholeStep(ratio: number): boolean {
  return isWhole(ratio) && Math.abs(ratio) > 0.5;
}

/** Merges column k into column j, if z can then take every value of j's kind between its bounds. */
function merge(model: WorkingModel, j: number, k: number, ratio: number): boolean {
  const { colLower, colUpper, integer } = model;
  const step = Math.abs(ratio);
  if (step > LARGEST_RATIO || step < 1 / LARGEST_RATIO) return false;
  if (integer[j] === 1 && !(integer[k] === 1 && isWholeStep(ratio))) return false;
  if (integer[j] === 1) ratio = Math.round(ratio);
  if (integer[k] === 1 && colUpper[j] - colLower[j] + integer[j] < Math.abs(ratio)) return false;
  const least = ratio * model.boundToward(k, -ratio);
  const most = ratio * model.boundToward(k, ratio);
  const bounds = [colLower[j], colUpper[j], least, most];
  if (bounds.some(isHuge)) return false;
  // A free z may end nonbasic at zero, which must then be the sum of two nonbasic values.
  const isFree = colLower[j] + least === -Infinity && colUpper[j] + most === Infinity;
  if (isFree && !model.isMip && restingValue(colLower[j], colUpper[j]) + restingValue(least, most) !== 0) return false;
  model.log.begin(undoMerge, redoMerge).write(j).write(k).write(ratio).write(integer[j]).write(integer[k]);
  for (const bound of bounds) model.log.write(bound);
  const [lowerError, upperError] = [-1, 1].map(
    (toward) => model.errorOfTerm(1, j, toward) + model.errorOfTerm(ratio, k, toward * ratio),
  );
  model.log.sums.add(j);
  model.removeColumn(k);
  model.setColumnBounds(j, colLower[j] + least, colUpper[j] + most);
  if (colLower[j] > -Infinity) model.boundError.set(j, -1, lowerError);
  if (colUpper[j] < Infinity) model.boundError.set(j, 1, upperError);
  return true;
}

function redoMerge(record: RecordReader, { values }: RestoredSolution): void {
  const j = record.integer();
  const k = record.integer();
  values[j] += record.real() * values[k];
}

function undoMerge(record: RecordReader, solution: RestoredSolution): void {
  const { values, reducedCosts, columnStatus } = solution;
  const j = record.integer();
  const k = record.integer();
  const ratio = record.real();
  const z = record.integer() === 1 ? Math.round(values[j]) : values[j];
  const isInteger = record.integer() === 1;
  const lower = record.real();
  const upper = record.real();
  const least = record.real();
  const most = record.real();
  const split = splitSum(z, lower, upper, least, most);
  values[k] = split.second / ratio + 0;
  if (isInteger) {
    // Round so that x_j moves off its bound, into its range.
    const direction = Math.sign(ratio) * (split.firstStatus === BasisStatus.atLower ? -1 : 1);
    values[k] = direction * Math.ceil(direction * values[k] - EPSILON) + 0;
  }
  values[j] = z - ratio * values[k];
  if (!solution.hasDuals) return;
  reducedCosts[k] = ratio * reducedCosts[j];
  if (columnStatus[j] === BasisStatus.basic) {
    columnStatus[j] = split.firstStatus;
    columnStatus[k] = scaledStatus(split.secondStatus, ratio);
  } else if (columnStatus[j] === BasisStatus.free) {
    values[j] = restingValue(lower, upper);
    values[k] = restingValue(least, most) / ratio + 0;
    columnStatus[j] = restingStatus(lower, upper);
    columnStatus[k] = scaledStatus(restingStatus(least, most), ratio);
  } else columnStatus[k] = scaledStatus(columnStatus[j], ratio);
}

function restingValue(lower: number, upper: number): number {
  if (lower > -Infinity) return lower;
  return upper < Infinity ? upper : 0;
}

function restingStatus(lower: number, upper: number): BasisStatus {
  if (lower > -Infinity) return BasisStatus.atLower;
  return upper < Infinity ? BasisStatus.atUpper : BasisStatus.free;
}
