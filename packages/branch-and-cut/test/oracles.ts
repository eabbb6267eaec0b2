import { createProblem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { Simplex } from "@zerogap/simplex";
import { integerAssignments } from "@zerogap/testing";
import fc from "fast-check";
import { TECHNIQUES } from "../src/internal.js";

export const RUNS = Number(process.env.FUZZ_RUNS ?? 100);

export const anyTechniques = fc.oneof(
  fc.constant({}),
  fc.record(Object.fromEntries(TECHNIQUES.map((name) => [name, fc.boolean()]))),
);

export function denseRows({ matrix: { columns, start, index, value }, rowLower, rowUpper }) {
  const all = Array.from({ length: columns }, (_, j) => j);
  const rows = Array.from(rowLower, (lower, i) => ({ index: all, value: all.map(() => 0), lower, upper: rowUpper[i] }));
  for (const j of all) for (let k = start[j]; k < start[j + 1]; k++) rows[index[k]].value[j] = value[k];
  return rows;
}

/** Adds two binaries, and some of each kind of logical constraint. */
export function withRandomLogic(problem, seed) {
  const random = new Random(seed + 1);
  const count = problem.cost.length;
  const semiContinuous = Array.from(problem.cost, () => random.next() < 0.25);
  const shift = semiContinuous.map((flag) => (flag ? random.integer(-1, 3) : 0));
  const rows = denseRows(problem).map(({ value, lower, upper }) => ({ coefficients: [...value, 0, 0], lower, upper }));
  return createProblem({
    sense: problem.sense,
    cost: [...problem.cost, random.integer(-5, 5), random.integer(-5, 5)],
    rows,
    colLower: [...problem.colLower.map((bound, j) => bound + shift[j]), 0, 0],
    colUpper: [...problem.colUpper.map((bound, j) => bound + shift[j]), 1, 1],
    integer: [...Array.from(problem.integer, Boolean), true, true],
    semiContinuous: [...semiContinuous, false, false],
    sets: Array.from({ length: random.integer(0, 2) }, () => ({
      type: random.integer(1, 2),
      columns: Array.from(random.permutation(count + 2)).slice(0, random.integer(1, 4)),
    })),
    indicators: rows.flatMap((_, row) =>
      random.next() < 0.4 ? [{ row, column: count + random.integer(0, 1), value: random.integer(0, 1) }] : [],
    ),
  });
}

/** The problems without semi-continuous columns and sets whose union is `problem`. */
function disjuncts({ semiContinuous = [], sets = [], ...problem }) {
  const within = (part, columns, narrow) => {
    const [colLower, colUpper] = [part.colLower.slice(), part.colUpper.slice()];
    for (const j of columns) [colLower[j], colUpper[j]] = narrow(colLower[j], colUpper[j]);
    return { ...part, colLower, colUpper };
  };
  let parts = [problem];
  semiContinuous.forEach((flag, j) => {
    if (flag) parts = parts.flatMap((part) => [part, within(part, [j], () => [0, 0])]);
  });
  for (const { type, columns } of sets) {
    const outside = columns.map((_, first) => columns.filter((_, k) => k < first || k >= first + type));
    parts = parts.flatMap((part) =>
      outside.map((zeros) => within(part, zeros, (lower, upper) => [Math.max(lower, 0), Math.min(upper, 0)])),
    );
  }
  return parts.filter(({ colLower, colUpper }) => colLower.every((lower, j) => lower <= colUpper[j]));
}

/** The best objective of each feasible assignment of the integer columns, best first; infinite where unbounded. */
export function bestByAssignment({ indicators = [], ...problem }) {
  const sign = problem.sense === "maximize" ? -1 : 1;
  const best = new Map();
  for (const part of disjuncts(problem)) {
    for (const fixed of integerAssignments(part)) {
      const [rowLower, rowUpper] = [fixed.rowLower.slice(), fixed.rowUpper.slice()];
      for (const { row, column, value } of indicators) {
        if (fixed.colLower[column] !== value) [rowLower[row], rowUpper[row]] = [-Infinity, Infinity];
      }
      const simplex = new Simplex({ ...fixed, rowLower, rowUpper });
      const status = simplex.solve();
      if (status === "infeasible") continue;
      const key = fixed.colLower.filter((_, j) => problem.integer[j]).join();
      best.set(key, Math.min(best.get(key) ?? Infinity, status === "optimal" ? sign * simplex.objective : -Infinity));
    }
  }
  return [...best.values()].sort((a, b) => (a < b ? -1 : Number(a > b))).map((objective) => sign * objective);
}

/** Random points in a square, with a column for each pair and a row that gives each city two neighbours. */
export function travellingSalesman(seed, count) {
  const random = new Random(seed);
  const cities = Array.from({ length: count }, () => [random.integer(0, 1000), random.integer(0, 1000)]);
  const edges = cities.flatMap((_, a) => cities.slice(0, a).map((_, b) => [a, b]));
  const description = {
    cost: edges.map(([a, b]) => Math.round(Math.hypot(cities[a][0] - cities[b][0], cities[a][1] - cities[b][1]))),
    rows: cities.map((_, a) => ({ coefficients: edges.map((edge) => Number(edge.includes(a))), lower: 2, upper: 2 })),
    colUpper: edges.map(() => 1),
    integer: edges.map(() => true),
  };
  const inside = (group) => edges.map(([a, b]) => Number(group.includes(a) && group.includes(b)));
  const lazy = (values) => {
    let label = cities.map((_, a) => a);
    edges.forEach(([a, b], j) => {
      if (values[j] === 1) label = label.map((own) => (own === label[a] ? label[b] : own));
    });
    const groups = [...new Set(label)].map((own) => label.flatMap((other, a) => (other === own ? [a] : [])));
    const index = edges.map((_, j) => j);
    if (groups.length === 1) return [];
    return groups.map((group) => ({ index, value: inside(group), lower: -Infinity, upper: group.length - 1 }));
  };
  const upFront = () => {
    const groups = Array.from({ length: 2 ** count }, (_, bits) => [...cities.keys()].filter((a) => (bits >> a) & 1));
    const small = groups.filter(({ length }) => length > 2 && length <= count / 2);
    const rows = small.map((group) => ({ coefficients: inside(group), upper: group.length - 1 }));
    return createProblem({ ...description, rows: [...description.rows, ...rows] });
  };
  return { problem: createProblem(description), lazy, upFront };
}
