/** GLPK's solution files: the plain one of `glpsol --write`, and the report of `glpsol --output`. */
import { ParseError } from "@zerogap/formats";
import type { Problem } from "@zerogap/solver";
import type { Line } from "../text-lines.js";
import { cutOff, findStated, type Listing, noSolution, partsOf } from "./listing.js";

/** `s kind rows columns status ... objective`, and then `j column [status] value ...` with no names. */
export function readGlpk(lines: readonly Line[], _: ReadonlySet<string>, problem: Problem): Listing {
  const heading = lines.find(({ text }) => text.startsWith("s "));
  if (!heading) throw cutOff(lines);
  const pattern = /^s\s+(bas|ipt|mip)\s+\d+\s+(\d+)\s+(\w)\s+(?:\w\s+)?(\S+)$/;
  const [kind, count, status, objective] = partsOf(heading, pattern, "the kind of solution and the model's size");
  if (status !== "o" && status !== "f") throw noSolution(lines.find(({ text }) => /^c Status/.test(text)) ?? heading);
  if (!lines[lines.length - 1].text.startsWith("e")) throw cutOff(lines);
  const { columns } = problem.matrix;
  if (Number(count) !== columns) {
    throw new ParseError(heading.line, `this solution has ${count} columns, but the model has ${columns}`);
  }
  const entry = kind === "bas" ? /^j\s+(\d+)\s+\w\s+(\S+)/ : /^j\s+(\d+)\s+(\S+)/;
  const values = lines
    .filter(({ text }) => text.startsWith("j"))
    .map((line) => {
      const [position, value] = partsOf(line, entry, "a column's number and value");
      return { line: line.line, column: Number(position) - 1, value };
    });
  return { objective: { line: heading.line, value: objective }, values };
}

/** Number, name, perhaps a status or the star of an integer column, and the value. */
const REPORT_ROW = /^\d+\s+(\S+)\s+(?:(?:\*|B|N[LUFS])\s+)?(\S+)/;

export function readGlpkReport(lines: readonly Line[]): Listing {
  const status = lines.find(({ text }) => text.startsWith("Status:"));
  if (status && /UNDEFINED|EMPTY|INFEASIBLE/.test(status.text)) throw noSolution(status);
  const heading = lines.findIndex(({ text }) => /^No\.\s+Column name/.test(text));
  if (heading < 0 || !lines.some(({ text }) => text === "End of output")) throw cutOff(lines);
  const values: Listing["values"][number][] = [];
  for (let k = heading + 2; /^\d/.test(lines[k]?.text ?? ""); k++) {
    const { line } = lines[k];
    // A long name has a line to itself.
    const text = /^\d+\s+\S+$/.test(lines[k].text) ? `${lines[k].text} ${lines[++k]?.text}` : lines[k].text;
    const [column, value] = partsOf({ line, text }, REPORT_ROW, "a column's number, name and value");
    values.push({ line, column, value });
  }
  return { objective: findStated(lines, /^Objective:.*?(\S+) \((?:MIN|MAX)imum\)$/), values };
}
