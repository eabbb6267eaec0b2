import type { Problem } from "@zerogap/model";
import { describe, expect, test } from "vitest";
import { columnUnits } from "../src/column-units.js";
import { cuttingLoop, worstViolation } from "./cutting-loop.js";
import { randomNetwork } from "./structured-problems.js";

const SEEDS = 40;

/** The same problem with its continuous columns, and the rows that have any, `factor` times as large. */
function inUnits(problem: Problem, factor: number): Problem {
  const { matrix, integer } = problem;
  const { start, index } = matrix;
  const ofColumn = Float64Array.from(integer, (flag) => (flag === 1 ? 1 : factor));
  const ofRow = new Float64Array(matrix.rows).fill(1);
  const value = matrix.value.slice();
  integer.forEach((flag, j) => flag || index.subarray(start[j], start[j + 1]).forEach((i) => (ofRow[i] = factor)));
  ofColumn.forEach((unit, j) => {
    for (let k = start[j]; k < start[j + 1]; k++) value[k] *= ofRow[index[k]] / unit;
  });
  return {
    ...problem,
    matrix: { ...matrix, value },
    cost: problem.cost.map((cost, j) => (cost * Math.max(1, factor)) / ofColumn[j]),
    rowLower: problem.rowLower.map((side, i) => side * ofRow[i]),
    rowUpper: problem.rowUpper.map((side, i) => side * ofRow[i]),
    colLower: problem.colLower.map((bound, j) => bound * ofColumn[j]),
    colUpper: problem.colUpper.map((bound, j) => bound * ofColumn[j]),
  };
}

describe.each([1e-4, 1e5, 1e7])("with flows multiplied by %d", (factor) => {
  test("cuts are valid, and raise the bound as far", () => {
    let usualGain = 0;
    let gain = 0;
    for (let seed = 0; seed < SEEDS; seed++) {
      const problem = randomNetwork(seed);
      const usual = cuttingLoop(problem, {}, 5, seed % 2 === 0);
      const { cuts, before, after } = cuttingLoop(inUnits(problem, factor), {}, 5, seed % 2 === 0);
      const inUsualUnits = cuts.map((cut) => {
        const value = cut.value.map((a, k) => (problem.integer[cut.index[k]] === 1 ? a : a * factor));
        const size = Math.max(...value.map(Math.abs));
        return { ...cut, value: value.map((a) => a / size), upper: cut.upper / size };
      });
      expect(worstViolation(problem, inUsualUnits), `seed ${seed}`).toBeLessThan(1e-7);
      usualGain += usual.after - usual.before;
      gain += (after - before) / Math.max(1, factor);
    }
    expect(gain).toBeGreaterThan(0.95 * usualGain);
  });
});

test("a problem in ordinary units is not scaled", () => {
  for (let seed = 0; seed < SEEDS; seed++) expect(columnUnits(randomNetwork(seed))).toBeUndefined();
});
