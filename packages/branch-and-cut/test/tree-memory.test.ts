import { checkFeasibility } from "@zerogap/model";
import { knapsacks } from "@zerogap/testing";
import { expect, test } from "vitest";
import { branchAndCut } from "../src/index.js";

const problem = knapsacks(1, 5, 26);

function solveWithin(memoryLimit) {
  let mostOpen = 0;
  const onProgress = ({ openNodes }) => (mostOpen = Math.max(mostOpen, openNodes));
  return { ...branchAndCut(problem, { gap: 0, memoryLimit, onProgress }), mostOpen };
}

const unlimited = solveWithin(Infinity);

test("near its memory limit the search dives, and still proves the optimum", () => {
  const { status, objective, mostOpen } = solveWithin(60_000);
  expect([status, objective]).toEqual(["optimal", unlimited.objective]);
  expect(mostOpen).toBeLessThan(unlimited.mostOpen / 2);
});

test("at the limit it stops, with its incumbent and a true bound", () => {
  const { status, values, bound } = solveWithin(2000);
  expect(status).toBe("memoryLimit");
  expect(checkFeasibility(problem, values)).toBeUndefined();
  expect(bound).toBeGreaterThanOrEqual(unlimited.objective);
});
