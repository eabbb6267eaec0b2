import type { Budget, Problem } from "@zerogap/model";
import { FEASIBILITY_TOLERANCE } from "@zerogap/model/internal";
import { pooledIntegers, pooledReals } from "@zerogap/sparse/internal";

/** Half of what the final check allows, which leaves room for the drift of updated activities. */
export const ROW_TOLERANCE = FEASIBILITY_TOLERANCE / 2;

/** A point that moves one column at a time, with its row activities and the list of rows that it violates. */
export class WorkingPoint {
  readonly values: Float64Array;
  readonly activity: Float64Array;
  readonly violated: Int32Array;
  violatedCount = 0;
  /** By row: its place in `violated` plus one, or 0. */
  private readonly place: Int32Array;
  private readonly problem: Problem;
  private readonly budget: Budget;

  constructor(problem: Problem, values: Float64Array, budget: Budget) {
    const { rows, columns } = problem.matrix;
    this.problem = problem;
    this.budget = budget;
    this.values = pooledReals(columns);
    this.activity = pooledReals(rows);
    this.violated = pooledIntegers(rows);
    this.place = pooledIntegers(rows);
    const entries = this.load(values);
    for (let i = 0; i < rows; i++) this.classify(i);
    budget.spend(2 * (rows + columns + entries));
  }

  /** Returns the entries visited. */
  private load(values: Float64Array): number {
    const { columns, start, index, value } = this.problem.matrix;
    const { activity } = this;
    let entries = 0;
    this.values.set(values);
    for (let j = 0; j < columns; j++) {
      if (values[j] === 0) continue;
      for (let k = start[j], end = start[j + 1]; k < end; k++) activity[index[k]] += value[k] * values[j];
      entries += start[j + 1] - start[j];
    }
    return entries;
  }

  move(j: number, target: number): void {
    const { start, index, value } = this.problem.matrix;
    const step = target - this.values[j];
    this.values[j] = target;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      this.activity[index[k]] += value[k] * step;
      this.classify(index[k]);
    }
    this.budget.spend(2 * (start[j + 1] - start[j]));
  }

  /** What must be added to a row's activity to meet it: 0 if it is met. */
  shortfall(i: number): number {
    const { rowLower, rowUpper } = this.problem;
    const activity = this.activity[i];
    if (activity < rowLower[i] - ROW_TOLERANCE) return rowLower[i] - activity;
    return activity > rowUpper[i] + ROW_TOLERANCE ? rowUpper[i] - activity : 0;
  }

  /** How far column j can move in `direction` (1 or -1) before a row stops it. */
  room(j: number, direction: number): number {
    const { matrix, rowLower, rowUpper } = this.problem;
    const { start, index, value } = matrix;
    let room = Infinity;
    let k = start[j];
    for (; k < start[j + 1] && room > 0; k++) {
      const i = index[k];
      const rate = direction * value[k];
      if (rate !== 0) room = Math.min(room, ((rate > 0 ? rowUpper[i] : rowLower[i]) - this.activity[i]) / rate);
    }
    this.budget.spend(1 + k - start[j]);
    return Math.max(room, 0);
  }

  private classify(i: number): void {
    const { place, violated } = this;
    if (this.shortfall(i) !== 0) {
      if (place[i] > 0) return;
      violated[this.violatedCount++] = i;
      place[i] = this.violatedCount;
    } else if (place[i] > 0) {
      const last = violated[--this.violatedCount];
      violated[place[i] - 1] = last;
      place[last] = place[i];
      place[i] = 0;
    }
  }
}
