import { expect, test } from "vitest";
import type { Claim } from "../src/checks/claim-check.js";
import { pointFault } from "../src/checks/point-check.js";
import { enumerate } from "../src/exact/enumeration.js";
import { evaluateExactly, floorOfBounds } from "../src/exact/evaluation.js";
import { isComplete, NO_FACTS } from "../src/exact/facts.js";
import { type Case, generateCase, isLarger, shapeOf } from "../src/models/cases.js";
import { Dice, times } from "../src/models/dice.js";
import { type Draft, isLp, type Term } from "../src/models/draft.js";
import { plantedOpinion } from "../src/oracles/opinion.js";
import { shrink } from "../src/running/shrink.js";
import { solveSequence, type Stage } from "../src/running/solve-sequence.js";
import { exactFacts, judge, judgeSequence } from "../src/running/trial.js";
import { withCancellingBlocks } from "../src/variants/cancelling-blocks.js";
import { type Edit, EditedDraft } from "../src/variants/edits.js";
import { withFarBounds } from "../src/variants/far-bounds.js";
import { fromUnits, inUnits, type ObjectiveUnits, SAME_UNITS } from "../src/variants/objective-units.js";
import { withPenalties } from "../src/variants/penalties.js";

/** The optimum is 9, at (0, 1, 1). The next best is 8. */
const knapsack: Draft = {
  sense: "maximize",
  offset: 0,
  columns: [8, 5, 4].map((cost) => ({ cost, lower: 0, upper: 1, integer: true, planted: 0 })),
  rows: [{ terms: [9, 4, 5].map((weight, j): Term => [j, weight]), lower: -Infinity, upper: 9 }],
  sets: [],
};
const BEST = [0, 1, 1];
const SECOND = [1, 0, 0];
/** Maximise an integer from 0 up. */
const ray: Draft = { ...knapsack, columns: [{ ...knapsack.columns[0], cost: 1, upper: Infinity }], rows: [] };
const SOLVE: Edit = { kind: "solve" };

const optimal = (values: number[], objective: number, bound = objective, allowedGap = 0): Claim => ({
  status: "optimal",
  values,
  objective,
  bound,
  allowedGap,
});
const answer = (claim: Claim) => ({ ...claim, nodes: 0, iterations: 0 });
const verdictOn = (draft: Draft, claim: Claim): string => judge(draft, answer(claim), exactFacts(draft), []).verdict;
const verdictIn = (units: Partial<ObjectiveUnits>, claim: Claim): string =>
  verdictOn(knapsack, fromUnits(knapsack, { ...SAME_UNITS, ...units }, claim));

test("an integer's bounds hold exactly", () => {
  const within = (integer: boolean): Draft => ({ ...ray, columns: [{ ...ray.columns[0], upper: 2e6, integer }] });
  expect(pointFault(within(true), [2000001])).toContain("outside");
  expect(pointFault(within(false), [2000001])).toBeUndefined();
});

test("a far bound ends a ray, and the optimum lies on it", () => {
  const draft = times(20, (seed) => withFarBounds(ray, new Dice(seed))).find(
    ({ columns }) => columns[0].upper < Infinity,
  ) as Draft;
  const far = draft.columns[0].upper;
  expect(far).toBeGreaterThanOrEqual(1e9);
  expect(verdictOn(draft, optimal([far], far))).toBe("right");
  expect(verdictOn(draft, optimal([0], 0))).toBe("wrong");
  expect(verdictOn(draft, { status: "infeasible", allowedGap: 0 })).toBe("wrong");
  expect(verdictOn(draft, { ...optimal([0], 0), status: "unbounded" })).toBe("wrong");
});

test("bounds refute unboundedness in a model too large to solve exactly", () => {
  const wide: Draft = { ...ray, columns: times(100, () => ({ ...ray.columns[0], upper: 1e18 })) };
  const origin = times(100, () => 0);
  expect(verdictOn(wide, { ...optimal(origin, 0), status: "unbounded" })).toBe("wrong");
  expect(floorOfBounds(ray)).toBe(-Infinity);
});

test("scaled costs are judged in the original units", () => {
  expect(inUnits(knapsack, { ...SAME_UNITS, factor: 1e-9 }).columns[0].cost).toBe(8e-9);
  for (const factor of [1e-9, 1e9]) {
    expect(verdictIn({ factor }, optimal(BEST, 9 * factor))).toBe("right");
    expect(verdictIn({ factor }, optimal(SECOND, 8 * factor))).toBe("wrong");
    expect(verdictIn({ factor }, optimal(SECOND, 9 * factor))).toBe("wrong");
  }
});

test("a constant excuses its own rounding, and nothing else", () => {
  const constant = 1e12;
  const ulp = 2 ** -13;
  const verdictAt = (values: number[], objective: number, bound: number, gap = 0): string =>
    verdictIn({ constant }, optimal(values, constant + objective, constant + bound, gap));
  expect(verdictAt(BEST, 9 + ulp, 9 - ulp)).toBe("right");
  expect(verdictAt(BEST, 9.01, 9)).toBe("wrong");
  expect(verdictAt(BEST, 9, 8.99)).toBe("wrong");
  expect(verdictAt(SECOND, 8, 9, 1e-4)).toBe("wrong");
  expect(verdictAt(SECOND, 8, 9, 0.2)).toBe("right");
});

test("the gap is a share of the objective without the model's own constant too", () => {
  expect(verdictOn({ ...knapsack, offset: 1e4 }, optimal(SECOND, 10008, 10009, 1e-3))).toBe("wrong");
});

test("cancelling blocks add a small amount to the optimum, which the extended point attains", () => {
  for (const seed of times(20, (k) => k)) {
    const { draft, cancelling, extend } = withCancellingBlocks(knapsack, new Dice(seed));
    const verdictAt = (values: number[]): string => {
      const objective = -evaluateExactly(draft, values).attained;
      expect(Math.abs(objective)).toBeLessThan(1000);
      return verdictOn(draft, fromUnits(draft, { ...SAME_UNITS, cancelling }, optimal(values, objective)));
    };
    expect([BEST, SECOND].map(extend).map(verdictAt)).toEqual(["right", "wrong"]);
  }
});

test("cancelling blocks keep an LP an LP, and keep a model's status", () => {
  const statusOf = (attained: number): number => (Number.isFinite(attained) ? 0 : attained);
  for (const seed of times(60, (k) => k).filter((each) => !isLarger(each))) {
    const { draft } = generateCase(seed);
    const blocks = withCancellingBlocks(draft, new Dice(seed)).draft;
    const [own, other] = [draft, blocks].map(exactFacts);
    expect(isLp(blocks)).toBe(isLp(draft));
    if (isComplete(own) && isComplete(other)) expect(statusOf(other.attained)).toBe(statusOf(own.attained));
  }
});

test("a penalty too high to pay leaves the optimum as it was, and hides no worse answer", () => {
  const twins = times(20, (seed) => withPenalties(knapsack, new Dice(seed)).draft);
  expect(twins.some((draft) => draft.columns.length === 4)).toBe(true);
  for (const draft of twins) {
    const verdictAt = (values: number[], objective: number): string => {
      const point = draft.columns.map((_, j) => values[j] ?? 0);
      return verdictOn(draft, optimal(point, objective));
    };
    expect([verdictAt(BEST, 9), verdictAt(SECOND, 8)]).toEqual(["right", "wrong"]);
  }
});

test("one point's exact facts agree with enumeration", () => {
  for (const bits of times(8, (k) => k)) {
    const point = times(3, (j) => (bits >> j) & 1);
    const columns = knapsack.columns.map((column, j) => ({ ...column, lower: point[j], upper: point[j] }));
    expect(evaluateExactly(knapsack, point).attained + 0).toBe(enumerate({ ...knapsack, columns }).attained + 0);
  }
});

test("a model of cliques has its planted solution, which refutes wrong claims", () => {
  const seeds = times(1000, (seed) => seed).filter((seed) => shapeOf(seed) === "cliques");
  expect(seeds.length).toBeGreaterThan(5);
  for (const { draft } of seeds.map(generateCase)) {
    const planted = draft.columns.map((column) => column.planted);
    const { attained } = evaluateExactly(draft, planted);
    const verdict = (claim: Omit<Claim, "allowedGap">): string =>
      judge(draft, answer({ ...claim, allowedGap: 0 }), NO_FACTS, [plantedOpinion(draft)]).verdict;
    expect(verdict({ status: "infeasible" })).toBe("wrong");
    expect(verdict({ status: "cutShort", bound: attained + 1 })).toBe("wrong");
    expect(verdict({ status: "cutShort", bound: attained })).toBe("unfinished");
  }
});

test("each kind of edit reaches the Model", () => {
  const draft: Draft = { ...knapsack, rows: [...knapsack.rows, { terms: [[1, 1]], lower: -Infinity, upper: 0 }] };
  const steps: [Edit, number][] = [
    [SOLVE, 9],
    [{ kind: "add", row: 1 }, 8],
    [{ kind: "sides", row: 0, lower: -Infinity, upper: 14 }, 12],
    [{ kind: "coefficient", row: 0, column: 2, value: 6 }, 8],
    [{ kind: "remove", row: 0 }, 12],
    [{ kind: "bounds", column: 0, lower: 1, upper: 2 }, 20],
    [{ kind: "cost", column: 2, value: -1 }, 16],
    [{ kind: "sense", sense: "minimize" }, 7],
  ];
  const subject: Case = { draft, options: {}, edits: steps.flatMap(([edit], k) => (k > 0 ? [edit, SOLVE] : [edit])) };
  expect(solveSequence(subject).map((stage) => stage.answer.objective)).toEqual(steps.map(([, optimum]) => optimum));
  expect(judgeSequence(subject).verdict).toBe("right");
});

test("an answer that an edit has made stale is wrong, and its sequence shrinks", () => {
  const edits: Edit[] = [
    SOLVE,
    { kind: "cost", column: 0, value: 8 },
    { kind: "bounds", column: 2, lower: 0, upper: 0 },
    SOLVE,
  ];
  const repeatingFirstAnswer = (subject: Case): Stage[] =>
    solveSequence(subject).map(({ draft }, _, [first]) => ({ draft, answer: first.answer }));
  const detailOf = (subject: Case): string => judgeSequence(subject, repeatingFirstAnswer).detail;
  const subject: Case = { draft: knapsack, options: {}, edits };
  expect(detailOf(subject)).toBe("solve 2: x2 = 1 is outside its bounds");
  const smallest = shrink(subject, (each) => detailOf(each).includes("outside"));
  expect(smallest.draft.columns).toHaveLength(1);
  expect(smallest.edits).toEqual([SOLVE, { kind: "bounds", column: 0, lower: 0, upper: 0 }, SOLVE]);
});

test("a row is absent until an edit adds it", () => {
  const add: Edit = { kind: "add", row: 0 };
  const state = new EditedDraft(knapsack, [add]);
  expect(pointFault(state.snapshot(), [1, 1, 1])).toBeUndefined();
  state.apply(add);
  expect(pointFault(state.snapshot(), [1, 1, 1])).toContain("row r0");
});
