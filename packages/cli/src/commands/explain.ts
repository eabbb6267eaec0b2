import { columnName, needsSearch } from "@zerogap/model/internal";
import {
  type Conflict,
  findConflict,
  leastRelaxation,
  type Limit,
  type Problem,
  type Relaxation,
} from "@zerogap/solver";
import type { Flags } from "../arguments.js";
import { loadModel } from "../load-model.js";
import { formatNumber, plural } from "@zerogap/solver/internal";
import { EXIT, type Terminal } from "../terminal.js";

/** A longer row is shown by its first terms. */
const MOST_TERMS_SHOWN = 6;

export function explainCommand([file]: readonly string[], flags: Flags, terminal: Terminal): number {
  const { problem } = loadModel(file, terminal);
  const { json, timeLimit = Infinity } = flags;
  const started = performance.now();
  const conflict = findConflict(problem, { timeLimit });
  if (!json) terminal.out(conflictText(problem, conflict));
  const left = Math.max(0, timeLimit - (performance.now() - started) / 1000);
  const relaxation = conflict.status === "infeasible" ? leastRelaxation(problem, { timeLimit: left }) : undefined;
  if (json) {
    terminal.out(
      `${JSON.stringify({ ...conflict, relaxation: relaxation && { ...relaxation, values: undefined } })}\n`,
    );
  } else if (relaxation) terminal.out(relaxationText(relaxation));
  return EXIT.done;
}

function conflictText(problem: Problem, conflict: Conflict): string {
  if (conflict.status !== "infeasible") {
    return conflict.status === "feasible" ? "The model is feasible.\n" : "Feasibility could not be decided.\n";
  }
  const { limits, irreducible } = conflict;
  const terms = termsByRow(problem, limits);
  const lines = limits.map((limit) => {
    const { kind, name, index, side, value } = limit;
    const left = kind === "row" ? `${name}: ${terms.get(index)}` : name;
    return `  ${kind.padEnd(7)}${left} ${side === "lower" ? ">=" : "<="} ${formatNumber(value)}\n`;
  });
  const given = needsSearch(problem) ? ", given the variables' types" : "";
  const remark = irreducible ? "Without any one of them, the others can." : "Some of them may not be needed for that.";
  return `The model is infeasible. ${plural(limits.length, "limit")} cannot hold together${given}:\n\n${lines.join("")}\n${remark}\n`;
}

function termsByRow(problem: Problem, limits: readonly Limit[]): Map<number, string> {
  const { matrix, indicators = [] } = problem;
  const rows = new Map(limits.filter(({ kind }) => kind === "row").map(({ index }) => [index, [] as string[]]));
  for (let j = 0; j < matrix.columns; j++) {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++) {
      const size = Math.abs(matrix.value[k]);
      const sign = matrix.value[k] < 0 ? "-" : "+";
      rows.get(matrix.index[k])?.push(`${sign} ${size === 1 ? "" : `${formatNumber(size)} `}${columnName(problem, j)}`);
    }
  }
  const conditions = new Map(
    indicators.map(({ row, column, value }) => [row, `${columnName(problem, column)} = ${value} -> `]),
  );
  const textOf = (terms: string[]): string => {
    const more = terms.length > MOST_TERMS_SHOWN ? ` ... (${terms.length} terms)` : "";
    return (terms.slice(0, MOST_TERMS_SHOWN).join(" ").replace(/^\+ /, "") || "0") + more;
  };
  return new Map(Array.from(rows, ([i, terms]) => [i, (conditions.get(i) ?? "") + textOf(terms)]));
}

function relaxationText(relaxation: Relaxation): string {
  if (!relaxation.changes) return `\nNo relaxation was found (${relaxation.status}).\n`;
  const lines = relaxation.changes.map(
    ({ kind, name, side, value, relaxed }) =>
      `  ${kind.padEnd(7)}${name}: ${side} limit from ${formatNumber(value)} to ${formatNumber(relaxed)}\n`,
  );
  const which = relaxation.status === "optimal" ? "The least change" : "A change";
  return `\n${which} that makes the whole model feasible, ${formatNumber(relaxation.total)} in all:\n\n${lines.join("")}`;
}
