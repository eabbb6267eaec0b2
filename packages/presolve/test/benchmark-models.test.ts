import { readFileSync } from "node:fs";
import { readModel } from "@zerogap/formats";
import { Simplex } from "@zerogap/simplex";
import { hasShared, sharedPath } from "@zerogap/testing";
import { expect, test } from "vitest";
import { presolve } from "../src/index.js";
import { assertOptimal, solutionOf } from "./verification.js";

test.skipIf(!hasShared).each(["agg", "bandm", "bore3d", "finnis", "recipe", "shell"])(
  "%s shrinks, and its restored basis needs no pivot",
  (name) => {
    const { problem } = readModel(readFileSync(sharedPath(`corpus/netlib/${name}.mps.gz`)));
    const result = presolve(problem);
    if (result.status !== "reduced") throw new Error(result.status);
    expect(result.statistics.rowsRemoved).toBeGreaterThan(problem.matrix.rows / 4);
    const reduced = new Simplex(result.problem);
    expect(reduced.solve()).toBe("optimal");
    const solution = result.postsolve.solution(solutionOf(reduced));
    assertOptimal(problem, solution);
    const original = new Simplex(problem);
    if (solution.basis) original.setBasis(solution.basis);
    expect([original.solve(), original.iterations]).toEqual(["optimal", 0]);
  },
);
