/**
 * Weighted local search with ejection chains. It minimises
 *
 *     sum of weight[i] * violation of row i  +  objectiveWeight * max(0, objective - aim).
 *
 * A chain starts with a move that helps a violated row, or the objective. Each further move is the best repair of the row
 * that the chain has harmed most, and the best prefix is kept. So two moves change an assignment, four swap two, and a
 * flow is shifted along a path. Where no chain gains, the row gains weight. The objective gains weight only at feasible
 * points, which keeps the search near them.
 */
import { objectiveValue } from "@zerogap/model";
import { EPSILON } from "@zerogap/model/internal";
import { clamp, type Context } from "../context.js";
import { ROW_TOLERANCE, WorkingPoint } from "../rounding/working-point.js";

const MAX_CHAIN = 6;
/** The most columns that are scored for the first move of a chain, and for each repair. */
const FIRST_SAMPLE = 2;
const REPAIR_SAMPLE = 12;
/** A row gains weight after this many chains in vain. */
const ATTEMPTS = 8;
/** After this many increases, all weights lose a share of what they have gained. */
const DECAY_PERIOD = 300;
const DECAY = 0.8;
/** The objective's unit of weight, relative to a row's. */
const OBJECTIVE_UNIT = 0.3;

export class EjectionChains {
  point: WorkingPoint;
  /** Of the point, with the offset. */
  objective = 0;
  /** The objective counts for nothing below this. */
  aim = Infinity;
  private readonly context: Context;
  /** The objective's place in `weight` and `unit`: after the rows. */
  private readonly objectiveRow: number;
  private readonly weight: Float64Array;
  /** One over a row's mean coefficient: its first weight, and what each increase adds. */
  private readonly unit: Float64Array;
  /** The columns with a cost, and their costs. */
  private readonly priced: Int32Array;
  private readonly prices: Float64Array;
  /** The chain's columns, and their values before it. */
  private readonly chain = new Int32Array(MAX_CHAIN);
  private readonly former = new Float64Array(MAX_CHAIN);
  private readonly inChain: Uint8Array;
  /** By row: its violation before the chain, if `touchedBy` has the chain's number. */
  private readonly formerViolation: Float64Array;
  private readonly touchedBy: Float64Array;
  private readonly touched: Int32Array;
  private touchedCount = 0;
  private chains = 0;
  private increases = 0;
  private bestColumn = -1;
  private bestTarget = 0;
  private bestGain = 0;
  private work = 0;

  constructor(context: Context, start: Float64Array) {
    const { problem, rows, budget } = context;
    const count = rows.columns;
    this.context = context;
    this.objectiveRow = count;
    this.priced = new Int32Array(start.length).map((_, j) => j).filter((j) => problem.cost[j] !== 0);
    this.prices = problem.cost.filter((cost) => cost !== 0);
    this.unit = new Float64Array(count + 1).map((_, i) =>
      i < count
        ? inverseMean(rows.value.subarray(rows.start[i], rows.start[i + 1]))
        : OBJECTIVE_UNIT * inverseMean(this.prices),
    );
    this.weight = this.unit.slice();
    this.inChain = new Uint8Array(start.length);
    this.formerViolation = new Float64Array(count);
    this.touchedBy = new Float64Array(count);
    this.touched = new Int32Array(count);
    budget.spend(context.nonzeros + 10 * count);
    this.point = this.pointNear(start);
  }

  /** Goes to the nearest point within the global bounds, and keeps the weights. */
  moveTo(values: Float64Array): void {
    this.point = this.pointNear(values);
  }

  /** The activities and the objective are summed afresh, which clears the drift of their updates. */
  private pointNear(values: Float64Array): WorkingPoint {
    const { domain, problem, budget } = this.context;
    const { integer, globalLower, globalUpper } = domain;
    const near = values.map((value, j) =>
      clamp(integer[j] ? Math.round(value) : value, globalLower[j], globalUpper[j]),
    );
    this.objective = objectiveValue(problem, near);
    return new WorkingPoint(problem, near, budget);
  }

  step(): void {
    const { point, objectiveRow } = this;
    const { random, budget } = this.context;
    const count = point.violatedCount;
    const pick = random.integer(0, this.objective > this.aim ? count : Math.max(0, count - 1));
    const row = pick < count ? point.violated[pick] : objectiveRow;
    let gain = 0;
    for (let attempt = 0; attempt < ATTEMPTS && gain <= EPSILON; attempt++) gain = this.tryChain(row);
    if (gain <= EPSILON && (row !== objectiveRow || count === 0)) this.increaseWeight(row);
    budget.spend(this.work + 10);
    this.work = 0;
  }

  private increaseWeight(row: number): void {
    const { weight, unit } = this;
    weight[row] += unit[row];
    if (++this.increases % DECAY_PERIOD !== 0) return;
    for (let i = 0; i < weight.length; i++) weight[i] = unit[i] + DECAY * (weight[i] - unit[i]);
    this.work += weight.length;
  }

  /** Keeps the best prefix that loses nothing, and returns its gain. */
  private tryChain(first: number): number {
    const { chain, former, inChain, point } = this;
    const formerExcess = Math.max(0, this.objective - this.aim);
    let length = 0;
    let kept = 0;
    let gain = 0;
    let keptGain = 0;
    this.chains++;
    this.touchedCount = 0;
    for (let row = first; row >= 0 && length < MAX_CHAIN; row = this.mostHarmedRow(formerExcess)) {
      this.chooseMove(row, length === 0 ? FIRST_SAMPLE : REPAIR_SAMPLE);
      const j = this.bestColumn;
      if (j < 0) break;
      chain[length] = j;
      former[length++] = point.values[j];
      inChain[j] = 1;
      this.touchRows(j);
      this.move(j, this.bestTarget);
      gain += this.bestGain;
      if (gain < keptGain - EPSILON) continue;
      kept = length;
      keptGain = gain;
    }
    while (length-- > 0) {
      inChain[chain[length]] = 0;
      if (length >= kept) this.move(chain[length], former[length]);
    }
    return keptGain;
  }

  private move(j: number, target: number): void {
    this.objective += this.context.problem.cost[j] * (target - this.point.values[j]);
    this.point.move(j, target);
  }

  private touchRows(j: number): void {
    const { start, index } = this.context.problem.matrix;
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const i = index[k];
      if (this.touchedBy[i] === this.chains) continue;
      this.touchedBy[i] = this.chains;
      this.formerViolation[i] = Math.abs(this.point.shortfall(i));
      this.touched[this.touchedCount++] = i;
    }
    this.work += 40 + 5 * (start[j + 1] - start[j]);
  }

  /** The row whose weighted violation the chain has raised most; failing that the objective, or -1. */
  private mostHarmedRow(formerExcess: number): number {
    const { touched, weight, formerViolation, point } = this;
    let row = this.objective - this.aim > formerExcess + EPSILON ? this.objectiveRow : -1;
    let most = EPSILON;
    for (let k = 0; k < this.touchedCount; k++) {
      const i = touched[k];
      const harm = weight[i] * (Math.abs(point.shortfall(i)) - formerViolation[i]);
      if (harm <= most) continue;
      most = harm;
      row = i;
    }
    this.work += this.touchedCount;
    return row;
  }

  /** Scores up to `sample` moves that help the row, each as far as meets it or as its bound allows. */
  private chooseMove(row: number, sample: number): void {
    const { rows, random, domain } = this.context;
    const { globalLower, globalUpper, integer } = domain;
    const { inChain } = this;
    const { values } = this.point;
    const isObjective = row === this.objectiveRow;
    const index = isObjective ? this.priced : rows.index;
    const coefficient = isObjective ? this.prices : rows.value;
    const first = isObjective ? 0 : rows.start[row];
    const end = isObjective ? index.length : rows.start[row + 1];
    const shortfall = isObjective ? Math.min(0, this.aim - this.objective) : this.point.shortfall(row);
    this.bestColumn = -1;
    this.bestGain = -Infinity;
    if (shortfall === 0) return;
    let seen = 0;
    for (let k = random.integer(first, end - 1), left = sample; seen < end - first && left > 0; seen++) {
      if (++k === end) k = first;
      const j = index[k];
      const isUp = shortfall * coefficient[k] > 0;
      const room = isUp ? globalUpper[j] - values[j] : values[j] - globalLower[j];
      if (room <= EPSILON || inChain[j] === 1 || coefficient[k] === 0) continue;
      const needed = Math.abs(shortfall / coefficient[k]);
      const distance = Math.min(room, integer[j] === 1 ? Math.max(1, Math.ceil(needed - ROW_TOLERANCE)) : needed);
      this.score(j, isUp ? distance : -distance);
      left--;
    }
    this.work += seen;
  }

  private score(j: number, step: number): void {
    const { matrix, rowLower, rowUpper, cost } = this.context.problem;
    const { start, index, value } = matrix;
    const { weight } = this;
    const { activity, values } = this.point;
    const excess = this.objective - this.aim;
    let gain = weight[this.objectiveRow] * (Math.max(0, excess) - Math.max(0, excess + cost[j] * step));
    for (let k = start[j], end = start[j + 1]; k < end; k++) {
      const i = index[k];
      const lower = rowLower[i];
      const upper = rowUpper[i];
      const before = activity[i];
      const after = before + value[k] * step;
      if (before < lower) gain += weight[i] * (lower - before);
      else if (before > upper) gain += weight[i] * (before - upper);
      if (after < lower) gain -= weight[i] * (lower - after);
      else if (after > upper) gain -= weight[i] * (after - upper);
    }
    this.work += 6 + 3 * (start[j + 1] - start[j]);
    if (!(gain > this.bestGain)) return;
    this.bestGain = gain;
    this.bestColumn = j;
    this.bestTarget = values[j] + step;
  }
}

function inverseMean(coefficients: Float64Array): number {
  const sum = coefficients.reduce((total, value) => total + Math.abs(value), 0);
  return sum > 0 ? coefficients.length / sum : 1;
}
