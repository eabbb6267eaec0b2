import { expect, test } from "vitest";
import { isLarger, SHAPES, shapeOf } from "../src/models/cases.js";
import { times } from "../src/models/dice.js";
import { isFailure, runTrial } from "../src/running/trial.js";

/** All tiny models of these seeds are solved, and the larger ones of the first few. */
const SEEDS = 400;
const LARGER_SEEDS = 40;

test.each(Object.keys(SHAPES))("no answer on %s is wrong", (shape) => {
  const seeds = times(SEEDS, (seed) => seed).filter(
    (seed) => shapeOf(seed) === shape && (seed < LARGER_SEEDS || !isLarger(seed)),
  );
  const findings = seeds.map((seed) => ({ seed, ...runTrial(seed).finding }));
  expect(findings.filter(({ verdict }) => isFailure(verdict))).toEqual([]);
  expect(findings.filter(({ isExact }) => isExact).length).toBeGreaterThan(seeds.length / 3);
});
