import { availableParallelism } from "node:os";
import { gzipSync } from "node:zlib";
import { readSolution, writeSolution } from "@zerogap/formats";
import { type Problem, type Progress, type Result, solve, type SolveOptions } from "@zerogap/solver";
import { LastStanding, validateOptions } from "@zerogap/solver/internal";
import type { Flags } from "../arguments.js";
import { expectWritable, isSameFile, labelOf, parseFile, STREAM, writeWhole } from "../files.js";
import { interruptible } from "../interruptible.js";
import { jsonReport } from "../json-report.js";
import { type LoadedModel, loadModel } from "../load-model.js";
import { ProgressLog } from "../progress-log.js";
import { StatusLine } from "../status-line.js";
import { EXIT, type Terminal, UserError } from "../terminal.js";
import { describeModel, textReport } from "../text-report.js";

export function solveCommand([file]: readonly string[], flags: Flags, terminal: Terminal): number {
  const { json, solution, timeLimit, gap, nodeLimit, method, seed, set } = flags;
  validateOptions({ timeLimit, gap, nodeLimit, method, seed, settings: set });
  if (solution !== undefined && solution !== STREAM) {
    expectWritable(solution);
    if (isSameFile(solution, file)) throw new UserError(`${solution}: this is the model; name another file`);
  }
  const model = loadModel(file, terminal);
  const { problem, options: stated } = model;
  const options: SolveOptions = {
    timeLimit: timeLimit ?? stated.timeLimit,
    gap: gap ?? stated.gap,
    nodeLimit,
    memoryLimit: flags.memoryLimit === undefined ? undefined : 1e6 * flags.memoryLimit,
    threads: flags.threads ?? availableParallelism(),
    method,
    seed,
    settings: { ...stated.settings, ...set },
    start: flags.start === undefined ? undefined : parseFile(flags.start, (text) => readSolution(problem, text).values),
  };
  const log = json || solution === STREAM ? terminal.err : terminal.out;
  const result = solveWithLog({ problem, options }, log, new StatusLine(terminal));
  if (json) terminal.out(jsonReport(problem, result));
  else log(textReport(problem, result));
  for (const { message } of result.warnings ?? []) terminal.err(`${labelOf(file)}: warning: ${message}\n`);
  if (solution !== undefined) saveSolution(solution, problem, result, terminal);
  return EXIT.done;
}

function saveSolution(file: string, problem: Problem, result: Result, terminal: Terminal): void {
  const hasProof = result.status === "infeasible" && result.proof;
  if (!result.values && !hasProof) return terminal.err(`${file}: warning: not written, since no solution is known\n`);
  const text = writeSolution(problem, result);
  if (file === STREAM) terminal.out(text);
  else writeWhole(file, /\.gz$/i.test(file) ? gzipSync(text) : text);
}

function solveWithLog({ problem, options }: LoadedModel, write: (text: string) => void, status: StatusLine): Result {
  const standing = new LastStanding(problem);
  const log = new ProgressLog((text) => {
    status.erase();
    write(text);
  });
  const onProgress = (progress: Progress): void => {
    standing.note(progress);
    log.note(progress);
    status.note(progress);
  };
  write(describeModel(problem));
  const result = interruptible(() => solve(problem, { ...options, onProgress }));
  status.erase();
  return result ?? standing.aborted();
}
