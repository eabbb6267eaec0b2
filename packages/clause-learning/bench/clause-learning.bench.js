// One model for each kind of propagator: clauses, at-most-one rows with symmetry, and difference edges.
import { solveByClauseLearning } from "@zerogap/clause-learning";
import { createProblem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import benny from "benny";

const random = new Random(1);
const times = (length, make) => Array.from({ length }, (_, k) => make(k));

/** Each row is its limits, and then pairs of a column and a coefficient. */
function integerProblem(cost, colUpper, sparseRows) {
  const rows = sparseRows.map(([lower, upper, ...entries]) => {
    const coefficients = cost.map(() => 0);
    for (const [j, value] of entries) coefficients[j] = value;
    return { coefficients, lower, upper };
  });
  return createProblem({ cost, rows, colUpper, integer: cost.map(() => true) });
}

function randomClauses(columns) {
  const rows = times(Math.round(4.3 * columns), () => {
    const entries = Array.from(random.permutation(columns).slice(0, 3), (j) => [j, random.next() < 0.5 ? -1 : 1]);
    return [1 - entries.filter(([, value]) => value < 0).length, Infinity, ...entries];
  });
  return integerProblem(
    times(columns, () => 0),
    times(columns, () => 1),
    rows,
  );
}

function graphColouring(vertices, colours) {
  const column = (vertex, colour) => colours * (vertex + 1) + colour;
  const rows = times(vertices, (u) => [1, 1, ...times(colours, (c) => [column(u, c), 1])]);
  for (let u = 0; u < vertices; u++) {
    for (let v = 0; v < u; v++) {
      if (random.next() > 0.3) continue;
      rows.push(...times(colours, (c) => [-Infinity, 0, [column(u, c), 1], [column(v, c), 1], [c, -1]]));
    }
  }
  const cost = times(column(vertices, 0), (j) => Number(j < colours));
  return integerProblem(
    cost,
    cost.map(() => 1),
    rows,
  );
}

function jobShop(size) {
  const tasks = size * size;
  const horizon = 100 * tasks;
  const duration = times(tasks, () => random.integer(1, 99));
  const machine = times(size, () => [...random.permutation(size)]).flat();
  const rows = times(tasks, (a) => [duration[a], Infinity, [(a + 1) % size ? a + 1 : tasks, 1], [a, -1]]);
  let columns = tasks + 1;
  for (let a = 0; a < tasks; a++) {
    for (let b = 0; b < a; b++) {
      if (machine[a] !== machine[b]) continue;
      rows.push([duration[a] - horizon, Infinity, [b, 1], [a, -1], [columns, -horizon]]);
      rows.push([duration[b], Infinity, [a, 1], [b, -1], [columns++, horizon]]);
    }
  }
  return integerProblem(
    times(columns, (j) => Number(j === tasks)),
    times(columns, (j) => (j > tasks ? 1 : horizon)),
    rows,
  );
}

const problems = {
  "random clauses over 150 columns": randomClauses(150),
  "colouring 35 vertices": graphColouring(35, 9),
  "job shop, 9 by 9": jobShop(9),
};

await benny.suite(
  "solveByClauseLearning",
  ...Object.entries(problems).map(([name, problem]) =>
    benny.add(name, () => solveByClauseLearning(problem), { maxTime: 2 }),
  ),
  benny.cycle(),
);
