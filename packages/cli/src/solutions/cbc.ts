/**
 * Cbc's solution files: the status and the objective, then lines of a position, a name, a value and a reduced cost. Rows
 * may come first, in the same form and with nothing to mark where the columns begin.
 */
import { rowName } from "@zerogap/model/internal";
import type { Problem } from "@zerogap/solver";
import type { Line } from "../text-lines.js";
import { findStated, type Listing, noSolution, partsOf } from "./listing.js";

/** Two stars mark a value that is outside its bounds. */
const ENTRY = /^(?:\*\*\s*)?(\d+)\s+(\S+)\s+(\S+)(?:\s+\S+)?$/;

export function readCbc([heading, ...lines]: readonly Line[], names: ReadonlySet<string>, problem: Problem): Listing {
  if (/infeasible|no integer solution/i.test(heading.text)) throw noSolution(heading);
  const entries = lines.map((entry) => {
    const [position, column, value] = partsOf(entry, ENTRY, "a number, a name and a value");
    return { line: entry.line, position: Number(position), column, value };
  });
  const restart = entries.findIndex(({ position }, k) => k > 0 && position <= entries[k - 1].position);
  const values =
    restart >= 0
      ? entries.slice(restart)
      : entries.filter(({ column, position }) => names.has(column) || column !== rowName(problem, position));
  return { objective: findStated([heading], /objective value\s+(\S+)$/i), values };
}
