/**
 * Replaces integer columns x by origin + B t, for new integer columns t, which take the places of the first of x. A bound
 * on an x that depends on one t becomes a bound on that, and any other becomes a row.
 */
import { HUGE, termError, ZERO_TOLERANCE } from "@zerogap/model/internal";
import { cancellingSum, SAME_COST } from "../tolerances.js";
import type { RestoredSolution } from "../working/restored-solution.js";
import type { WorkingModel } from "../working/working-model.js";
import { abs, addMultiple, floorQuotient, type Vector } from "./integer-arithmetic.js";
import type { ReducedBasis } from "./reduced-basis.js";

/** Sums and differences of a few integers of this size are exact. */
const LARGEST_EXACT = 2 ** 50;

/** x[columns] = origin + B t, which must give every feasible point. */
export interface Parametrisation {
  readonly columns: readonly number[];
  readonly origin: Vector;
  readonly basis: ReducedBasis;
  /** The equations that hold for every t, and so are removed. */
  readonly solvedRows: readonly number[];
  /** The row that added ones descend from. Default: the first of `solvedRows`. */
  readonly sourceRow?: number;
}

/** The same in floating point, where it is exact: x[columns[p]] = origin[p] + sum of steps[p][k] t[k]. */
interface Substitution {
  readonly columns: readonly number[];
  readonly origin: readonly number[];
  readonly steps: readonly number[][];
}

/** A linear function of x as one of t. */
interface Image {
  readonly coefficients: number[];
  constant: number;
  error: number;
}

/** Returns whether the change was made. It is not if a column is protected, or numbers or fill would be too large. */
export function changeVariables(model: WorkingModel, parametrisation: Parametrisation): boolean {
  const { columns, basis, solvedRows, sourceRow = solvedRows[0] } = parametrisation;
  const origin = parametrisation.origin.map(Number);
  const steps = columns.map((_, p) => basis.vectors.map((vector) => Number(vector[p])));
  const substitution = { columns, origin, steps };
  const lower = columns.map((j) => model.colLower[j]);
  const upper = columns.map((j) => model.colUpper[j]);
  if (columns.some((j) => model.isProtected[j] !== 0) || !origin.every(isExact)) return false;
  if (![...lower, ...upper].every((bound) => isExact(bound) || Math.abs(bound) === Infinity)) return false;
  const images = rowImages(model, substitution, new Set(solvedRows));
  const isBounded = (p: number): boolean => lower[p] > -Infinity || upper[p] < Infinity;
  const boundRows = [...columns.keys()].filter((p) => isBounded(p) && countNonzeros(steps[p]) > 1);
  const newRows = [...Array.from(images.values(), (image) => image.coefficients), ...boundRows.map((p) => steps[p])];
  if (!steps.flat().every(isExact) || newRows.some((row) => row.some((a) => Math.abs(a) > HUGE))) return false;
  if ([...images.values()].some(({ constant }) => Math.abs(constant) > LARGEST_EXACT)) return false;
  const oldEntries = columns.reduce((sum, j) => sum + model.matrix.columns.size[j], 0);
  const newEntries = newRows.reduce((sum, row) => sum + countNonzeros(row), 0);
  if (boundRows.length > model.unusedRows || !model.matrix.hasRoom(newEntries - oldEntries)) return false;

  record(model, parametrisation, substitution);
  for (const i of solvedRows) model.removeRow(i);
  replaceColumns(model, substitution);
  const addEntries = (i: number, row: number[]): void =>
    row.forEach((a, k) => a !== 0 && model.addEntry(i, columns[k], a));
  for (const [i, { coefficients, constant, error }] of images) {
    addEntries(i, coefficients);
    model.shiftSides(i, -constant, error);
  }
  for (const p of boundRows) addEntries(model.addRow(lower[p] - origin[p], upper[p] - origin[p], sourceRow), steps[p]);
  steps.forEach((row, p) => {
    const k = row.findIndex((step) => step !== 0);
    if (k < 0 && (origin[p] < lower[p] || origin[p] > upper[p])) model.verdict = "infeasible";
    if (countNonzeros(row) === 1) boundMultiple(model, columns[k], row[k], lower[p] - origin[p], upper[p] - origin[p]);
  });
  return true;
}

/** The origin moved to the lattice point near the corner of the columns' bounds that is nearest to zero. */
export function nearOrigin(
  model: WorkingModel,
  columns: readonly number[],
  origin: Vector,
  basis: ReducedBasis,
): Vector {
  const target = columns.map(
    (j, p) => BigInt(Math.round(Math.min(Math.max(0, model.colLower[j]), model.colUpper[j]))) - origin[p],
  );
  const moved = origin.slice();
  basis.nearest(target).forEach((coordinate, k) => addMultiple(moved, coordinate, basis.vectors[k]));
  return moved;
}

export function isExact(value: number): boolean {
  return Number.isInteger(value) && Math.abs(value) <= LARGEST_EXACT;
}

function countNonzeros(row: readonly number[]): number {
  return row.reduce((count, a) => count + Number(a !== 0), 0);
}

function emptyImage({ steps }: Substitution): Image {
  return { coefficients: steps[0].map(() => 0), constant: 0, error: 0 };
}

/** Adds a * x[columns[p]]. Integers that cancel do so exactly; what is left of other numbers may be rounding error. */
function addTerm(image: Image, { origin, steps }: Substitution, p: number, a: number, precision: number): void {
  steps[p].forEach((step, k) => {
    const sum = image.coefficients[k];
    image.coefficients[k] = cancellingSum(sum, a * step, isExact(sum) && isExact(a * step) ? 0 : precision);
  });
  image.constant += a * origin[p];
  image.error += termError(a, origin[p]) + termError(1, image.constant);
}

function rowImages(model: WorkingModel, substitution: Substitution, solved: Set<number>): Map<number, Image> {
  const { columns, rowOf, value } = model.matrix;
  const images = new Map<number, Image>();
  substitution.columns.forEach((j, p) => {
    for (let e = columns.first[j]; e >= 0; e = columns.next[e]) {
      if (solved.has(rowOf[e])) continue;
      const image = images.get(rowOf[e]) ?? emptyImage(substitution);
      images.set(rowOf[e], image);
      addTerm(image, substitution, p, value[e], ZERO_TOLERANCE);
      model.work += 8 + image.coefficients.length;
    }
  });
  return images;
}

/** Leaves the new columns free and empty, with their costs, and removes the others. */
function replaceColumns(model: WorkingModel, substitution: Substitution): void {
  const { first } = model.matrix.columns;
  const objective = emptyImage(substitution);
  substitution.columns.forEach((j, p) => addTerm(objective, substitution, p, model.cost[j], SAME_COST));
  model.offset.add(objective.constant);
  substitution.columns.forEach((j, k) => {
    if (k >= objective.coefficients.length) return model.removeColumn(j);
    while (first[j] >= 0) model.setEntry(first[j], 0);
    model.setColumnBounds(j, -Infinity, Infinity);
    model.cost[j] = objective.coefficients[k];
    model.log.sums.add(j);
  });
}

/** Enforces lower <= step * x_j <= upper. */
function boundMultiple(model: WorkingModel, j: number, step: number, lower: number, upper: number): void {
  const most = (limit: number): number =>
    limit === Infinity ? limit : Number(floorQuotient(BigInt(limit), abs(BigInt(step))));
  const newLower = Math.max(model.colLower[j], 0 - most(step > 0 ? -lower : upper));
  const newUpper = Math.min(model.colUpper[j], most(step > 0 ? upper : -lower));
  if (newLower > newUpper) model.verdict = "infeasible";
  else model.setColumnBounds(j, newLower, newUpper);
}

function record(model: WorkingModel, exact: Parametrisation, { columns, origin, steps }: Substitution): void {
  const undo = (_: unknown, { values }: RestoredSolution): void => {
    const t = steps[0].map((_, k) => values[columns[k]]);
    columns.forEach((j, p) => (values[j] = steps[p].reduce((sum, step, k) => sum + step * t[k], origin[p])));
  };
  const redo = (_: unknown, { values }: RestoredSolution): void => {
    if (!columns.every((j) => Number.isFinite(values[j]))) return columns.forEach((j) => (values[j] = NaN));
    const target = columns.map((j, p) => BigInt(Math.round(values[j])) - exact.origin[p]);
    exact.basis.nearest(target).forEach((coordinate, k) => (values[columns[k]] = Number(coordinate)));
  };
  model.log.begin(undo, redo);
}
