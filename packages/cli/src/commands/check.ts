import { readSolution } from "@zerogap/formats";
import { checkFeasibility, objectiveValue } from "@zerogap/model";
import type { Flags } from "../arguments.js";
import { parseFile } from "../files.js";
import { loadModel } from "../load-model.js";
import { formatNumber } from "../number-format.js";
import { EXIT, type Terminal } from "../terminal.js";

/** Other programs state an objective to as few as six digits. */
const OBJECTIVE_TOLERANCE = 1e-5;

export function checkCommand([modelFile, solutionFile]: readonly string[], flags: Flags, terminal: Terminal): number {
  const { problem } = loadModel(modelFile, terminal);
  const { values: listed, objective: stated } = parseFile(solutionFile, (bytes) => readSolution(problem, bytes));
  const values = listed.map((value) => value || 0);
  const objective = objectiveValue(problem, values);
  const violation = checkFeasibility(problem, values)?.message;
  const misstated =
    stated !== undefined && Math.abs(stated - objective) > OBJECTIVE_TOLERANCE * Math.max(1, Math.abs(objective));
  const fault = violation ?? (misstated ? `the file states the objective ${stated}` : undefined);
  const feasible = violation === undefined;
  if (flags.json) terminal.out(`${JSON.stringify({ feasible, objective, fault })}\n`);
  else {
    terminal.out(`Solution   ${feasible ? "feasible" : "infeasible"}\nObjective  ${formatNumber(objective)}\n`);
    if (fault) terminal.out(`Fault      ${fault}\n`);
  }
  return fault ? EXIT.rejected : EXIT.done;
}
