/**
 * The capacity that is switched on must meet the demand that it serves. Capacity rows, sum w_j x_j <= U y, and demand rows,
 * sum a_j x_j >= b, are summed over each connected group of them so that the loads x cancel. What is left,
 *
 *     sum U y >= the group's demand,
 *
 * is rounded: 13 lessons at 6 a day take 3 days. The sum has more rows than any other separator would add up.
 */
import { LinearForm } from "../linear-form.js";
import type { Relaxation } from "../relaxation.js";
import type { Separator, Workspace } from "./separator.js";

/** Multipliers by row. */
type RowSum = Map<number, number>;

/** A load's longest capacity row, read as `side` * row <= limit. */
interface Capacity {
  readonly row: number;
  readonly side: number;
  readonly length: number;
  /** Its first integer column with a negative coefficient. */
  readonly switchColumn: number;
}

/** A row read as `side` * row <= limit < 0, whose coefficients are all negative. */
interface Demand {
  readonly row: number;
  readonly side: number;
  readonly loads: readonly number[];
  readonly switches: ReadonlySet<number>;
  /** The least capacity that a unit of it takes. */
  readonly weight: number;
}

export class CapacitySeparator implements Separator {
  private readonly form = new LinearForm();
  private sums: readonly RowSum[] | undefined = undefined;

  constructor(private readonly workspace: Workspace) {}

  separate(mayGoOn: () => boolean): void {
    const { form } = this;
    const { relaxation, rounder, budget } = this.workspace;
    if (!this.sums) budget.spend(4 * relaxation.start[relaxation.problemRows]);
    for (const sum of (this.sums ??= findSums(relaxation))) {
      if (!mayGoOn()) return;
      form.reset(relaxation);
      for (const [i, multiplier] of sum) {
        form.addEquation(relaxation, i, multiplier);
        budget.spend(2 * relaxation.rowLength(i));
      }
      form.compact();
      rounder.round(form, 1, 0);
    }
  }
}

function findSums(relaxation: Relaxation): RowSum[] {
  const { capacityOf, weightOf } = findCapacities(relaxation);
  // A load can meet only one demand. Those with few switches come first, since they leave more and smaller groups.
  const candidates = findDemands(relaxation, capacityOf, weightOf).sort((a, b) => a.switches.size - b.switches.size);
  const isClaimed = new Uint8Array(relaxation.columns);
  const demandsOf = new Map<number, Demand[]>();
  for (const demand of candidates) {
    if (demand.loads.some((j) => isClaimed[j] === 1)) continue;
    for (const j of demand.loads) isClaimed[j] = 1;
    for (const y of demand.switches) if (!demandsOf.get(y)?.push(demand)) demandsOf.set(y, [demand]);
  }
  const sums: RowSum[] = [];
  for (const first of demandsOf.keys()) {
    const sum: RowSum = new Map();
    const group = new Set([first]);
    for (const y of group) {
      for (const { row, side, loads, switches, weight } of demandsOf.get(y) ?? []) {
        if (sum.has(row)) continue;
        sum.set(row, side * weight);
        for (const other of switches) group.add(other);
        for (const capacity of loads.flatMap((j) => capacityOf[j] ?? [])) sum.set(capacity.row, capacity.side);
      }
      demandsOf.delete(y);
    }
    sums.push(sum);
  }
  return sums;
}

/** A capacity row has negative coefficients only on integer columns, and several loads that cannot be negative. */
function findCapacities(relaxation: Relaxation): { capacityOf: (Capacity | undefined)[]; weightOf: Float64Array } {
  const { start, index, value, lower, integer, columns, problemRows } = relaxation;
  const capacityOf = new Array<Capacity | undefined>(columns).fill(undefined);
  const weightOf = new Float64Array(columns);
  for (let row = 0; row < problemRows; row++) {
    for (let side = -1; side <= 1; side += 2) {
      if (relaxation.limit(row, side) === Infinity) continue;
      let [length, switchColumn, k] = [0, -1, start[row]];
      for (; k < start[row + 1] && (side * value[k] > 0 ? lower[index[k]] >= 0 : integer[index[k]] === 1); k++) {
        if (side * value[k] > 0) length++;
        else if (switchColumn < 0) switchColumn = index[k];
      }
      if (k < start[row + 1] || switchColumn < 0 || 2 * length <= relaxation.rowLength(row)) continue;
      const capacity = { row, side, length, switchColumn };
      for (k = start[row]; k < start[row + 1]; k++) {
        if (side * value[k] <= 0 || (capacityOf[index[k]]?.length ?? 0) >= length) continue;
        capacityOf[index[k]] = capacity;
        weightOf[index[k]] = side * value[k];
      }
    }
  }
  return { capacityOf, weightOf };
}

/** Most of a demand row's columns must be loads. The others, such as a shortfall, stay in the sum. */
function findDemands(
  relaxation: Relaxation,
  capacityOf: readonly (Capacity | undefined)[],
  weightOf: Float64Array,
): Demand[] {
  const { start, index, value, problemRows } = relaxation;
  const demands: Demand[] = [];
  for (let row = 0; row < problemRows; row++) {
    const side = value[start[row]] > 0 ? -1 : 1;
    if (!(relaxation.limit(row, side) < 0)) continue;
    const loads: number[] = [];
    let [weight, k] = [Infinity, start[row]];
    for (; k < start[row + 1] && side * value[k] < 0; k++) {
      if (!capacityOf[index[k]]) continue;
      loads.push(index[k]);
      weight = Math.min(weight, weightOf[index[k]] / Math.abs(value[k]));
    }
    if (k < start[row + 1] || 2 * loads.length <= relaxation.rowLength(row)) continue;
    demands.push({
      row,
      side,
      loads,
      weight,
      switches: new Set(loads.flatMap((j) => capacityOf[j]?.switchColumn ?? [])),
    });
  }
  return demands;
}
