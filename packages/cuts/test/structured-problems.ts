/** Small random models of the kinds that the separators are made for. */
import { createProblem, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";

interface Row {
  readonly coefficients: number[];
  readonly lower?: number;
  readonly upper?: number;
}

function listOf<T>(length: number, entry: (k: number) => T): T[] {
  return Array.from({ length }, (_, k) => entry(k));
}

/** Binaries under knapsacks with weights of both signs, and GUBs, some of them equations. */
export function randomKnapsacks(seed: number): Problem {
  const random = new Random(seed);
  const columns = random.integer(4, 8);
  const unit = random.next() < 0.5 ? 1 : 0.37;
  const rows: Row[] = listOf(random.integer(1, 3), () => {
    const coefficients = listOf(columns, () => unit * random.integer(-8, 25));
    const upper = unit * Math.round((coefficients.reduce((sum, a) => sum + a) / unit) * (0.2 + 0.4 * random.next()));
    return { coefficients, upper };
  });
  for (let left = random.integer(0, 3); left > 0; left--) {
    const coefficients = listOf(columns, () => (random.next() < 0.4 ? 1 : 0));
    rows.push({ coefficients, upper: 1, lower: random.next() < 0.3 ? 1 : -Infinity });
  }
  return binaryProblem(
    listOf(columns, () => -random.integer(-3, 20)),
    rows,
  );
}

/** Independent sets of a random graph. */
export function randomPacking(seed: number): Problem {
  const random = new Random(seed);
  const columns = random.integer(4, 7);
  const rows: Row[] = [];
  for (let j = 0; j < columns; j++) {
    for (let other = 0; other < j; other++) {
      if (random.next() < 0.6) rows.push({ coefficients: listOf(columns, (k) => +(k === j || k === other)), upper: 1 });
    }
  }
  return binaryProblem(
    listOf(columns, () => -random.integer(4, 7)),
    rows,
  );
}

/**
 * A fixed-charge network in which node 0 supplies the others. Arcs may have a least flow, a shifted or mirrored flow
 * column, or a switch that opens at 0.
 */
export function randomNetwork(seed: number): Problem {
  const random = new Random(seed);
  const nodes = random.integer(2, 4);
  const arcs = random.integer(nodes, 6);
  const cost = listOf(2 * arcs, () => 0);
  const colLower = listOf(2 * arcs, () => 0);
  const colUpper = listOf(2 * arcs, () => 1);
  const balances = listOf(nodes, () => listOf(2 * arcs, () => 0));
  const demands = listOf(nodes, () => random.integer(0, 12) / 2);
  const rows: Row[] = [];
  for (let arc = 0; arc < arcs; arc++) {
    const head = arc < nodes - 1 ? arc + 1 : random.integer(1, nodes - 1);
    const tail = arc < nodes - 1 ? random.integer(0, arc) : (head + random.integer(1, nodes - 1)) % nodes;
    const capacity = random.integer(3, 20);
    // flow = sign * x + shift, and open = turn * y + (1 - turn) / 2.
    const [sign, shift, turn] = random.next() < 0.7 ? [1, 0, 1] : [random.next() < 0.5 ? 1 : -1, 2, -1];
    const bound = (size: number): number[] =>
      cost.map((_, j) => (j === arc ? sign : j === arcs + arc ? -size * turn : 0));
    rows.push({ coefficients: bound(capacity), upper: (capacity * (1 - turn)) / 2 - shift });
    if (random.next() < 0.2) rows.push({ coefficients: bound(2), lower: 1 - turn - shift });
    [colLower[arc], colUpper[arc]] = sign > 0 ? [-shift, Infinity] : [-Infinity, shift];
    [cost[arc], cost[arcs + arc]] = [sign * random.integer(0, 3), turn * random.integer(5, 30)];
    [balances[head][arc], balances[tail][arc]] = [sign, -sign];
    demands[head] -= shift;
    demands[tail] += shift;
  }
  for (let node = 1; node < nodes; node++) {
    const lower = demands[node];
    rows.push({ coefficients: balances[node], lower, upper: random.next() < 0.7 ? lower : Infinity });
  }
  return createProblem({ cost, rows, colLower, colUpper, integer: cost.map((_, j) => j >= arcs) });
}

/** Three whole amounts, each switched by a binary, under rows with weights of both signs. */
export function randomSwitchedIntegers(seed: number): Problem {
  const random = new Random(seed);
  const rows: Row[] = listOf(3, (j) => {
    const size = random.integer(4, 10) / 2;
    return { coefficients: listOf(6, (k) => (k === j ? 1 : k === 3 + j ? -size : 0)), upper: 0 };
  });
  for (let left = random.integer(1, 2); left > 0; left--) {
    rows.push({ coefficients: listOf(6, (k) => (k < 3 ? random.integer(-2, 6) : 0)), lower: random.integer(3, 20) });
  }
  const cost = listOf(6, (k) => random.integer(1, k < 3 ? 3 : 20));
  return createProblem({ cost, rows, colUpper: [4, 4, 4, 1, 1, 1], integer: cost.map(() => true) });
}

export function binaryProblem(cost: number[], rows: Row[]): Problem {
  return createProblem({ cost, rows, colUpper: cost.map(() => 1), integer: cost.map(() => true) });
}

/** Jobs that are split over machines, which take a load only while they are on. Some jobs may be left short. */
export function randomCapacities(seed: number): Problem {
  const random = new Random(seed);
  const [jobs, machines] = [random.integer(2, 3), random.integer(2, 4)];
  const loads = jobs * machines;
  const columns = loads + machines + 1;
  const size = listOf(jobs, () => random.integer(1, 5));
  const demands = listOf(jobs, (job) => ({
    coefficients: listOf(columns, (j) => Number(j < loads && j % jobs === job)).with(-1, random.integer(0, 1)),
    lower: random.integer(1, 3),
  }));
  const capacities = listOf(machines, (machine) => ({
    coefficients: listOf(columns, (j) => (Math.floor(j / jobs) === machine && j < loads ? size[j % jobs] : 0)).with(
      loads + machine,
      -random.integer(6, 14),
    ),
    upper: random.integer(0, 1),
  }));
  return createProblem({
    cost: listOf(columns, (j) => (j < loads ? random.next() : j < loads + machines ? random.integer(8, 12) : 40)),
    rows: [...demands, ...capacities],
    colUpper: listOf(columns, (j) => (j < loads ? 3 : 1)),
    integer: listOf(columns, (j) => j >= loads && j < loads + machines),
  });
}
