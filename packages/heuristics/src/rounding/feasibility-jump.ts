/**
 * Feasibility jump: local search on the weighted sum of row violations, without an LP. A column jumps to the value that
 * minimises that sum, which is convex and piecewise linear in it. At a local minimum the violated rows gain weight,
 * and the least bad jump is made; a short tabu keeps it from being undone at once.
 *
 * Jumps are worked out for a sample of the columns in violated rows, so a step's cost does not grow with row lengths.
 */
import { EPSILON } from "@zerogap/model/internal";
import { clamp, type Context } from "../context.js";
import { WorkingPoint } from "./working-point.js";

const SAMPLED_COLUMNS = 12;

/** How many violated rows a step looks at, and for up to how many steps a column may not move back. */
interface Style {
  readonly rows: number;
  readonly tenure: number;
}

/** No one style suits all models. The first run has the first, and later ones draw theirs. */
const STYLES: readonly Style[] = [
  { rows: 3, tenure: 10 },
  { rows: 3, tenure: 3 },
  { rows: 1, tenure: 10 },
  { rows: 3, tenure: 20 },
];

/** A run ends when this share of the call's work has brought no fewer violated rows. */
const PATIENCE = 0.1;

/** Before the first LP it makes one run, from zero. Later it makes as many as it can, from there or the LP solution. */
export function feasibilityJump(context: Context): void {
  const { node, remainingWork } = context;
  const zero = new Float64Array(node.values.length);
  if (node.known) jumpFrom(context, [zero, node.values]);
  else run(context, zero, STYLES[0], PATIENCE * remainingWork);
}

/** Makes runs from each of the starts in turn, until one succeeds. */
export function jumpFrom(context: Context, starts: readonly Float64Array[]): void {
  const { random, remainingWork } = context;
  for (let runs = 0; !context.exhausted; runs++) {
    const style = STYLES[random.integer(0, STYLES.length - 1)];
    if (run(context, starts[runs % starts.length], style, PATIENCE * remainingWork)) return;
  }
}

function run(context: Context, start: Float64Array, style: Style, patience: number): boolean {
  const { budget } = context;
  const { globalLower, globalUpper, integer } = context.domain;
  const values = start.map((value, j) => clamp(integer[j] ? Math.round(value) : value, globalLower[j], globalUpper[j]));
  const search = new JumpSearch(context, values, style);
  for (let fewest = Infinity, deadline = 0; search.point.violatedCount > 0; search.step()) {
    if (search.point.violatedCount < fewest) {
      fewest = search.point.violatedCount;
      deadline = budget.work + patience;
    }
    if (context.exhausted || budget.work > deadline) return false;
  }
  context.submit(search.point.values);
  if (context.hasContinuous) context.completeByLp(search.point.values);
  return true;
}

class JumpSearch {
  readonly point: WorkingPoint;
  private readonly context: Context;
  private readonly style: Style;
  /** By 2 * row + (1 for the upper limit). An equation that is often missed from below is no likelier to be passed. */
  private readonly weight: Float64Array;
  /** One over a row's mean coefficient: its first weight, and what each increase adds. */
  private readonly unit: Float64Array;
  /** Where the slope along a column changes, and by how much. */
  private readonly breakpoint: Float64Array;
  private readonly slopeChange: Float64Array;
  /** By 2 * column + (1 for up): the step from which that move is allowed again. */
  private readonly tabuUntil: Int32Array;
  private steps = 0;
  private bestColumn = -1;
  private bestTarget = 0;
  private bestGain = 0;
  private work = 0;

  constructor(context: Context, values: Float64Array, style: Style) {
    const { columns: rows, start, value } = context.rows;
    this.context = context;
    this.style = style;
    this.point = new WorkingPoint(context.problem, values, context.budget);
    this.unit = new Float64Array(rows);
    for (let i = 0; i < rows; i++) {
      let sum = 0;
      for (let k = start[i]; k < start[i + 1]; k++) sum += Math.abs(value[k]);
      this.unit[i] = sum > 0 ? (start[i + 1] - start[i]) / sum : 1;
    }
    this.weight = new Float64Array(2 * rows).map((_, k) => this.unit[k >> 1]);
    this.tabuUntil = new Int32Array(2 * values.length);
    this.breakpoint = new Float64Array(2 * rows);
    this.slopeChange = new Float64Array(2 * rows);
    this.work = context.nonzeros;
  }

  step(): void {
    const { point, weight, unit } = this;
    const { random, budget } = this.context;
    this.bestColumn = -1;
    this.bestGain = -Infinity;
    for (let sample = Math.min(this.style.rows, point.violatedCount); sample > 0; sample--) {
      this.sampleRow(point.violated[random.integer(0, point.violatedCount - 1)]);
    }
    if (this.bestGain <= EPSILON) {
      for (let k = 0; k < point.violatedCount; k++) {
        const i = point.violated[k];
        weight[2 * i + (point.shortfall(i) < 0 ? 1 : 0)] += unit[i];
      }
      this.work += point.violatedCount;
    }
    if (this.bestColumn >= 0) {
      const back = this.bestTarget > point.values[this.bestColumn] ? 0 : 1;
      this.tabuUntil[2 * this.bestColumn + back] = this.steps + random.integer(0, this.style.tenure);
      point.move(this.bestColumn, this.bestTarget);
    }
    this.steps++;
    budget.spend(this.work + 10);
    this.work = 0;
  }

  private sampleRow(i: number): void {
    const { rows, random, domain, problem } = this.context;
    const first = rows.start[i];
    const length = rows.start[i + 1] - first;
    const shortfall = this.point.shortfall(i);
    const offset = random.integer(0, length - 1);
    for (let seen = 0, tried = 0; seen < length && tried < SAMPLED_COLUMNS; seen++) {
      const k = first + ((offset + seen) % length);
      const j = rows.index[k];
      const value = this.point.values[j];
      const direction = shortfall * rows.value[k] > 0 ? 1 : -1;
      const room = direction > 0 ? domain.globalUpper[j] - value : value - domain.globalLower[j];
      this.work += 2;
      if (room <= EPSILON || this.tabuUntil[2 * j + (direction > 0 ? 1 : 0)] > this.steps) continue;
      tried++;
      const whole = problem.integer[j] === 1;
      const distance = whole && room === 1 ? 1 : Math.min(room, this.bestDistance(j, direction));
      this.consider(j, direction * (whole ? Math.max(1, Math.ceil(distance - EPSILON)) : distance));
      if (whole && distance > 1 && distance % 1 > EPSILON) this.consider(j, direction * Math.floor(distance));
    }
  }

  private consider(j: number, step: number): void {
    const { matrix, rowLower, rowUpper } = this.context.problem;
    const { start, index, value } = matrix;
    const { activity } = this.point;
    const { weight } = this;
    let gain = 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const i = index[k];
      const before = activity[i];
      const after = before + value[k] * step;
      if (before < rowLower[i]) gain += weight[2 * i] * (rowLower[i] - before);
      else if (before > rowUpper[i]) gain += weight[2 * i + 1] * (before - rowUpper[i]);
      if (after < rowLower[i]) gain -= weight[2 * i] * (rowLower[i] - after);
      else if (after > rowUpper[i]) gain -= weight[2 * i + 1] * (after - rowUpper[i]);
    }
    this.work += 4 + 2 * (start[j + 1] - start[j]);
    if (gain <= this.bestGain) return;
    this.bestGain = gain;
    this.bestColumn = j;
    this.bestTarget = this.point.values[j] + step;
  }

  /** The first breakpoint in `direction` from which the weighted violation no longer falls. */
  private bestDistance(j: number, direction: number): number {
    const { matrix, rowLower, rowUpper } = this.context.problem;
    const { start, index, value } = matrix;
    const { breakpoint, slopeChange } = this;
    let slope = 0;
    let count = 0;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const i = index[k];
      const rate = direction * value[k];
      const entering = this.weight[2 * i + (rate > 0 ? 0 : 1)] * Math.abs(rate);
      const leaving = this.weight[2 * i + (rate > 0 ? 1 : 0)] * Math.abs(rate);
      const enters = ((rate > 0 ? rowLower[i] : rowUpper[i]) - this.point.activity[i]) / rate;
      const leaves = ((rate > 0 ? rowUpper[i] : rowLower[i]) - this.point.activity[i]) / rate;
      if (enters > 0) {
        slope -= entering;
        breakpoint[count] = enters;
        slopeChange[count++] = entering;
      }
      if (leaves <= 0) slope += leaving;
      else if (leaves < Infinity) {
        breakpoint[count] = leaves;
        slopeChange[count++] = leaving;
      }
    }
    this.work += 3 * (start[j + 1] - start[j]);
    return this.passBreakpoints(count, slope);
  }

  private passBreakpoints(count: number, slope: number): number {
    const { breakpoint, slopeChange } = this;
    let distance = 0;
    while (count > 0) {
      let nearest = 0;
      for (let k = 1; k < count; k++) if (breakpoint[k] < breakpoint[nearest]) nearest = k;
      this.work += count;
      distance = breakpoint[nearest];
      slope += slopeChange[nearest];
      if (slope >= -EPSILON) break;
      breakpoint[nearest] = breakpoint[--count];
      slopeChange[nearest] = slopeChange[count];
    }
    return distance;
  }
}
