import { readFileSync } from "node:fs";
import { Random } from "@zerogap/model/internal";
import { checkExactly, createProblem, OptionError, readModel, solve } from "@zerogap/solver";
import { hasShared, sharedPath } from "@zerogap/testing";
import { expect, test } from "vitest";

test("the solver's answers to random LPs with integer coefficients hold exactly", () => {
  const random = new Random(1);
  const claims = new Set<string>();
  for (let run = 0; run < 200; run++) {
    const numbers = (length: number) => Array.from({ length }, () => random.integer(-9, 9));
    const cost = numbers(random.integer(1, 9));
    const rows = numbers(random.integer(0, 7)).map((upper) => ({ coefficients: numbers(cost.length), upper }));
    const problem = createProblem({ sense: run % 2 ? "maximize" : "minimize", cost, rows });
    const result = solve(problem);
    const { claim, violations, objective } = checkExactly(problem, result);
    claims.add(claim);
    expect(claim).toBe(result.status);
    // An unbounded LP's point is checked as the doubles that it is.
    expect(
      violations.filter(({ kind, amount }) => claim !== "unbounded" || kind === "certificate" || amount > 1e-9),
    ).toEqual([]);
    if (claim === "optimal") expect(objective).toBeCloseTo(result.objective, 6);
  }
  expect(claims.size).toBe(3);
});

test.skipIf(!hasShared)("the exact objective of a Netlib LP is the published one", () => {
  const { problem } = readModel(readFileSync(sharedPath("corpus/netlib/bandm.mps.gz")));
  expect(checkExactly(problem, solve(problem)).objective).toBeCloseTo(-158.62801845, 8);
});

test("a bad time limit is an OptionError", () => {
  expect(() => checkExactly(createProblem({ cost: [1] }), { values: [0] }, { timeLimit: -1 })).toThrow(OptionError);
});
