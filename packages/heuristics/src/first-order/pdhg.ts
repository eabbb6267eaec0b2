/**
 * An approximate LP solution by the primal-dual hybrid gradient method, with Halpern's anchor and restarts (Lu and Yang).
 * An iteration is one pass over the matrix, and degeneracy does not slow it. With T(x, y) = (x', y'),
 *
 *     x' = x - tau (cost - A'y),  within the bounds;      y' = sigma (s' - s),  s = A (2x' - x) - y / sigma,
 *
 * where s' is s within the row limits, iteration k goes to (k + 1) / (k + 2) (2 T(z) - z) + 1 / (k + 2) anchor. The steps
 * are Pock and Chambolle's for the equilibrated matrix, and a weight trades the primal ones against the dual ones.
 *
 * Each call works on the active columns alone: those that lie inside their bounds, or that a small change of the duals
 * would move. Most columns soon come to rest, so calls get cheaper and their steps longer.
 */
import type { Budget, Problem } from "@zerogap/model";
import { isFar } from "@zerogap/model/internal";

const EQUILIBRATION_PASSES = 5;
/** The method converges for steps below 1. */
const STEP = 0.99;
/** A restart follows when the movement has fallen to this share of the first, or the anchor is this share of all iterations old. */
const RESTART_DECAY = 0.2;
const RESTART_AGE = 0.36;
const SHORTEST_RUN = 10;
/** How far a restart takes the weight towards the ratio of the dual movement to the primal one. */
const WEIGHT_SMOOTHING = 0.3;

/** What stands in for the problem's own costs and bounds. */
export interface ColumnTerms {
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** The active columns, or the rows that they touch, packed. */
class Part {
  count = 0;
  /** The column or row of the problem. */
  readonly origin: Int32Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly step: Float64Array;
  readonly current: Float64Array;
  readonly anchor: Float64Array;
  /** Of T at the last iteration. */
  readonly image: Float64Array;

  constructor(size: number) {
    this.origin = new Int32Array(size);
    this.lower = new Float64Array(size);
    this.upper = new Float64Array(size);
    this.step = new Float64Array(size);
    this.current = new Float64Array(size);
    this.anchor = new Float64Array(size);
    this.image = new Float64Array(size);
  }

  append(origin: number, lower: number, upper: number, value: number): number {
    this.origin[this.count] = origin;
    this.lower[this.count] = lower;
    this.upper[this.count] = upper;
    this.step[this.count] = 0;
    this.current[this.count] = this.anchor[this.count] = value;
    return this.count++;
  }

  /** Moves the anchor to the image, and returns the squared distance in the norm of the steps. */
  restart(): number {
    const { anchor, current, image, step } = this;
    let distance = 0;
    for (let k = 0; k < this.count; k++) {
      distance += (image[k] - anchor[k]) ** 2 / step[k];
      current[k] = anchor[k] = image[k];
    }
    return distance;
  }

  scatter(into: Float64Array): void {
    for (let k = 0; k < this.count; k++) into[this.origin[k]] = this.image[k];
  }
}

export class Pdhg {
  /** Within the bounds, but only near the row limits. */
  readonly values: Float64Array;
  private readonly duals: Float64Array;
  private readonly rowScale: Float64Array;
  private readonly columnScale: Float64Array;
  private weight: number;
  private readonly columns: Part;
  private readonly rows: Part;
  /** The active matrix and costs. */
  private readonly start: Int32Array;
  private readonly index: Int32Array;
  private readonly value: Float64Array;
  private readonly cost: Float64Array;
  /** By row of the problem: its place among the active ones or -1, and the activity of the resting columns. */
  private readonly place: Int32Array;
  private readonly resting: Float64Array;
  /** By active row: A (2x' - x). Zero between iterations. */
  private readonly activity: Float64Array;

  constructor(
    private readonly problem: Problem,
    private readonly budget: Budget,
  ) {
    const { rows, columns, start } = problem.matrix;
    this.values = new Float64Array(columns);
    this.duals = new Float64Array(rows);
    this.rowScale = new Float64Array(rows).fill(1);
    this.columnScale = new Float64Array(columns).fill(1);
    this.columns = new Part(columns);
    this.rows = new Part(rows);
    this.start = new Int32Array(columns + 1);
    this.index = new Int32Array(start[columns]);
    this.value = new Float64Array(start[columns]);
    this.cost = new Float64Array(columns);
    this.place = new Int32Array(rows);
    this.resting = new Float64Array(rows);
    this.activity = new Float64Array(rows);
    for (let pass = 0; pass < EQUILIBRATION_PASSES; pass++) this.equilibrate();
    this.weight = this.firstWeight();
  }

  /** Goes on from its last point. A column rests at a bound if its reduced cost holds it there by more than `margin`. */
  iterate(terms: ColumnTerms, margin: number, iterations: number): void {
    const { columns, rows, budget } = this;
    this.chooseColumns(terms, margin);
    this.loadRows();
    const work = 3 * this.start[columns.count] + 4 * (columns.count + rows.count);
    for (let done = 1, age = 0, first = 0; done <= iterations; done++) {
      const pull = 1 / (age++ + 2);
      const movement = this.weight * this.stepPrimal(pull) + this.stepDual(pull) / this.weight;
      if (age === 1) first = movement;
      budget.spend(work);
      if (budget.stopReason()) return;
      const isDue = movement < RESTART_DECAY ** 2 * first || age >= RESTART_AGE * (done + 5 * SHORTEST_RUN);
      if (done < iterations && !(isDue && age >= SHORTEST_RUN)) continue;
      const ratio = rows.restart() / columns.restart();
      if (ratio > 0 && ratio < Infinity) this.weight *= (Math.sqrt(ratio) / this.weight) ** WEIGHT_SMOOTHING;
      age = 0;
    }
    columns.scatter(this.values);
    rows.scatter(this.duals);
  }

  private stepPrimal(pull: number): number {
    const { start, index, value, cost, activity } = this;
    const { count, lower, upper, step, current: x, anchor, image } = this.columns;
    const y = this.rows.current;
    const length = STEP / this.weight;
    let movement = 0;
    for (let j = 0; j < count; j++) {
      const first = start[j];
      const end = start[j + 1];
      let reducedCost = cost[j];
      for (let k = first; k < end; k++) reducedCost -= value[k] * y[index[k]];
      const free = x[j] - length * step[j] * reducedCost;
      const next = free < lower[j] ? lower[j] : free > upper[j] ? upper[j] : free;
      const reflected = 2 * next - x[j];
      movement += ((next - x[j]) * (next - x[j])) / step[j];
      image[j] = next;
      x[j] = reflected + pull * (anchor[j] - reflected);
      if (reflected !== 0) for (let k = first; k < end; k++) activity[index[k]] += value[k] * reflected;
    }
    return movement;
  }

  private stepDual(pull: number): number {
    const { activity } = this;
    const { count, lower, upper, step, current: y, anchor, image } = this.rows;
    const length = STEP * this.weight;
    let movement = 0;
    for (let i = 0; i < count; i++) {
      const sigma = length * step[i];
      const rising = y[i] + sigma * (lower[i] - activity[i]);
      const falling = y[i] + sigma * (upper[i] - activity[i]);
      const next = rising > 0 ? rising : falling < 0 ? falling : 0;
      const reflected = 2 * next - y[i];
      movement += ((next - y[i]) * (next - y[i])) / step[i];
      image[i] = next;
      y[i] = reflected + pull * (anchor[i] - reflected);
      activity[i] = 0;
    }
    return movement;
  }

  private chooseColumns({ cost, lower, upper }: ColumnTerms, margin: number): void {
    const { columns: count, rows, start, index, value } = this.problem.matrix;
    const { values, duals, resting, columns } = this;
    resting.fill(0);
    columns.count = 0;
    for (let j = 0; j < count; j++) {
      const x = (values[j] = Math.max(lower[j], Math.min(upper[j], values[j])));
      let reducedCost = cost[j];
      for (let k = start[j]; k < start[j + 1]; k++) reducedCost -= value[k] * duals[index[k]];
      const rests =
        lower[j] === upper[j] || (x === lower[j] && reducedCost > margin) || (x === upper[j] && reducedCost < -margin);
      if (!rests) this.cost[columns.append(j, lower[j], upper[j], x)] = cost[j];
      else if (x !== 0) for (let k = start[j]; k < start[j + 1]; k++) resting[index[k]] += value[k] * x;
    }
    this.budget.spend(2 * start[count] + 4 * (count + rows));
  }

  /** A row that no active column touches is kept if it is violated, so that its dual grows until one does. */
  private loadRows(): void {
    const { matrix, rowLower, rowUpper } = this.problem;
    const { columns, rows, place, resting, duals, rowScale, columnScale, start, index, value } = this;
    const open = (i: number): number => rows.append(i, rowLower[i] - resting[i], rowUpper[i] - resting[i], duals[i]);
    place.fill(-1);
    rows.count = 0;
    let entries = 0;
    for (let own = 0; own < columns.count; own++) {
      const j = columns.origin[own];
      let sum = 0;
      for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
        const i = matrix.index[k];
        if (place[i] < 0) place[i] = open(i);
        index[entries] = place[i];
        value[entries++] = matrix.value[k];
        sum += Math.abs(matrix.value[k]) * rowScale[i];
        rows.step[place[i]] += Math.abs(matrix.value[k]) * columnScale[j];
      }
      start[own + 1] = entries;
      columns.step[own] = columnScale[j] / (sum || 1 / columnScale[j]);
    }
    for (let i = 0; i < matrix.rows; i++) {
      if (place[i] < 0 && (duals[i] !== 0 || resting[i] < rowLower[i] || resting[i] > rowUpper[i])) place[i] = open(i);
      if (place[i] >= 0) rows.step[place[i]] = rowScale[i] / (rows.step[place[i]] || 1 / rowScale[i]);
    }
    this.budget.spend(4 * entries + 2 * matrix.rows);
  }

  /** One of Ruiz's passes: each row and column is divided by the square root of its largest entry. */
  private equilibrate(): void {
    const { rows, columns, start, index, value } = this.problem.matrix;
    const { rowScale, columnScale } = this;
    const rowLargest = new Float64Array(rows);
    for (let j = 0; j < columns; j++) {
      let largest = 0;
      for (let k = start[j]; k < start[j + 1]; k++) {
        const size = Math.abs(value[k]) * rowScale[index[k]] * columnScale[j];
        largest = Math.max(largest, size);
        rowLargest[index[k]] = Math.max(rowLargest[index[k]], size);
      }
      columnScale[j] /= Math.sqrt(largest || 1);
    }
    for (let i = 0; i < rows; i++) rowScale[i] /= Math.sqrt(rowLargest[i] || 1);
    this.budget.spend(4 * start[columns]);
  }

  /** The size of the scaled costs over that of the scaled row limits that are not far. */
  private firstWeight(): number {
    const { cost, rowLower, rowUpper } = this.problem;
    const size = (limit: number): number => (isFar(Math.abs(limit)) ? 0 : Math.abs(limit));
    const costs = cost.reduce((sum, entry, j) => sum + (entry * this.columnScale[j]) ** 2, 0);
    const limits = this.rowScale.reduce(
      (sum, scale, i) => sum + (scale * Math.max(size(rowLower[i]), size(rowUpper[i]))) ** 2,
      0,
    );
    return costs > 0 && limits > 0 ? Math.sqrt(costs / limits) : 1;
  }
}
