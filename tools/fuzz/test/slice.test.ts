import { expect, test } from "vitest";
import { isLarger, SHAPES, shapeOf } from "../src/models/cases.js";
import { times } from "../src/models/dice.js";
import { type Finding, isFailure, runTrial } from "../src/running/trial.js";
import { kindOf, KINDS } from "../src/variants/kinds.js";

/** All tiny models of these seeds are solved, and the larger ones of the first few. */
const SEEDS = 700;
const LARGER_SEEDS = 70;
/** Of each twin, and of sequences of edits. */
const VARIANTS = 100;
const CLIQUE_MODELS = 20;

const isInSlice = (seed: number): boolean => seed < LARGER_SEEDS || !isLarger(seed);

function firstSeeds(count: number, qualifies: (seed: number) => boolean): number[] {
  const seeds: number[] = [];
  for (let seed = 0; seeds.length < count; seed++) if (qualifies(seed)) seeds.push(seed);
  return seeds;
}

function expectNoFailure(seeds: readonly number[]): Finding[] {
  const findings = seeds.map((seed) => ({ seed, ...runTrial(seed).finding }));
  expect(findings.filter(({ verdict }) => isFailure(verdict))).toEqual([]);
  return findings;
}

function expectRightAndOftenExact(seeds: readonly number[]): void {
  expect(expectNoFailure(seeds).filter(({ isExact }) => isExact).length).toBeGreaterThan(seeds.length / 3);
}

test.each(Object.keys(SHAPES).filter((shape) => shape !== "cliques"))("no answer on %s is wrong", (shape) => {
  const seeds = times(SEEDS, (seed) => seed).filter((seed) => shapeOf(seed) === shape && kindOf(seed) === "plain");
  expectRightAndOftenExact(seeds.filter(isInSlice));
});

test("no answer on cliques is wrong", () => {
  expectNoFailure(firstSeeds(CLIQUE_MODELS, (seed) => shapeOf(seed) === "cliques"));
});

test.each(KINDS.filter((kind) => kind !== "plain"))("no answer of the kind %s is wrong", (kind) => {
  expectRightAndOftenExact(firstSeeds(VARIANTS, (seed) => kindOf(seed) === kind && isInSlice(seed)));
});

test.each([
  ["a bound stays close to the optimum where costs of 1e11 cancel", [33078, 34352, 35156, 35399, 35671, 100774]],
  ["a node is branched on where huge costs hide the small ones from its LP", [108603, 109866, 110134, 111090]],
  ["presolve keeps a small cost that is left of two huge ones", [105388, 11717483]],
  ["a huge first solution does not coarsen clause learning", [11011576]],
  ["huge duals do not widen a tie", [1036139, 1127567, 1135147, 7112461]],
  ["a tiny reduced cost counts where its column has far to go", [7135937]],
  ["a rounded side takes its noisy coefficients along", [8060819, 9201691]],
  ["a small reduced cost counts all the way to a far bound", [9210930]],
  ["scaling does not turn a cost into noise", [9187619]],
  ["a doubleton equation does not magnify the rounding of its side", [8168264]],
  ["an assignment's rows keep the rounding of their fixed terms", [13488055]],
  ["a bound is not tightened by a rounding error alone", [13446844]],
  ["a ray is found although the feasible region is a single point", [14002156]],
  ["continuous columns end at their best although huge costs cancel", [20104261]],
  ["a column does not pay for the rounding of its rows", [13827547, 20118751]],
  ["lazy rows get their tolerance before they prove infeasibility", [1040224, 14597294]],
  ["an incumbent just above a step does not hide that step", [1051820]],
  ["an assignment's LP that cycles is given up", [1124233]],
  ["huge costs do not hide a cheap ray", [1159442, 14637156]],
  ["presolve does not bury a cost under a penalty", [2072602, 5041291]],
  ["an LP that pivots on the noise of huge costs comes to an end", [5033460]],
  ["so does one that pivots on the noise of huge values", [8106140, 31125020]],
  ["no column starts at a bound of exactly 1e9", [9156204]],
  ["postsolve keeps a slack away from a far side", [7040972, 9197833]],
  ["dual substitution allows for the rounding of a side", [9187405]],
  ["interior duals that have diverged prove nothing", [104188]],
])("%s", (_, seeds) => {
  expect(expectNoFailure(seeds).filter(({ verdict }) => verdict === "numerical")).toEqual([]);
});
