/** Models with a meaning. Each has a planted solution. */
import { tidy } from "../exact/decimal.js";
import { times } from "./dice.js";
import type { Term } from "./draft.js";
import { ones, type Sketch } from "./sketch.js";

/** Jobs on one machine, of which each pair is ordered by a binary; some jobs may be refused at a price. */
export function bigM(sketch: Sketch): void {
  const { dice, size } = sketch;
  const m = dice.pick([1, 1, 1, 2.5, 9.99]) * 10 ** dice.integer(3, 8) * dice.pick([1, 1, 10]);
  const big = Math.min(1e9, Math.round(m));
  const places = dice.integer(0, 1);
  let clock = 0;
  const jobs = times(Math.max(2, Math.round(size / 3)), () => {
    const length = dice.decimal(1, 9, places);
    const upper = dice.chance(0.5) ? Infinity : Math.ceil(clock) + dice.integer(0, 30);
    const lower = dice.chance(0.5) ? 0 : Math.max(0, Math.floor(clock) - dice.integer(0, 15));
    const start = sketch.column({ cost: dice.integer(0, 5), lower, upper, planted: clock });
    clock = tidy(clock + length);
    return { start, length };
  });
  jobs.forEach((job, k) => {
    for (const earlier of dice.sample(jobs.slice(Math.max(0, k - 3), k), 2)) {
      const inOrder = sketch.binary(0, true);
      sketch.row(
        [
          [earlier.start, 1],
          [job.start, -1],
          [inOrder, big],
        ],
        -Infinity,
        tidy(big - earlier.length),
      );
      sketch.row(
        [
          [job.start, 1],
          [earlier.start, -1],
          [inOrder, -big],
        ],
        -Infinity,
        -job.length,
      );
    }
    if (!dice.chance(0.3)) return;
    const isLate = sketch.binary(dice.integer(1, 50), true);
    sketch.row(
      [
        [job.start, 1],
        [isLate, -big],
      ],
      -Infinity,
      dice.integer(0, Math.ceil(clock)),
    );
  });
}

/** Flows along arcs that cost something to open. */
export function fixedCharge(sketch: Sketch): void {
  const { dice, size } = sketch;
  const balances = times(Math.max(2, Math.round(size / dice.integer(4, 7))), (): Term[] => []);
  const big = dice.chance(0.4) ? 10 ** dice.integer(3, 9) : 0;
  const places = dice.pick([0, 0, 1, 3]);
  const hasModules = !big && dice.chance(0.3);
  for (let arc = 0; arc < size / 2; arc++) {
    const planted = dice.chance(0.5) ? dice.decimal(0, 20, places) : 0;
    const flow = sketch.column({ cost: dice.decimal(0, 5, 1), planted });
    const capacity = big || (hasModules ? dice.pick([4, 10]) : Math.ceil(planted) + dice.integer(1, 30));
    const open = sketch.column({
      cost: dice.integer(5, 99),
      integer: true,
      upper: hasModules ? Infinity : 1,
      planted: Math.ceil(planted / capacity),
    });
    sketch.row(
      [
        [flow, 1],
        [open, -capacity],
      ],
      -Infinity,
      0,
    );
    const [from, to] = dice.sample(balances, 2);
    from.push([flow, -1]);
    to.push([flow, 1]);
  }
  for (const terms of balances) sketch.rowAround(terms, dice.chance(0.8) ? "=" : ">=", 0);
}

/** Set partitioning, with some rows loosened to packing or covering. */
export function setPartitioning(sketch: Sketch): void {
  const { dice, size } = sketch;
  const rows = times(Math.max(2, Math.round(size / dice.integer(2, 5))), (): number[] => []);
  const looseness = dice.pick([0, 0, 0.3, 1]);
  const dearest = dice.pick([1, 5, 100]);
  const addSet = (members: number[][], isChosen: boolean): void => {
    const j = sketch.binary(dice.integer(1, dearest) + (isChosen ? dearest : 0), isChosen);
    for (const row of members) row.push(j);
  };
  for (const left = dice.sample(rows, rows.length); left.length > 0;) addSet(left.splice(0, dice.integer(1, 3)), true);
  while (sketch.draft.columns.length < size) addSet(dice.sample(rows, dice.integer(1, 5)), false);
  for (const row of rows) sketch.rowAround(ones(row), dice.chance(looseness) ? dice.pick([">=", ">=", "<="]) : "=", 0);
}

/** Items made in periods, with set-ups, stock and a shared capacity. */
export function lotSizing(sketch: Sketch): void {
  const { dice, size } = sketch;
  const items = size < 20 ? 1 : dice.integer(1, 4);
  const loads = times(Math.max(2, Math.round(size / 3 / items)), (): Term[] => []);
  const big = dice.chance(0.3) ? 10 ** dice.integer(4, 9) : 0;
  const integer = dice.chance(0.2);
  for (let item = 0; item < items; item++) {
    const demands = loads.map(() => (dice.chance(0.15) ? 0 : dice.decimal(1, 60, integer ? 0 : dice.integer(0, 1))));
    let carried: Term[] = [];
    demands.forEach((demand, period) => {
      const made = sketch.column({ cost: dice.integer(0, 4), planted: demand, integer });
      const stock = sketch.column({ cost: dice.decimal(0.1, 3, 1) });
      const setUp = sketch.binary(dice.integer(10, 300), true);
      const remaining = tidy(demands.slice(period).reduce((sum, later) => sum + later, 0));
      sketch.row([...carried, [made, 1], [stock, -1]], demand, demand);
      sketch.row(
        [
          [made, 1],
          [setUp, -(big || remaining)],
        ],
        -Infinity,
        0,
      );
      loads[period].push([made, 1], [setUp, dice.integer(0, 5)]);
      carried = [[stock, 1]];
    });
  }
  if (dice.chance(0.7)) for (const load of loads) sketch.rowAround(load, "<=", 60);
}

/** Knapsacks whose profits follow their weights, some with groups of alternatives. */
export function knapsacks(sketch: Sketch): void {
  const { dice, size } = sketch;
  const heaviest = dice.pick([9, 60, 1000, 1e6]);
  const places = dice.pick([0, 0, 2]);
  const weights = times(size, () => dice.decimal(1, heaviest, places));
  const items = weights.map((weight) => {
    const cost = -Math.round(weight + dice.integer(0, heaviest / 3));
    const upper = dice.chance(0.85) ? 1 : dice.integer(2, 6);
    return sketch.column({ cost, upper, integer: dice.chance(0.95), planted: Number(dice.chance(0.4)) });
  });
  sketch.rowAround(
    items.map((j) => [j, weights[j]]),
    "<=",
  );
  for (let count = dice.integer(0, 4); count > 0; count--) {
    const some = dice.sample(items, dice.integer(2, size));
    sketch.rowAround(
      some.map((j) => [j, dice.decimal(1, heaviest, places)]),
      dice.pick(["<=", "<=", ">="]),
    );
  }
  for (let count = dice.integer(0, size / 3); count > 0; count--) {
    const group = dice.sample(items, dice.integer(2, 4)).filter((j, k) => k === 0 || sketch.planted(j) === 0);
    sketch.row(ones(group), -Infinity, 1);
  }
}

/** Items in identical bins, some pairs of which must be kept apart. */
export function symmetric(sketch: Sketch): void {
  const { dice, size } = sketch;
  const bins = times(dice.integer(2, Math.max(2, Math.sqrt(size))), (bin) => bin);
  const used = bins.map(() => sketch.binary(10, true));
  const loads = bins.map(() => 0);
  const items = times(Math.max(2, Math.round(size / bins.length) - 1), () => {
    const weight = dice.integer(2, dice.pick([4, 30]));
    const home = dice.pick(bins);
    const cost = dice.pick([0, 0, 1]);
    loads[home] += weight;
    return { weight, home, inBin: bins.map((bin) => sketch.binary(cost, bin === home)) };
  });
  const assignment = dice.pick(["=", ">="] as const);
  for (const { inBin } of items) sketch.rowAround(ones(inBin), assignment, 0);
  const capacity = Math.max(...loads) + dice.integer(0, 9);
  for (const bin of bins) {
    sketch.row([...items.map(({ weight, inBin }): Term => [inBin[bin], weight]), [used[bin], -capacity]], -Infinity, 0);
  }
  for (let count = dice.integer(0, 2 * items.length); count > 0; count--) {
    const [first, second] = dice.sample(items, 2);
    if (first.home === second.home) continue;
    for (const bin of bins) sketch.row([...ones([first.inBin[bin], second.inBin[bin]]), [used[bin], -1]], -Infinity, 0);
  }
}

/** Clauses and parity constraints on binaries, which make for conflicts and probing. */
export function clauses(sketch: Sketch): void {
  const { dice, size } = sketch;
  const binaries = times(size, () => sketch.binary(dice.integer(-9, 9), dice.chance(0.5)));
  for (let count = dice.integer(size, 3 * size); count > 0; count--) {
    const terms = dice.sample(binaries, dice.pick([2, 3, 3, 3, 4])).map((j): Term => [j, dice.sign()]);
    const negated = terms.filter(([, a]) => a < 0).length;
    if (terms.some(([j, a]) => sketch.planted(j) === Number(a > 0))) sketch.row(terms, 1 - negated, Infinity);
  }
  for (let count = dice.integer(0, size / 6); count > 0; count--) {
    const pairs = sketch.column({ integer: true, lower: -2, upper: 2 });
    sketch.rowAround([...ones(dice.sample(binaries, 4)), [pairs, -2]], "=");
  }
}
