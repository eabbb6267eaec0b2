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
import { strengthenByLocks, substituteByLocks } from "./integers/dual-substitution.js";
import { dropSmallTerms } from "./integers/gcd-tightening.js";
import { promoteImpliedIntegers } from "./integers/implied-integers.js";
import { probeAndMergeCliques } from "./integers/probing.js";
import { type PresolveOptions, type Reduction, REDUCTIONS } from "./options.js";
import { removeDependentEquations } from "./rows/dependent-equations.js";
import { mergeParallelRows } from "./rows/parallel-rows.js";
import { sparsify } from "./rows/sparsify.js";
import type { WorkingModel } from "./working/working-model.js";

/** A sweep runs again once the reductions since it began are this share of the rows and columns left. */
const CHANGE_AFTER_SUCCESS = 0.01;
const CHANGE_AFTER_FAILURE = 0.1;

/** Caps the runs of one sweep, and so keeps the total time linear. */
const MOST_RUNS = 8;
const MOST_COSTLY_RUNS = 3;

interface Sweep {
  readonly run: (model: WorkingModel) => void;
  runsLeft: number;
  /** The count of reductions when it last began, and the share of the model that must have changed since. */
  lastStart: number;
  changeNeeded: number;
}

export function runSchedule(model: WorkingModel, { effort = "full", probingLevel = 1 }: PresolveOptions): void {
  const { isMip, enabled } = model;
  const isFull = effort === "full";
  const loop = new ChangeLoop(model);
  const sweeps: Sweep[] = [];
  const add = (run: Sweep["run"], isWanted: boolean, mostRuns = MOST_RUNS): void => {
    if (isWanted) sweeps.push({ run, runsLeft: isFull ? mostRuns : 1, lastStart: -Infinity, changeNeeded: 0 });
  };
  const addFor = (name: Reduction, run: Sweep["run"], isWanted = true, mostRuns = MOST_RUNS): void =>
    add(run, enabled[name] && isWanted, mostRuns);

  addFor("parallelRows", mergeParallelRows);
  addFor("substitution", substituteFreeColumns);
  addFor("parallelColumns", reduceParallelColumns, isFull);
  addFor("dualBounds", fixByDualBounds, isFull);
  addFor("stuffing", stuffSingletons, isMip);
  runStage(model, loop, sweeps);

  addFor("slackColumns", removeSlackColumns);
  addFor("dominatedColumns", fixDominatedColumns, isMip && isFull, MOST_COSTLY_RUNS);
  addFor("sparsify", sparsify, isFull, MOST_COSTLY_RUNS);
  runStage(model, loop, sweeps);

  if (isMip) {
    loop.startStrengtheningContinuous();
    addFor("impliedIntegers", promoteImpliedIntegers);
    addFor("dualFixing", strengthenByLocks);
    addFor("dualSubstitution", substituteByLocks, isFull);
    addFor("gcdTightening", dropSmallTerms, isFull, MOST_COSTLY_RUNS);
    runStage(model, loop, sweeps);
    add(() => probeAndMergeCliques(model, probingLevel), isFull, MOST_COSTLY_RUNS);
  }
  addFor("dependentEquations", removeDependentEquations, isFull, 1);
  runStage(model, loop, sweeps);
}

function runStage(model: WorkingModel, loop: ChangeLoop, sweeps: readonly Sweep[]): void {
  loop.run();
  for (let isActive = true; isActive;) {
    isActive = false;
    for (const sweep of sweeps) {
      if (model.shouldStop() || model.matrix.nonzeros === 0) return;
      const start = countReductions(model);
      const size = model.rowsLeft + model.columnsLeft;
      if (sweep.runsLeft === 0 || start - sweep.lastStart <= sweep.changeNeeded * size) continue;
      sweep.run(model);
      sweep.runsLeft--;
      sweep.lastStart = start;
      sweep.changeNeeded = countReductions(model) > start ? CHANGE_AFTER_SUCCESS : CHANGE_AFTER_FAILURE;
      loop.run();
      isActive = true;
    }
  }
}

function countReductions({ applied }: WorkingModel): number {
  return REDUCTIONS.reduce((sum, name) => sum + applied[name], 0);
}
