/** HiGHS's solution files: raw, sparse and pretty. Its other two styles are GLPK's. */
import type { Line } from "../text-lines.js";
import { cutOff, findStated, type Listing, noSolution, partsOf } from "./listing.js";

/** After "# Columns n" come n lines of a name and a value. If n is negative, only nonzeros, each with its position too. */
export function readHighs(lines: readonly Line[]): Listing {
  const [, status, , verdict, objective, heading, ...rest] = lines;
  if (verdict?.text === "None") throw noSolution(status);
  if (!heading) throw cutOff(lines);
  const count = Number(partsOf(heading, /^#\s+Columns\s+(-?\d+)$/, '"# Columns" and their number')[0]);
  const listed = rest.slice(0, Math.abs(count));
  if (listed.length < Math.abs(count)) throw cutOff(lines);
  const values = listed.map((entry) => {
    const [column, value] = partsOf(
      entry,
      count < 0 ? /^(.*\S)\s+(\S+)\s+\d+$/ : /^(.*\S)\s+(\S+)$/,
      "a name and a value",
    );
    return { line: entry.line, column, value };
  });
  return { objective: findStated([objective], /^Objective\s+(\S+)$/), values };
}

/** Position, perhaps a status, two bounds, the value, perhaps a dual value and a type, and the name. */
const PRETTY_ROW = /^\d+\s+(?:[A-Z]{2}\s+)?\S+\s+\S+\s+(\S+)\s+(?:\S+\s+){0,2}(\S+)$/;

export function readHighsPretty(lines: readonly Line[]): Listing {
  const end = lines.findIndex(({ text }) => text === "Rows");
  const status = lines.find(({ text }) => text.startsWith("Model status:"));
  if (end < 0 || !status) throw cutOff(lines);
  if (/infeasible/i.test(status.text)) throw noSolution(status);
  const values = lines.slice(2, end).map((entry) => {
    const [value, column] = partsOf(entry, PRETTY_ROW, "a column's bounds, value and name");
    return { line: entry.line, column, value };
  });
  return { objective: findStated(lines.slice(end), /^Objective value:\s*(\S+)$/), values };
}
