/**
 * The order of the sweeps, which are the reductions that search the whole model. They come in stages, cheap and harmless
 * first. Within a stage each sweep, and those of earlier stages, runs again once enough has changed since its last run,
 * and the change loop follows every one.
 */
import { ChangeLoop } from "./change-loop.js";
import { fixDominatedColumns } from "./columns/dominated-columns.js";
import { fixByDualBounds } from "./columns/dual-bounds.js";
import { reduceParallelColumns } from "./columns/parallel-columns.js";
import { removeSlackColumns } from "./columns/slack-column.js";
import { stuffSingletons } from "./columns/stuffing.js";
import { substituteFreeColumns } from "./columns/substitution.js";
import { roundInequalities } from "./integers/chvatal-gomory.js";
import { strengthenByLocks, substituteByLocks } from "./integers/dual-substitution.js";
import { dropSmallTerms } from "./integers/gcd-tightening.js";
import { promoteImpliedIntegers } from "./integers/implied-integers.js";
import { probingSweep } from "./integers/probing.js";
import { reduceIntegerEquations, reformulateOnLattices } from "./lattice/integer-equations.js";
import { reduceByResidues } from "./lattice/residues.js";
import { type PresolveOptions, type Reduction, REDUCTIONS } from "./options.js";
import { removeDependentEquations } from "./rows/dependent-equations.js";
import { removeImpliedRows } from "./rows/implied-rows.js";
import { mergeParallelRows } from "./rows/parallel-rows.js";
import { sparsify } from "./rows/sparsify.js";
import type { WorkingModel } from "./working/working-model.js";

type Run = (model: WorkingModel) => void;

/** When a sweep is worth running again. */
interface Pace {
  /** A cap, which keeps the total time linear. */
  readonly mostRuns: number;
  /** After a run that found something: the reductions needed, as a share of the rows and columns left. */
  readonly change: number;
}

const OFTEN: Pace = { mostRuns: 10, change: 0.01 };
const SELDOM: Pace = { mostRuns: 5, change: 0.03 };
const ONCE: Pace = { mostRuns: 1, change: 0 };
const CHANGE_AFTER_FAILURE = 0.1;

/** An LP is solved only once, and a sweep costs about as much as the pivots that this many more reductions save. */
const LP_CHANGE_MARGIN = 30;

/** With fewer rows, the simplex takes so few pivots that the sweeps which seldom remove much cannot pay. */
const SMALL_LP_ROWS = 1000;

interface Sweep {
  readonly run: Run;
  readonly pace: Pace;
  runs: number;
  /** The count of reductions at which it is due again. */
  dueAt: number;
}

export function runSchedule(model: WorkingModel, options: PresolveOptions): void {
  const { effort = "full", probingLevel = 1, reductions = {} } = options;
  const { isMip, enabled } = model;
  const isFull = effort === "full";
  const loop = new ChangeLoop(model);
  const sweeps: Sweep[] = [];
  const add = (run: Run, pace: Pace, isWanted: boolean): void => {
    if (isWanted) sweeps.push({ run, pace: isFull ? pace : ONCE, runs: 0, dueAt: 0 });
  };
  const canPay = (name: Reduction): boolean =>
    isFull && (reductions[name] ?? (isMip || model.rowsLeft >= SMALL_LP_ROWS));

  add(mergeParallelRows, OFTEN, enabled.parallelRows);
  add(substituteFreeColumns, OFTEN, enabled.substitution);
  add(reduceParallelColumns, OFTEN, enabled.parallelColumns && isFull);
  add(fixByDualBounds, OFTEN, canPay("dualBounds"));
  add(removeImpliedRows, SELDOM, enabled.redundantRows && isFull && !isMip);
  add(stuffSingletons, OFTEN, enabled.stuffing && isMip);
  runStage(model, loop, sweeps);

  add(removeSlackColumns, OFTEN, enabled.slackColumns);
  add(fixDominatedColumns, SELDOM, enabled.dominatedColumns && isMip && isFull);
  add(sparsify, SELDOM, enabled.sparsify && isFull);
  runStage(model, loop, sweeps);

  if (isMip) {
    loop.startStrengtheningContinuous();
    add(promoteImpliedIntegers, OFTEN, enabled.impliedIntegers);
    add(reduceByResidues, OFTEN, enabled.residues);
    add(reduceIntegerEquations, SELDOM, enabled.integerEquations && isFull);
    add(strengthenByLocks, OFTEN, enabled.dualFixing);
    add(substituteByLocks, OFTEN, enabled.dualSubstitution && isFull);
    add(roundInequalities, SELDOM, enabled.coefficientTightening && isFull);
    add(dropSmallTerms, SELDOM, enabled.gcdTightening && isFull);
    runStage(model, loop, sweeps);
    add(probingSweep(probingLevel), SELDOM, isFull);
    runStage(model, loop, sweeps);
  }
  add(reformulateOnLattices, ONCE, enabled.latticeReformulation && isMip && isFull);
  add(removeDependentEquations, ONCE, canPay("dependentEquations"));
  runStage(model, loop, sweeps);
}

function runStage(model: WorkingModel, loop: ChangeLoop, sweeps: readonly Sweep[]): void {
  loop.run();
  let count = countReductions(model);
  for (let isActive = true; isActive;) {
    isActive = false;
    for (const sweep of sweeps) {
      if (sweep.runs === sweep.pace.mostRuns || count < sweep.dueAt) continue;
      if (model.shouldStop() || model.budget.isInterrupted() || model.matrix.nonzeros === 0) return;
      sweep.run(model);
      sweep.runs++;
      loop.run();
      const before = count;
      count = countReductions(model);
      const change = count > before ? sweep.pace.change : CHANGE_AFTER_FAILURE;
      sweep.dueAt = before + change * (model.rowsLeft + model.columnsLeft) + (model.isMip ? 1 : LP_CHANGE_MARGIN);
      isActive = true;
    }
  }
}

function countReductions({ applied }: WorkingModel): number {
  return REDUCTIONS.reduce((sum, name) => sum + applied[name], 0);
}
