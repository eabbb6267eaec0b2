import { expect, test } from "vitest";
import { type Claim, contradiction, inconsistency, leansOnTolerance } from "../src/checks/claim-check.js";
import { pointFault } from "../src/checks/point-check.js";
import { NO_FACTS } from "../src/exact/facts.js";
import type { Draft, Term } from "../src/models/draft.js";
import { checkDeterminism } from "../src/repeats/determinism.js";
import { checkMemory } from "../src/repeats/memory.js";
import { Tally } from "../src/running/tally.js";
import { exactFacts, type Finding, judge } from "../src/running/trial.js";
import { watch } from "../src/running/watchdog.js";

/** The optimum is 7, at (2, 0.5). */
const draft: Draft = {
  sense: "maximize",
  offset: 0,
  columns: [
    { cost: 3, lower: 0, upper: 9, integer: true, planted: 0 },
    { cost: 2, lower: 0, upper: 9, integer: false, planted: 0 },
  ],
  rows: [
    {
      terms: [
        [0, 2],
        [1, 2],
      ],
      lower: -Infinity,
      upper: 5,
    },
  ],
  sets: [],
};
const facts = exactFacts(draft);
const optimalAt = (x: number, y: number): Claim => {
  const objective = 3 * x + 2 * y;
  return { status: "optimal", values: [x, y], objective, bound: objective, allowedGap: 1e-4 };
};
const answer = (claim: Claim) => ({ ...claim, nodes: 0, iterations: 0 });

test("a point is rejected for each kind of constraint", () => {
  expect(pointFault(draft, [2, 0.5000004])).toBeUndefined();
  expect(pointFault(draft, [2, 0.50001])).toContain("row r0");
  expect(pointFault(draft, [2, -2e-6])).toContain("outside");
  expect(pointFault(draft, [1 + 1e-9, 0])).toContain("kind");
  expect(pointFault(draft, [1, NaN])).toContain("kind");
  expect(pointFault({ ...draft, sets: [{ type: 1, columns: [0, 1] }] }, [1, 1e-9])).toContain("set s0");
  const semi = { ...draft, columns: [draft.columns[0], { ...draft.columns[1], lower: 2, semiContinuous: true }] };
  expect([pointFault(semi, [0, 0]), pointFault(semi, [0, 1])]).toEqual([undefined, "x1 = 1 is outside its bounds"]);
  const switched: Draft = { ...draft, rows: [{ ...draft.rows[0], indicator: { column: 0, value: 1 } }] };
  expect([pointFault(switched, [0, 9]), pointFault(switched, [1, 9])]).toEqual([undefined, "row r0 is missed by 15"]);
});

test("an answer must agree with itself", () => {
  expect(inconsistency(draft, optimalAt(2, 0.5))).toBeUndefined();
  expect(inconsistency(draft, { ...optimalAt(2, 0.5), objective: 7.001 })).toContain("the objective is 7");
  expect(inconsistency(draft, { ...optimalAt(2, 0.5), bound: 7.1 })).toContain("with bound");
  expect(inconsistency(draft, { ...optimalAt(2, 0.5), bound: 6.9 })).toContain("with bound");
  expect(inconsistency(draft, { ...optimalAt(2, 0.5), solutions: [{ objective: 9, values: [3, 0] }] })).toContain(
    "row",
  );
  expect(inconsistency(draft, { status: "optimal", allowedGap: 0 })).toContain("without a point");
});

test("exact facts refute each kind of wrong claim", () => {
  const refute = (claim: Claim): string | undefined => contradiction(draft, claim, facts);
  expect(refute(optimalAt(2, 0.5))).toBeUndefined();
  expect(refute({ ...optimalAt(2, 0.4999), bound: 7 })).toBeUndefined();
  expect(refute(optimalAt(2, 0.4999))).toContain("with bound");
  expect(refute(optimalAt(1, 1.5))).toBe("optimal at 6, but an exact point has 7");
  expect(refute({ status: "infeasible", allowedGap: 0 })).toContain("infeasible, but");
  expect(refute({ ...optimalAt(0, 0), status: "unbounded" })).toContain("nothing beats 7");
  expect(refute({ status: "nodeLimit", bound: 6.5, allowedGap: 0 })).toContain("with bound");
  expect(refute({ status: "nodeLimit", bound: Infinity, allowedGap: 0 })).toBeUndefined();
  expect(contradiction(draft, optimalAt(2, 0.5), { attained: -Infinity, floor: -Infinity })).toContain("unbounded");
  expect([7, 7.1].map((objective) => leansOnTolerance(draft, { ...optimalAt(2, 0.5), objective }, facts))).toEqual([
    false,
    true,
  ]);
});

test("another solver's opinion counts only if it holds exactly", () => {
  const verdict = (claim: Claim, status: string, values: number[]): string =>
    judge(draft, answer(claim), NO_FACTS, [{ status, values }]).verdict;
  expect(verdict(optimalAt(1, 1.5), "optimal", [2.0000001, 0.4999999])).toBe("wrong");
  expect(verdict({ status: "infeasible", allowedGap: 0 }, "planted", [0, 0])).toBe("wrong");
  expect(verdict({ ...optimalAt(0, 0), status: "unbounded" }, "optimal", [2, 0.5])).toBe("wrong");
  expect(verdict(optimalAt(2, 0.5), "optimal", [3, 0])).toBe("right");
  expect(verdict(optimalAt(2, 0.5), "unbounded", [0, 0])).toBe("right");
});

test("an error that rounding the data to doubles explains is counted apart", () => {
  const [x, y] = draft.columns;
  const columns = [
    { ...x, cost: 0 },
    { ...y, cost: -1 },
  ];
  const touchy: Draft = {
    ...draft,
    columns,
    rows: [
      {
        terms: [
          [0, 1e8],
          [1, 1e-4],
        ],
        lower: 100000000.0002,
        upper: 100000000.0002,
      },
    ],
  };
  const verdictAt = (value: number): string => {
    const claim = { status: "optimal", values: [1, value], objective: -value, allowedGap: 0 };
    return judge(touchy, answer(claim), exactFacts(touchy), []).verdict;
  };
  expect([2, 2.0001, 2.001].map(verdictAt)).toEqual(["right", "illPosed", "wrong"]);
});

test("also where a degenerate basis hides it", () => {
  const x = { cost: 7, lower: 0, upper: 21, integer: false, planted: 21 };
  const side = 23000000.0021;
  const row = {
    terms: [
      [0, 0.0001],
      [1, 23e6],
    ] as Term[],
    lower: side,
    upper: side,
  };
  const touchy: Draft = { ...draft, offset: -150, columns: [x, draft.columns[0]], rows: [row] };
  const given = (side - 23e6) / 0.0001;
  const verdictAt = (value: number): string => {
    const claim = { status: "optimal", values: [value, 1], objective: 7 * value - 147, allowedGap: 0 };
    return judge(touchy, answer(claim), { attained: 0, floor: 0 }, []).verdict;
  };
  expect([given, 20.99].map(verdictAt)).toEqual(["illPosed", "wrong"]);
});

test("a crash or a hang fails the run", () => {
  const stopped = (status: string): Finding => judge(draft, answer({ status, allowedGap: 0 }), facts, []);
  const findings = [judge(draft, new Error("no"), facts, []), stopped("workLimit"), stopped("numericalFailure")];
  const fails = findings.map((finding) => {
    const tally = new Tally();
    tally.add("mixed", finding);
    return tally.hasFailure;
  });
  expect(findings.map(({ verdict }) => verdict)).toEqual(["crash", "hang", "numerical"]);
  expect(fails).toEqual([true, true, false]);
});

test("the watchdog ends a seed that never returns, and goes on", async () => {
  const script = `import { parentPort, workerData } from "node:worker_threads";
    for (const seed of workerData) { while (seed === 1); parentPort.postMessage({ verdict: "right" }); }`;
  const verdicts: string[] = [];
  const url = new URL(`data:text/javascript,${encodeURIComponent(script)}`);
  await watch(url, [0, 1, 2], 2, (_, { verdict }) => verdicts.push(verdict));
  expect(verdicts).toEqual(["right", "hang", "right"]);
});

test("a seed on which only the peer hangs is judged without it", async () => {
  const script = `import { parentPort, workerData } from "node:worker_threads";
    for (const seed of workerData) {
      while (seed === 1 && process.argv.at(-1) !== "1");
      parentPort.postMessage({ verdict: "right" });
    }`;
  const verdicts: string[] = [];
  const url = new URL(`data:text/javascript,${encodeURIComponent(script)}`);
  await watch(url, [0, 1, 2], 2, (_, { verdict }) => verdicts.push(verdict));
  expect(verdicts).toEqual(["right", "right", "right"]);
});

test("a solve that does not repeat is noticed", async () => {
  let calls = 0;
  const steady = { name: "steady", solve: () => ({ status: "optimal", nodes: 1, iterations: 1, values: [1] }) };
  const drifting = { name: "drifting", solve: () => ({ ...steady.solve(), values: [1 + ++calls * Number.EPSILON] }) };
  const lines: string[] = [];
  expect(await checkDeterminism([steady, drifting], (line) => lines.push(line))).toBe(false);
  expect(lines.at(-1)).toContain("2 models: 1 differ");
});

test("a leak is noticed", () => {
  const kept: Float64Array[] = [];
  const lines: string[] = [];
  expect(
    checkMemory(
      10,
      () => kept.push(new Float64Array(1e5)),
      (line) => lines.push(line),
    ),
  ).toBe(false);
  expect(lines.at(-1)).toContain("arrayBuffers");
});
