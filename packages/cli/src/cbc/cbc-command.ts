/** The executable zerogap-cbc, for programs that know how to call Cbc. */
import { SENSE_COMMENT_WARNING } from "@zerogap/formats/internal";
import { hasLogic } from "@zerogap/model/internal";
import type { Problem } from "@zerogap/solver";
import { describeResult } from "@zerogap/solver/internal";
import { BANNER } from "../arguments.js";
import { isSameFile } from "../files.js";
import { printWarnings, readModelFile } from "../load-model.js";
import { loggedSolve } from "../logged-solve.js";
import { expectWritable, writeWhole } from "../output-file.js";
import { EXIT, type Terminal, UserError } from "../terminal.js";
import { CBC_USAGE, type CbcRequest, parseCbcArguments } from "./cbc-arguments.js";
import { cbcSolutionText } from "./cbc-solution.js";

export function cbcCommand(args: readonly string[], terminal: Terminal): number {
  if (args.length === 0 || /^--?(h|help|v|version)$/i.test(args[0])) {
    terminal.out(`${BANNER}\n${CBC_USAGE}\n`);
    return EXIT.done;
  }
  const request = parseCbcArguments(args);
  const { model: file, solution, sense } = request;
  if (file === undefined || !request.action) throw new UserError(`error: give a model and -solve\n${CBC_USAGE}`);
  if (solution !== undefined) {
    expectWritable(solution);
    if (isSameFile(solution, file)) throw new UserError(`${solution}: this is the model; name another file`);
  }
  const model = readModelFile(file);
  printWarnings(
    file,
    model.warnings.filter(({ message }) => !sense || message !== SENSE_COMMENT_WARNING),
    terminal,
  );
  const problem = asRequested(model.problem, request);
  const result = loggedSolve({ ...model, problem }, request, terminal.out, terminal);
  if (!request.quiet) terminal.out(describeResult(problem, result));
  printWarnings(file, result.warnings ?? [], terminal);
  if (solution !== undefined) writeWhole(solution, cbcSolutionText(problem, result, request.printsAll ?? false));
  return EXIT.done;
}

function asRequested(problem: Problem, { sense = problem.sense, action }: CbcRequest): Problem {
  if (action === "solve") return { ...problem, sense };
  if (hasLogic(problem)) throw new UserError("error: -initialSolve cannot relax logical constraints; use -solve");
  return { ...problem, sense, integer: new Uint8Array(problem.integer.length) };
}
