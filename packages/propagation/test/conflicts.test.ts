import { checkFeasibility, createProblem, objectiveValue, type Problem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { feasiblePoints } from "@zerogap/testing";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Domain, probe, Side } from "../src/index.js";
import { ConflictAnalysis } from "../src/internal.js";
import { combinatorialProblem } from "./binary-problems.js";

/** Depth-first search that learns from each failure. `prune` may reject a node too. */
function search(domain: Domain, analysis: ConflictAnalysis, atLeaf: () => void, prune = () => false): void {
  if (!domain.propagate()) return analysis.analyseFailure();
  if (prune()) return;
  const j = domain.lower.findIndex((lower, column) => lower < domain.upper[column]);
  if (j < 0) return atLeaf();
  const mark = domain.mark();
  const value = domain.lower[j];
  for (const side of [Side.lower, Side.upper]) {
    if (domain.decide(j, side, value + side)) search(domain, analysis, atLeaf, prune);
    domain.backtrack(mark);
  }
}

function countSolutions(problem: Problem, domain: Domain, analysis: ConflictAnalysis, prune?: () => boolean): number {
  let count = 0;
  search(domain, analysis, () => (count += checkFeasibility(problem, domain.lower) ? 0 : 1), prune);
  return count;
}

test("a learning search finds every solution, after random dives have filled the pool", () => {
  let learnt = 0;
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const problem = combinatorialProblem(seed);
      const domain = new Domain(problem);
      const analysis = new ConflictAnalysis(domain);
      const random = new Random(seed);
      if (seed % 2 === 0) probe(domain);
      for (let dive = 0; dive < 20; dive++) {
        for (const j of random.permutation(domain.lower.length)) {
          const value = random.integer(domain.lower[j], domain.upper[j]);
          const side = random.next() < 0.5 ? Side.lower : Side.upper;
          if (random.next() < 0.3) domain.deduce(j, side, value);
          else if (!(domain.decide(j, side, value) && domain.propagate())) break;
        }
        analysis.analyseFailure();
        domain.backtrack(0);
      }
      learnt += analysis.learntConflicts;
      expect(countSolutions(problem, domain, analysis)).toBe(feasiblePoints(problem).length);
    }),
    { numRuns: 150 },
  );
  expect(learnt).toBeGreaterThan(100);
});

test("with a falling cutoff and continuous columns, the known optimum is never cut off", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const whole = combinatorialProblem(seed);
      const points = feasiblePoints(whole).sort((a, b) => objectiveValue(whole, b) - objectiveValue(whole, a));
      fc.pre(points.length > 0);
      const random = new Random(seed);
      const problem = { ...whole, integer: whole.integer.map(() => (random.next() < 0.7 ? 1 : 0)) };
      const domain = new Domain(problem, { knownSolution: points[points.length - 1] });
      const analysis = new ConflictAnalysis(domain);
      for (let dive = 0; dive < 30; dive++) {
        domain.setCutoff(objectiveValue(whole, points[Math.floor(((dive + 1) / 30) * (points.length - 1))]));
        for (const j of random.permutation(domain.lower.length)) {
          if (!(domain.fix(j, random.next() < 0.5 ? domain.lower[j] : domain.upper[j]) && domain.propagate())) break;
        }
        analysis.analyseFailure();
        domain.backtrack(0);
        expect(domain.propagate()).toBe(true);
      }
    }),
  );
});

test("proof rows and conflicts stay valid while their pools overflow", () => {
  const columns = 19;
  const random = new Random(5);
  const weights = Array.from({ length: columns }, () => random.integer(300, 900));
  const target = weights.reduce((sum, weight, j) => sum + (j % 2) * weight, 0);
  const ones = weights.map(() => 1);
  const rows = [{ coefficients: weights, lower: target }];
  const problem = createProblem({ cost: weights, rows, colUpper: ones, integer: ones.map(Boolean) });
  const domain = new Domain(problem);
  const analysis = new ConflictAnalysis(domain);
  const prune = (): boolean => {
    if (objectiveValue(problem, domain.lower) <= target) return false;
    // Each is a different weakening of weights' x <= target.
    const weakened = weights.map((weight, j) => (domain.lower[j] === 1 || random.next() < 0.1 ? weight : 0));
    analysis.analyseProof([...weights.keys()], weakened, columns, target);
    return true;
  };
  const ways = new Array<number>(target + 1).fill(0).fill(1, 0, 1);
  for (const weight of weights) for (let sum = target; sum >= weight; sum--) ways[sum] += ways[sum - weight];
  expect(countSolutions(problem, domain, analysis, prune)).toBe(ways[target]);
  expect(analysis.learntRows).toBeGreaterThan(200);
  expect(analysis.learntConflicts).toBeGreaterThan(2 * domain.conflicts.count);
});

test("the conflict is the unique implication point, without the decisions that played no part", () => {
  const rows = [
    { coefficients: [0, 1, -1, 0, 0, 0], upper: 0 },
    { coefficients: [0, 0, 1, -1, 0, 1], upper: 1 },
    { coefficients: [0, 0, 1, 0, -1, 0], upper: 0 },
    { coefficients: [0, 0, 0, 1, 1, 0], upper: 1 },
  ];
  const ones = [1, 1, 1, 1, 1, 1];
  const domain = new Domain(createProblem({ cost: ones, rows, colUpper: ones, integer: ones.map(Boolean) }));
  const analysis = new ConflictAnalysis(domain);
  expect([5, 0, 1].map((j) => domain.fix(j, 1) && domain.propagate())).toEqual([true, true, false]);
  analysis.analyseFailure();
  domain.backtrack(0);
  domain.fix(5, 1);
  domain.propagate();
  expect([...domain.upper]).toEqual([1, 0, 0, 1, 1, 1]);
  expect(analysis.score(2, Side.lower)).toBeGreaterThan(analysis.meanScore);
  expect(analysis.score(0, Side.lower)).toBe(0);
});

test("a proof row that the bounds do not violate teaches nothing, and a false one trips the known solution", () => {
  const problem = createProblem({ cost: [1, 1], colUpper: [1, 1], integer: [true, true] });
  const domain = new Domain(problem, { knownSolution: [1, 1] });
  const analysis = new ConflictAnalysis(domain);
  domain.fix(0, 1);
  analysis.analyseProof([0, 1], [1, 1], 2, 1);
  expect(analysis.learntConflicts + analysis.learntRows).toBe(0);
  domain.fix(1, 1);
  expect(() => analysis.analyseProof([0, 1], [1, 1], 2, 1)).toThrow("proof row");
});
