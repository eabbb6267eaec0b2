import { readFileSync } from "node:fs";
import { readModel } from "@zerogap/formats";
import { Budget } from "@zerogap/model";
import { expect, test } from "vitest";
import { branchAndCut } from "../src/index.js";

test("assignments that the simplex cannot complete do not hold the search up", () => {
  const { problem } = readModel(readFileSync(new URL("wide-range.lp", import.meta.url)));
  const { status } = branchAndCut(problem, { seed: 219, nodeLimit: 1000, budget: new Budget({ work: 2e8 }) });
  expect(status).not.toBe("workLimit");
});

test("a dual simplex that goes round in circles hands over", () => {
  const { problem } = readModel(readFileSync(new URL("circling.lp", import.meta.url)));
  const options = { seed: 705, techniques: { presolve: false }, nodeLimit: 100, budget: new Budget({ work: 2e8 }) };
  expect(branchAndCut(problem, options).status).not.toBe("workLimit");
});
