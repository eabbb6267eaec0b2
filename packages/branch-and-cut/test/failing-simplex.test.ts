import { readFileSync } from "node:fs";
import { readModel } from "@zerogap/formats";
import { Budget, checkFeasibility } from "@zerogap/model";
import { expect, test } from "vitest";
import { branchAndCut } from "../src/index.js";

test.each([
  ["assignments that the simplex cannot complete", "wide-range.lp", { seed: 219 }, 346.267951],
  ["a dual simplex that cycles", "cycling.lp", { seed: 705, techniques: { presolve: false } }, -1285.45633],
])("%s: the optimum is found all the same", (_, file, settings, optimum) => {
  const { problem } = readModel(readFileSync(new URL(file, import.meta.url)));
  const options = { ...settings, gap: 0, budget: new Budget({ work: 2e8 }) };
  const { status, objective, values } = branchAndCut(problem, options);
  expect(status).toBe("optimal");
  expect(objective).toBeCloseTo(optimum, 4);
  expect(checkFeasibility(problem, values)).toBeUndefined();
});
