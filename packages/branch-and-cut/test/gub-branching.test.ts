import { createProblem } from "@zerogap/model";
import { Random } from "@zerogap/model/internal";
import { afterEach, expect, test, vi } from "vitest";
import { GubBranching } from "../src/branching/gub-branching.js";
import { branchAndCut } from "../src/index.js";

const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));

afterEach(() => vi.restoreAllMocks());

/** Each plant takes one of its sizes, at a concave cost, and together they must meet two demands. */
function concaveCosts(seed, plants, sizes) {
  const random = new Random(seed);
  const [price, first, second] = times(3, () => times(plants, () => 1 + 4 * random.next()));
  const byColumn = (make) => times(plants * sizes, (j) => make(Math.floor(j / sizes), j % sizes));
  const cost = (p, size) => price[p] * Math.sqrt(size);
  const demands = [first, second].map((rate) => ({ rate, lower: 0.3 * sizes * rate.reduce((a, b) => a + b) }));
  const problem = createProblem({
    cost: byColumn(cost),
    colUpper: byColumn(() => 1),
    integer: byColumn(() => true),
    rows: [
      ...times(plants, (own) => ({ coefficients: byColumn((p) => Number(p === own)), lower: 1, upper: 1 })),
      ...demands.map(({ rate, lower }) => ({ coefficients: byColumn((p, size) => rate[p] * size), lower })),
    ],
  });
  const best = (chosen) => {
    if (chosen.length < plants) return Math.min(...times(sizes, (size) => best([...chosen, size])));
    const total = (term) => chosen.reduce((sum, size, p) => sum + term(p, size), 0);
    return demands.every(({ rate, lower }) => total((p, size) => rate[p] * size) >= lower) ? total(cost) : Infinity;
  };
  return { problem, optimum: () => best([]) };
}

const BARE = { presolve: false, cuts: false, heuristics: false, clauseLearning: false, decomposition: false };

test("a search that splits rows at every chance agrees with enumeration", () => {
  vi.spyOn(GubBranching.prototype, "beats").mockReturnValue(true);
  const splits = vi.spyOn(GubBranching.prototype, "split");
  for (let seed = 0; seed < 40; seed++) {
    const { problem, optimum } = concaveCosts(seed, 3, 24);
    const techniques = { ...BARE, nodePresolve: seed % 2 === 0, strongBranching: seed % 3 === 0 };
    expect(branchAndCut(problem, { gap: 0, techniques }).objective, `seed ${seed}`).toBeCloseTo(optimum(), 6);
  }
  expect(splits.mock.results.filter(({ value }) => value).length).toBeGreaterThan(20);
});

test("splits save nodes where the columns are points of a scale", () => {
  const nodes = (gubBranching) =>
    times(
      5,
      (seed) => branchAndCut(concaveCosts(seed, 8, 120).problem, { techniques: { ...BARE, gubBranching } }).nodes,
    ).reduce((a, b) => a + b);
  expect(nodes(true)).toBeLessThan(nodes(false) / 2);
});
