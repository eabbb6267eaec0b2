import assert from "node:assert/strict";
import { Budget, checkFeasibility, type Problem } from "@zerogap/model";
import fc from "fast-check";
import { type Bound, type ClauseLearningEngine, createEngine, type EngineOptions } from "../src/internal.js";
import { bestCompletion, type Point, toleranceOf } from "./oracle.js";

/** `EFFORT=20 npm test` draws twenty times as many cases. */
export function forSeeds(runs: number, check: (seed: number) => void): void {
  fc.assert(fc.property(fc.noBias(fc.noShrink(fc.nat())), check), { numRuns: runs * Number(process.env.EFFORT ?? 1) });
}

export interface Run {
  readonly problem: Problem;
  readonly engine: ClauseLearningEngine;
  readonly budget: Budget;
  readonly found: Point[];
}

/** An engine whose continuous columns the oracle completes, and the solutions that it finds. */
export function startRun(problem: Problem, options: EngineOptions = {}, budget = new Budget({ work: 2e9 })): Run {
  const found: Point[] = [];
  const engine = createEngine(problem, budget, {
    onSolution: (values, objective) => void found.push({ values, objective }),
    complete: (values) => {
      const point = bestCompletion(problem, values);
      return { values: point?.values, bound: point?.objective ?? Infinity };
    },
    ...options,
  });
  assert(engine, "the engine declines");
  return { problem, engine, budget, found };
}

export const meets = (values: Float64Array, { column, side, value }: Bound): boolean =>
  side === "lower" ? values[column] >= value : values[column] <= value;

/** What the engine says now is true of these feasible points. */
export function expectTruth({ problem, engine, found }: Run, points: readonly Point[]): void {
  for (const { values } of found) assert.equal(checkFeasibility(problem, values), undefined);
  const clauses = [...engine.globalBounds().map((bound) => [bound]), ...engine.takeClauses()];
  const { bound, cutoff } = engine;
  for (const { values, objective } of points) {
    const tolerance = toleranceOf(problem, objective);
    assert(bound <= objective + tolerance, `the bound ${bound} is above ${objective}`);
    if (objective >= cutoff - tolerance) continue;
    assert(
      clauses.every((clause) => clause.some((literal) => meets(values, literal))),
      "a point is cut off",
    );
  }
}

/** The engine has found and proved the best of these points, which are all that there are. */
export function expectOptimum(run: Run, points: readonly Point[]): void {
  expectTruth(run, points);
  assert.equal(run.engine.status, "proved");
  const [best, optimum] = [run.found.at(-1)?.objective ?? Infinity, points[0]?.objective ?? Infinity];
  assert(
    best === optimum || Math.abs(best - optimum) <= toleranceOf(run.problem, optimum),
    `${best} is not ${optimum}`,
  );
}
