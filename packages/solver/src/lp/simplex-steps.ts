import type { Pause } from "@zerogap/branch-and-cut/internal";
import type { Budget } from "@zerogap/model";
import type { Simplex, SimplexMethod, SimplexStatus } from "@zerogap/simplex";

/** Some tens of milliseconds. */
const FIRST_SLICE_WORK = 1e7;
/** Resuming repeats some set-up. Slices that grow with the work so far keep that rare, and cannot stall. */
const SLICE_SHARE = 0.05;

/** Runs the simplex until it ends or the budget stops it: at one go, or in slices that each resume from the last basis. */
export function* simplexSteps(
  simplex: Simplex,
  method: SimplexMethod,
  budget: Budget,
  isSliced: boolean,
): Generator<Pause, SimplexStatus> {
  if (!isSliced) return simplex.solve({ method, budget });
  for (;;) {
    const status = simplex.solve({ method, budget: budget.share(FIRST_SLICE_WORK + SLICE_SHARE * budget.work) });
    if (status !== "workLimit" || budget.stopReason()) return status;
    yield "busy";
  }
}
