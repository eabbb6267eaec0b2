/** Presolves one model in every way that a plan asks for. */
import { presolve } from "@zerogap/presolve";
import { presolveFault, type Subject } from "./presolve-fault.js";
import { describeRun, optionsOf, type Plan, type Run, runsInOrder } from "./runs.js";
import { shuffle } from "./shuffle.js";

export interface Report {
  readonly runs: number;
  /** One line for each run that went wrong. */
  readonly faults: readonly string[];
}

export function checkModel(subject: Subject, plan: Plan, reduce = presolve): Report {
  const faults: string[] = [];
  let runs = 0;
  for (let order = 0; order <= plan.shuffles; order++) {
    const { problem, reorder } = shuffle(subject.problem, order);
    const shuffled = { ...subject, problem, point: subject.point && reorder(subject.point) };
    for (const run of runsInOrder(order, plan)) {
      const fault = faultOfRun(shuffled, run, reduce);
      if (fault) faults.push(`${describeRun(order, run)}: ${fault}`);
      runs++;
    }
  }
  return { runs, faults };
}

function faultOfRun(subject: Subject, run: Run, reduce: typeof presolve): string | undefined {
  try {
    return presolveFault(subject, reduce(subject.problem, optionsOf(run)), run.dualReductions);
  } catch (thrown) {
    return `crash: ${thrown instanceof Error ? thrown.stack : String(thrown)}`;
  }
}
