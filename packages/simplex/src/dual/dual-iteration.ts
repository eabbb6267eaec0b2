import { createListedVector } from "@zerogap/sparse/internal";
import type { DualIteration } from "../kernels/dual-iteration.kernel.js";
import type { DualEdges } from "../kernels/dual-steepest-edge.kernel.js";
import type { Breakpoints } from "../kernels/long-step-ratio-test.kernel.js";
import { createCandidates } from "../state/candidate-list.js";
import type { Tableau } from "../state/tableau.js";

/** The state of the dual's kernels, in the tableau's memory. */
export function createDualIteration(tableau: Tableau): DualIteration {
  return tableau.space.record("DualIteration", {
    tableau: tableau.state,
    edges: createDualEdges(tableau),
    breakpoints: createBreakpoints(tableau),
    takesLongSteps: Number(tableau.techniques.longStep),
    ...{ objective: 0, stalled: 0, wasRisky: 0, drift: 0 },
    ...{ position: 0, sign: 0, excess: 0, entering: 0, pivot: 0, workBefore: 0 },
  });
}

function createDualEdges(tableau: Tableau): DualEdges {
  const { space, rows, state } = tableau;
  const sums = { slope: 0, count: 0, weights: 0, works: 0, weightSquares: 0, workSquares: 0, products: 0 };
  return space.record("DualEdges", {
    tableau: state,
    candidates: createCandidates(tableau, rows),
    tau: createListedVector(space, rows),
    rowCost: space.record("RowCost", sums),
    ...{ isExact: 1, updates: 0, tauWork: 0, otherWork: 0 },
  });
}

function createBreakpoints({ space, variables, state }: Tableau): Breakpoints {
  return space.record("Breakpoints", {
    tableau: state,
    variable: space.integers(variables + 1),
    size: space.reals(variables + 1),
    slack: space.reals(variables + 1),
    groupEnd: space.integers(variables + 1),
    ...{ count: 0, slope: 0, harrisStep: 0, flips: 0 },
  });
}
