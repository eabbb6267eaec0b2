import { type Evidence, objectiveValue, type Problem } from "@zerogap/model";
import { columnName, rowName, validateEvidence } from "@zerogap/model/internal";
import { quote } from "../diagnostics.js";
import {
  EVIDENCE_MARK,
  type EvidenceKind,
  FOOTER,
  HEADER,
  INFEASIBLE,
  OBJECTIVE,
  STATUS_WORDS,
  VERSION,
} from "./solution-syntax.js";

const PLAIN_NAME = /^(?![#"=])[^\s\p{C}]+$/u;

/**
 * The text of a file from which `readSolution` gives exactly this evidence, such as a result of `solve`. Throws a
 * `RangeError` if it does not fit the problem, or if a name that the file needs is not unique.
 */
export function writeSolution(problem: Problem, evidence: Evidence): string {
  validateEvidence(problem, evidence);
  const { values, basis, proof, ray } = evidence;
  const columns = proof ? [] : writtenNames(problem.matrix.columns, (j) => columnName(problem, j));
  const rows = proof || basis ? writtenNames(problem.matrix.rows, (i) => rowName(problem, i)) : [];
  const lines = [HEADER + VERSION];
  const list = (kind: EvidenceKind, names: string[], textOf: (k: number) => string): void =>
    names.forEach((name, k) => {
      if (textOf(k) !== "0") lines.push(`${EVIDENCE_MARK} ${kind} ${name} ${textOf(k)}`);
    });
  if (proof) {
    lines.push(INFEASIBLE);
    list("proof", rows, (i) => String(proof[i]));
  } else {
    if (!values) throw new RangeError("a solution file needs values as well as a basis");
    lines.push(`${OBJECTIVE} ${objectiveValue(problem, values)}`);
    columns.forEach((name, j) => lines.push(`${name} ${values[j]}`));
    if (basis) list("column", columns, (j) => STATUS_WORDS[basis.columns[j]]);
    if (basis) list("row", rows, (i) => STATUS_WORDS[basis.rows[i]]);
    if (ray) list("ray", columns, (j) => String(ray[j]));
  }
  return `${lines.join("\n")}\n${FOOTER}\n`;
}

function writtenNames(count: number, nameOf: (k: number) => string): string[] {
  const seen = new Set<string>();
  return Array.from({ length: count }, (_, k) => {
    const name = nameOf(k);
    if (seen.add(name).size === k) throw new RangeError(`the name ${quote(name)} is used twice; give each its own`);
    return PLAIN_NAME.test(name) ? name : JSON.stringify(name);
  });
}
