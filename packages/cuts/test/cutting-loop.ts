import type { Problem } from "@zerogap/model";
import { Domain, probe } from "@zerogap/propagation";
import { extractCliques } from "@zerogap/propagation/internal";
import { Simplex } from "@zerogap/simplex";
import { feasiblePoints, integerAssignments } from "@zerogap/testing";
import { type Cut, CUT_FAMILIES, type CutFamily, CutGenerator, type CutSwitches } from "../src/index.js";

export function only(...families: CutFamily[]): CutSwitches {
  return Object.fromEntries(CUT_FAMILIES.map((family) => [family, families.includes(family)]));
}

export interface LoopResult {
  readonly cuts: Cut[];
  readonly before: number;
  readonly after: number;
}

/** Adds rounds of cuts to the relaxation of a minimisation problem. */
export function cuttingLoop(problem: Problem, switches: CutSwitches, rounds = 8, probing = false): LoopResult {
  const domain = new Domain(problem);
  if (probing) probe(domain);
  else extractCliques(domain);
  const lp = new Simplex(problem);
  const generator = new CutGenerator(domain, { switches });
  const cuts: Cut[] = [];
  let status = lp.solve();
  const before = lp.objective;
  for (let round = 0; round < rounds && status === "optimal"; round++) {
    const added = generator.separate(lp, cuts);
    if (added.length === 0) break;
    cuts.push(...added);
    lp.addRows(added);
    status = lp.solve();
  }
  return { cuts, before, after: lp.objective };
}

export function violation({ index, value, upper }: Cut, point: ArrayLike<number>): number {
  return value.reduce((sum, a, k) => sum + a * point[index[k]], -upper);
}

/** The most by which a feasible point violates a cut, over every integer assignment and all that it leaves open. */
export function worstViolation(problem: Problem, cuts: readonly Cut[]): number {
  let worst = -Infinity;
  if (cuts.length === 0) return worst;
  if (!problem.integer.includes(0)) {
    return Math.max(...feasiblePoints(problem).flatMap((point) => cuts.map((cut) => violation(cut, point))));
  }
  for (const fixed of integerAssignments({ ...problem, cost: problem.cost.map(() => 0) })) {
    const lp = new Simplex(fixed);
    if (lp.solve() === "infeasible") continue;
    for (const cut of cuts) {
      cut.index.forEach((j, k) => lp.setCost(j, -cut.value[k]));
      worst = Math.max(worst, lp.solve() === "optimal" ? violation(cut, lp.values()) : Infinity);
      cut.index.forEach((j) => lp.setCost(j, 0));
    }
  }
  return worst;
}
