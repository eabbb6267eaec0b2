/**
 * Small models with up to two integers and one continuous variable, judged without the solver. The integers are
 * enumerated. What is left is convex and piecewise linear in the continuous variable, so a breakpoint is optimal.
 */
import { Random } from "@zerogap/model/internal";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createProblem, findConflict, leastRelaxation, type Limit, Model, solve, sum } from "../src/index.js";

/** Beyond what any optimum or feasible subset of these models needs. */
const REACH = 45;
const WEIGHTS = [1, 1, 2, 5, Infinity];

function randomModel(seed: number): Model {
  const random = new Random(seed);
  const pick = <T>(choices: readonly T[]): T => choices[random.integer(0, choices.length - 1)];
  const model = new Model();
  const binaries = [];
  for (let j = random.integer(0, 2); j > 0; j--) {
    const withinUnit = { lower: pick([0, 0, 0, 0.3, 1]), upper: pick([0, 0.7, 1, 1, 1]) };
    const anywhere = { lower: random.integer(-6, 6) / 3, upper: random.integer(-3, 9) / 3 };
    if (random.next() < 0.4) binaries.push(model.binary(`x${j}`, withinUnit));
    else model.integer(`x${j}`, pick([withinUnit, anywhere]));
  }
  model.continuous("y", { lower: pick([-Infinity, -1, 0, 0.7]), upper: pick([0.1, 2, Infinity]) });
  for (let i = random.integer(1, 3); i > 0; i--) {
    const terms = sum(model.variables, (variable) => variable.times(pick([-3, -1, 0, 1, 3])));
    const [lower, upper] = [random.integer(-30, 30) / 10, random.integer(-20, 40) / 10];
    const condition = pick([terms.atLeast(lower), terms.atMost(upper), terms.between(lower, upper)]);
    const hasIndicator = binaries.length > 0 && random.next() < 0.4;
    model.add(`r${i}`, condition, hasIndicator ? { [pick(["when", "unless"])]: pick(binaries) } : undefined);
  }
  return model;
}

function oracleFor(model: Model, binary: boolean[]) {
  const { matrix, indicators = [], rowLower, rowUpper, colLower, colUpper } = model.toProblem();
  const last = matrix.columns - 1;
  const rows = Array.from(rowLower, () => new Array<number>(matrix.columns).fill(0));
  for (let j = 0; j <= last; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) rows[matrix.index[k]][j] = matrix.value[k];
  }
  const sides = (kind: string, side: string, values: Float64Array) =>
    Array.from(values, (value, index) => ({ kind, side, index, value }) as Limit).filter(({ value }) =>
      isFinite(value),
    );
  const limits = [
    ...sides("row", "lower", rowLower),
    ...sides("row", "upper", rowUpper),
    ...sides("bound", "lower", colLower),
    ...sides("bound", "upper", colUpper),
  ];
  let points: number[][] = [[]];
  for (let j = 0; j < last; j++) {
    const range = binary[j] ? [0, 1] : Array.from({ length: 2 * REACH + 1 }, (_, k) => k - REACH);
    points = points.flatMap((point) => range.map((value) => [...point, value]));
  }
  /** Each limit that applies at these integers, as slope * y + constant <= 0. */
  const inequalities = (chosen: readonly Limit[], point: number[]) =>
    chosen
      .filter(
        ({ kind, index }) =>
          kind === "bound" || indicators.every((on) => on.row !== index || point[on.column] === on.value),
      )
      .map((limit) => {
        const entry = (j: number) => (limit.kind === "row" ? rows[limit.index][j] : Number(j === limit.index));
        const sign = limit.side === "lower" ? -1 : 1;
        const fixed = point.reduce((total, value, j) => total + value * entry(j), 0);
        return { limit, slope: sign * entry(last), constant: sign * (fixed - limit.value) };
      });
  const leastTotal = (chosen: readonly Limit[], weight: (limit: Limit) => number): number => {
    let least = Infinity;
    for (const point of points) {
      const lines = inequalities(chosen, point);
      for (const breakpoint of [{ slope: 1, constant: 0 }, ...lines.filter(({ slope }) => slope !== 0)]) {
        let total = 0;
        for (const { limit, slope, constant } of lines) {
          const excess = constant - (slope * breakpoint.constant) / breakpoint.slope;
          if (excess > 1e-9) total += weight(limit) * excess;
        }
        least = Math.min(least, total);
      }
      if (least === 0) break;
    }
    return least;
  };
  return { limits, leastTotal, isFeasible: (chosen: readonly Limit[]) => leastTotal(chosen, () => 1) === 0 };
}

describe.each(["Model", "Problem"])("given a %s", (form) => {
  function drawn(seed: number) {
    const model = randomModel(seed);
    const problem = model.toProblem();
    const binary = model.variables.map(({ kind, lower, upper }, j) => {
      if (form === "Model") return kind === "binary";
      return (lower === 0 && upper === 1) || (problem.indicators ?? []).some(({ column }) => column === j);
    });
    return { model, problem, subject: form === "Model" ? model : problem, oracle: oracleFor(model, binary) };
  }

  test("a relaxation is the cheapest, and applying it makes the model feasible", () => {
    let relaxations = 0;
    const property = fc.property(fc.nat(), fc.boolean(), (seed, isWeighted) => {
      const { problem, subject, oracle } = drawn(seed);
      const weight = ({ kind, side, index }: Limit) =>
        isWeighted ? WEIGHTS[(seed + 2 * index + kind.length + Number(side === "lower")) % WEIGHTS.length] : 1;
      const least = oracle.leastTotal(oracle.limits, weight);
      const { status, changes, total } = leastRelaxation(subject, { weight });
      expect(status).toBe(least === Infinity ? "infeasible" : "optimal");
      if (!changes) return;
      expect(total).toBeCloseTo(least, 5);
      expect(changes.length > 0).toBe(least > 0);
      relaxations += Number(least > 0);
      for (const { kind, side, index, relaxed } of changes) {
        problem[`${kind === "row" ? "row" : "col"}${side === "lower" ? "Lower" : "Upper"}`][index] = relaxed;
        if (kind === "bound" && problem.integer[index]) expect(relaxed).toBe(Math.round(relaxed));
      }
      expect(solve(problem).status).toBe("optimal");
    });
    fc.assert(property, { numRuns: 200 });
    expect(relaxations).toBeGreaterThan(80);
  });

  test("a conflict is infeasible, and feasible without any one of its limits", () => {
    let irreducibles = 0;
    const property = fc.property(fc.nat(), (seed) => {
      const { subject, oracle } = drawn(seed);
      const { status, limits, irreducible } = findConflict(subject);
      expect(status).toBe(oracle.isFeasible(oracle.limits) ? "feasible" : "infeasible");
      if (status === "feasible") return;
      expect(oracle.isFeasible(limits)).toBe(false);
      if (!irreducible) return;
      irreducibles++;
      limits.forEach((_, k) => expect(oracle.isFeasible(limits.toSpliced(k, 1))).toBe(true));
    });
    fc.assert(property, { numRuns: 200 });
    expect(irreducibles).toBeGreaterThan(100);
  });
});

test.each([1e-15, 1e-12, 1e-8])("limits that cross by %f end uncrossed", (overlap) => {
  const model = new Model();
  const x = model.continuous("x", { lower: 1 + overlap, upper: 1 });
  const row = model.add(
    "r",
    model
      .continuous("y")
      .times(3)
      .between(1 + overlap, 1),
  );
  for (const { kind, side, relaxed } of leastRelaxation(model).changes) {
    (kind === "row" ? row : x).setBounds({ [side]: relaxed });
  }
  expect(x.lower).toBeLessThanOrEqual(x.upper);
  expect(row.lower).toBeLessThanOrEqual(row.upper);
  expect(solve(model).status).toBe("optimal");
});

test("in a Problem, a column fixed at 0 is a general integer unless it is an indicator", () => {
  const rows = [{ coefficients: [10], lower: 30 }, { coefficients: [0] }];
  const problem = createProblem({ cost: [0], rows, colUpper: [0], integer: [true] });
  expect(leastRelaxation(problem).total).toBe(3);
  expect(leastRelaxation({ ...problem, indicators: [{ row: 1, column: 0, value: 1 }] }).total).toBe(21);
});
