/** SCIP's solution files: perhaps a status, the objective, and each nonzero as `name value (obj:cost)`. */
import type { Line } from "../text-lines.js";
import { findStated, type Listing, noSolution, partsOf } from "./listing.js";

const HEADING = /^(solution status|objective value):/i;

export function readScip(lines: readonly Line[], names: ReadonlySet<string>): Listing {
  const none = lines.find(({ text }) => /^no solution available/i.test(text));
  if (none) throw noSolution(none);
  const values = lines
    .filter(({ text }) => !HEADING.test(text))
    .map((entry) => {
      const [column, value] = partsOf(entry, /^(\S+)\s+(\S+)(?:\s+\(obj:\S*\))?$/, "a name and a value");
      return { line: entry.line, column, value };
    });
  return {
    // That of an unbounded model is "infinity".
    objective: findStated(lines, /^objective value:\s*([+-]?[\d.]\S*)$/i),
    // SCIP adds a slack for each indicator constraint.
    values: values.filter(({ column }) => names.has(column) || !column.startsWith("indslack_")),
  };
}
