import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { type Progress, type Result, solve, type SolveOptions } from "@zerogap/solver";
import { describeModel, ProgressSnapshot, ProgressLog, usableCores } from "@zerogap/solver/internal";
import type { Flags } from "./arguments.js";
import { parseFile } from "./files.js";
import { interruptible } from "./interruptible.js";
import type { LoadedModel } from "./load-model.js";
import { readAnySolution } from "./solutions/read-any-solution.js";
import { StatusLine } from "./status-line.js";
import type { Terminal } from "./terminal.js";

/** Solves until the end or a signal. Unless the flags say quiet, the log goes to `write`, and ends with a blank line. */
export function loggedSolve(model: LoadedModel, flags: Flags, write: Terminal["out"], terminal: Terminal): Result {
  const { problem } = model;
  const options = optionsOf(model, flags);
  const standing = new ProgressSnapshot(problem);
  const status = new StatusLine(terminal);
  const print = (text: string): void => {
    status.erase();
    if (!flags.quiet) write(text);
  };
  const log = new ProgressLog(print);
  const onProgress = (progress: Progress): void => {
    standing.note(progress);
    log.note(progress);
    if (!flags.quiet) status.note(progress);
  };
  print(describeModel(problem));
  const result = interruptible(() => solve(problem, { ...options, onProgress }));
  print("\n");
  return result ?? standing.aborted();
}

/** The flags override what the model's file states. */
function optionsOf({ problem, options: stated }: LoadedModel, flags: Flags): SolveOptions {
  const { timeLimit, gap, absoluteGap, nodeLimit, memoryLimit, threads, method, seed, set, start } = flags;
  return {
    timeLimit: timeLimit ?? stated.timeLimit,
    gap: gap ?? stated.gap,
    absoluteGap,
    nodeLimit,
    memoryLimit: memoryLimit === undefined ? undefined : 1e6 * memoryLimit,
    threads: threads ?? usableCores(availableParallelism(), (file) => readFileSync(file, "utf8")),
    method,
    seed,
    settings: { ...stated.settings, ...set },
    start: start === undefined ? stated.start : parseFile(start, (bytes) => readAnySolution(problem, bytes).values),
  };
}
