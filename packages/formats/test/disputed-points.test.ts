import { readModel } from "@zerogap/formats";
import type { Problem } from "@zerogap/model";
import { Simplex } from "@zerogap/simplex";
import { enumeratedOptimum } from "@zerogap/testing";
import { expect, test } from "vitest";
import { caseFile, refusal } from "./models.js";

/** Far above every optimum in the cases, so that a bound read wrongly as missing shows. */
const LARGEST_INTEGER = 100;

function solve(problem: Problem): { status: string; objective?: number } {
  if (problem.integer.includes(1)) {
    const colUpper = problem.colUpper.map((upper) => Math.min(upper, LARGEST_INTEGER));
    return { status: "optimal", objective: enumeratedOptimum({ ...problem, colUpper }) };
  }
  const simplex = new Simplex(problem);
  return { status: simplex.solve(), objective: simplex.objective };
}

const [, ...cases] = caseFile("expected.tsv")
  .toString()
  .trim()
  .split("\n")
  .map((line) => line.split("\t"));

test.each(cases)("%s: %s %s", (fileName, status, objective, warns) => {
  if (status === "error") return expect(refusal(caseFile(fileName), { fileName })).toMatch(/^[47]: /);
  const { problem, warnings } = readModel(caseFile(fileName), { fileName });
  const answer = solve(problem);
  expect(answer.status).toBe(status);
  if (status === "optimal") expect(answer.objective).toBeCloseTo(Number(objective), 9);
  expect(warnings.length > 0).toBe(warns === "yes");
});
