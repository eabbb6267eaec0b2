import { gzipSync } from "node:zlib";
import { writeSolution } from "@zerogap/formats";
import type { Problem, Result } from "@zerogap/solver";
import { jsonReport, textReport, validateOptions } from "@zerogap/solver/internal";
import type { Flags } from "../arguments.js";
import { isSameFile, STREAM } from "../files.js";
import { loadModel, printWarnings } from "../load-model.js";
import { loggedSolve } from "../logged-solve.js";
import { expectWritable, writeWhole } from "../output-file.js";
import { EXIT, type Terminal, UserError } from "../terminal.js";

export function solveCommand([file]: readonly string[], flags: Flags, terminal: Terminal): number {
  const { json, solution, timeLimit, gap, absoluteGap, nodeLimit, method, seed, set } = flags;
  validateOptions({ timeLimit, gap, absoluteGap, nodeLimit, method, seed, settings: set });
  if (solution !== undefined && solution !== STREAM) {
    expectWritable(solution);
    if (isSameFile(solution, file)) throw new UserError(`${solution}: this is the model; name another file`);
  }
  const model = loadModel(file, terminal);
  const { problem } = model;
  const log = json || solution === STREAM ? terminal.err : terminal.out;
  const result = loggedSolve(model, flags, log, terminal);
  if (json) terminal.out(jsonReport(problem, result));
  else if (!(flags.quiet && solution === STREAM && result.status === "optimal")) log(textReport(problem, result));
  printWarnings(file, result.warnings ?? [], terminal);
  if (solution === undefined) return EXIT.done;
  const text = flags.solutionFormat === "plain" ? plainSolution(problem, result) : fullSolution(problem, result);
  if (text === undefined) terminal.err(`${solution}: warning: not written, since no solution is known\n`);
  else if (solution === STREAM) terminal.out(text);
  else writeWhole(solution, /\.gz$/i.test(solution) ? gzipSync(text) : text);
  return EXIT.done;
}

function fullSolution(problem: Problem, result: Result): string | undefined {
  return result.values || (result.status === "infeasible" && result.proof) ? writeSolution(problem, result) : undefined;
}

/** The objective and the values alone. A name that begins with "#" is quoted, so only comments are dropped. */
function plainSolution(problem: Problem, { values }: Result): string | undefined {
  return values && writeSolution(problem, { values }).replace(/^#.*\n/gm, "");
}
