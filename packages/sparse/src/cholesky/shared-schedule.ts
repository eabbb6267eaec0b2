/**
 * Shares the steps of a factorisation between threads. A task is a run of whole targets, so that each panel has one
 * writer and gets its updates in the usual order: the factor is the same to the last bit. Threads take tasks in turn.
 * A task is cut into stretches, each of which waits only for the tasks that hold its sources, so that the panels of one
 * dense block are worked on side by side.
 */
import type { Panels } from "../dense/kernels.js";
import type { Interrupt } from "../ordering/graph.js";
import { stepWork } from "./panels.js";

/** Long enough that taking a task, or starting a stretch, costs nothing beside it. */
const TASK_WORK = 100_000;
const STRETCH_WORK = 20_000;
/** Reads of a flag before a thread sleeps on it. Most waits are shorter than falling asleep. */
const SPINS = 20_000;
const NAP_MILLISECONDS = 2;
/** A task that has kept another thread waiting for this many naps has lost its thread. */
const MOST_NAPS = 5000;

/** The cells of `control`. After them comes one for each task, with the last round in which it was finished. */
const NEXT_TASK = 0;
const ROUND = 1;
const FIRST_FLAG = 2;

/** Plain data, with `control` in shared memory. */
export interface Schedule {
  /** Task t is the stretches from `taskStart[t]` to `taskStart[t + 1]`. */
  readonly taskStart: Int32Array;
  /** Stretch s is the steps from `stretchStart[s]` to `stretchStart[s + 1]`, and needs the first `needs[s]` tasks. */
  readonly stretchStart: Int32Array;
  readonly needs: Int32Array;
  readonly work: Float64Array;
  readonly control: Int32Array;
}

type Eliminate = (from: number, to: number) => void;

export function planSchedule(panels: Panels): Schedule {
  const { steps, height } = panels;
  const taskOf = new Int32Array(height.length);
  const [taskStart, stretchStart, needs, work] = [[0], [0], [0], [0]];
  const openStretch = (step: number): void => void (stretchStart.push(step), needs.push(0), work.push(0));
  let taskWork = 0;
  for (let step = 0; 4 * step < steps.length; step++) {
    const [source, target, task] = [steps[4 * step], steps[4 * step + 1], taskStart.length - 1];
    taskOf[target] = task;
    if (work[work.length - 1] > STRETCH_WORK) openStretch(step);
    const stretch = needs.length - 1;
    if (taskOf[source] < task) needs[stretch] = Math.max(needs[stretch], taskOf[source] + 1);
    work[stretch] += stepWork(panels, step);
    taskWork += stepWork(panels, step);
    if (source !== target || (taskWork < TASK_WORK && target < height.length - 1)) continue;
    taskStart.push(needs.length);
    openStretch(step + 1);
    taskWork = 0;
  }
  const control = new Int32Array(new SharedArrayBuffer(4 * (FIRST_FLAG + taskStart.length)));
  control[NEXT_TASK] = taskStart.length;
  return {
    taskStart: Int32Array.from(taskStart),
    stretchStart: Int32Array.from(stretchStart),
    needs: Int32Array.from(needs),
    work: Float64Array.from(work),
    control,
  };
}

/**
 * Takes all steps, with whatever threads join in. After anything but "done", others may still be writing, so the memory
 * must not be used again. `interrupt` is told of this thread's work.
 */
export function leadRound(
  schedule: Schedule,
  eliminate: Eliminate,
  interrupt: Interrupt,
): "done" | "interrupted" | "abandoned" {
  const { control, taskStart } = schedule;
  const round = Atomics.add(control, ROUND, 1) + 1;
  Atomics.store(control, NEXT_TASK, 0);
  Atomics.notify(control, NEXT_TASK);
  let interrupted = false;
  const shouldStop = (work: number): boolean => (interrupted ||= interrupt(work));
  const isDone =
    takeTasks(schedule, eliminate, shouldStop) && awaitTasks(control, 0, taskStart.length - 1, round, shouldStop);
  if (isDone) return "done";
  Atomics.store(control, NEXT_TASK, taskStart.length);
  return interrupted ? "interrupted" : "abandoned";
}

/** Waits a little for a round to start, and takes part in it. */
export function joinRound(schedule: Schedule, eliminate: Eliminate, milliseconds: number): void {
  const { control, taskStart } = schedule;
  const next = Atomics.load(control, NEXT_TASK);
  if (next >= taskStart.length - 1 && Atomics.wait(control, NEXT_TASK, next, milliseconds) === "timed-out") return;
  takeTasks(schedule, eliminate, () => false);
}

function takeTasks(schedule: Schedule, eliminate: Eliminate, interrupt: Interrupt): boolean {
  const { control, taskStart, stretchStart, needs, work } = schedule;
  for (let known = 0, knownRound = 0; ;) {
    const task = Atomics.add(control, NEXT_TASK, 1);
    if (task >= taskStart.length - 1) return true;
    // The round cannot end while this task is open, but it may have changed since the last one.
    const round = Atomics.load(control, ROUND);
    if (round !== knownRound) [known, knownRound] = [0, round];
    for (let s = taskStart[task]; s < taskStart[task + 1]; s++) {
      if (!awaitTasks(control, known, needs[s], round, interrupt)) return false;
      known = Math.max(known, needs[s]);
      eliminate(stretchStart[s], stretchStart[s + 1]);
      if (interrupt(Math.ceil(work[s]))) return false;
    }
    Atomics.store(control, FIRST_FLAG + task, round);
    Atomics.notify(control, FIRST_FLAG + task);
  }
}

function awaitTasks(control: Int32Array, from: number, to: number, round: number, interrupt: Interrupt): boolean {
  for (let flag = FIRST_FLAG + from; flag < FIRST_FLAG + to; flag++) {
    for (let tries = 0; Atomics.load(control, flag) !== round; tries++) {
      if (tries < SPINS) continue;
      if (tries > SPINS + MOST_NAPS || interrupt(TASK_WORK)) return false;
      Atomics.wait(control, flag, round - 1, NAP_MILLISECONDS);
    }
  }
  return true;
}
