/**
 * Continuous columns that share rows form a block. Suppose that each row's continuous entries are equal in size, that at
 * most two of them belong to columns with further rows, and that columns can be negated so that those two have opposite
 * signs. The block is then a system of differences with slacks, which is totally unimodular. So if its sides, its bounds
 * and the coefficients of its rows' integer columns are multiples of a unit, so is each of its vertices, whatever values
 * the integer columns take. Start times, a makespan, tardiness and deviations are of this kind.
 *
 * This is used only if it covers all continuous columns of the objective, and there are some. The objective
 * can then have a step.
 */
import type { RestoredSolution } from "../working/restored-solution.js";
import type { RecordReader } from "../working/undo-log.js";
import type { WorkingModel } from "../working/working-model.js";
import { commonDivisor, isMultiple } from "./common-divisor.js";

/** A finer unit gives a step too small to prune by, and a coarser one coefficients that are too large. */
const SMALLEST_UNIT = 0.00999;
const LARGEST_UNIT = 1e6;

interface Block {
  readonly columns: number[];
  /** All that must be multiples of the unit. */
  readonly data: Set<number>;
  isUnimodular: boolean;
}

/** Flags such blocks among the columns that are not `whole`. A block with a cost is measured in its unit from then on. */
export function markDifferenceSystems(model: WorkingModel, whole: Uint8Array, implied: Uint8Array): void {
  const sign = new Int8Array(model.columnCount);
  const isRowSeen = new Uint8Array(model.rowCount);
  const found: { columns: number[]; unit: number }[] = [];
  for (let j = 0; j < model.columnCount; j++) {
    if (whole[j] === 1 || model.columnRemoved[j] === 1 || sign[j] !== 0) continue;
    const { columns, data, isUnimodular } = exploreBlock(model, j, whole, sign, isRowSeen);
    const unit = isUnimodular ? unitOf(data) : NaN;
    const hasCost = columns.some((column) => model.cost[column] !== 0);
    if (hasCost && !(unit >= SMALLEST_UNIT)) return;
    if (hasCost && unit <= LARGEST_UNIT) found.push({ columns, unit });
    else if (Number.isInteger(unit)) found.push({ columns, unit: 1 });
    else if (hasCost) return;
  }
  if (!found.some(({ columns }) => columns.some((j) => model.cost[j] !== 0))) return;
  for (const { columns, unit } of found) {
    if (unit !== 1 || columns.some((j) => implied[j] === 0)) model.applied.differenceSystems++;
    for (const j of columns) {
      if (unit !== 1) measureInUnit(model, j, unit);
      model.setColumnBounds(j, Math.round(model.colLower[j] / unit) + 0, Math.round(model.colUpper[j] / unit) + 0);
      implied[j] = 1;
    }
  }
}

/** Visits the block of column `first`, and gives its columns the signs that make its rows differences. */
function exploreBlock(
  model: WorkingModel,
  first: number,
  whole: Uint8Array,
  sign: Int8Array,
  isRowSeen: Uint8Array,
): Block {
  const { rows, columns, rowOf, columnOf, value } = model.matrix;
  const block: Block = { columns: [first], data: new Set(), isUnimodular: true };
  const addDatum = (datum: number): void => {
    if (block.isUnimodular && datum !== 0 && Number.isFinite(datum)) block.data.add(Math.abs(datum));
  };
  sign[first] = 1;
  for (const j of block.columns) {
    if (model.movable[j] === 0) block.isUnimodular = false;
    addDatum(model.colLower[j]);
    addDatum(model.colUpper[j]);
    for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
      const i = rowOf[e];
      if (isRowSeen[i] === 1) continue;
      isRowSeen[i] = 1;
      model.work += 2 * rows.size[i];
      addDatum(model.rowLower[i] / value[e]);
      addDatum(model.rowUpper[i] / value[e]);
      // The signed entry of the row's first column that has further rows. Only a block's first column can have none.
      let leading = columns.size[j] > 1 ? sign[j] * value[e] : 0;
      let linking = Number(leading !== 0);
      for (let f = rows.first[i]; f >= 0; f = rows.next[f]) {
        const other = columnOf[f];
        if (whole[other] === 1) addDatum(value[f] / value[e]);
        if (whole[other] === 1 || f === e) continue;
        if (sign[other] === 0) {
          sign[other] = leading * value[f] > 0 ? -1 : 1;
          block.columns.push(other);
        }
        if (Math.abs(value[f]) !== Math.abs(value[e])) block.isUnimodular = false;
        if (columns.size[other] === 1) continue;
        if (++linking > 2 || leading * sign[other] * value[f] > 0) block.isUnimodular = false;
        leading ||= sign[other] * value[f];
      }
    }
  }
  return block;
}

/** The largest number of which all are multiples, or NaN. */
function unitOf(data: Set<number>): number {
  let unit = 0;
  for (const datum of data) {
    unit = commonDivisor(unit, datum);
    if (Number.isNaN(unit)) return NaN;
  }
  return [...data].every((datum) => isMultiple(datum, unit)) ? unit || 1 : NaN;
}

/** Replaces x_j by unit * x_j in the rows and the objective. */
function measureInUnit(model: WorkingModel, j: number, unit: number): void {
  const { columns, value } = model.matrix;
  model.log.begin(undoUnit, redoUnit).write(j).write(unit);
  model.log.sums.add(j);
  for (let e = columns.first[j]; e >= 0; e = columns.next[e]) model.setEntry(e, value[e] * unit);
  model.cost[j] *= unit;
  model.boundError.setBoth(j, 0);
}

function undoUnit(record: RecordReader, { values }: RestoredSolution): void {
  const j = record.integer();
  values[j] *= record.real();
}

function redoUnit(record: RecordReader, { values }: RestoredSolution): void {
  const j = record.integer();
  values[j] /= record.real();
}
