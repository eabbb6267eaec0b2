/** Solution files, ours and those of other solvers, told apart by how they begin. */
import { ParseError, readSolution, type SolutionFile } from "@zerogap/formats";
import { notANumber, plainBytes, quote, textBetween } from "@zerogap/formats/internal";
import { columnName } from "@zerogap/model/internal";
import type { Problem } from "@zerogap/solver";
import { type Line, numberIn, textLines } from "../text-lines.js";
import { readCbc } from "./cbc.js";
import { readGlpk, readGlpkReport } from "./glpk.js";
import { readHighs, readHighsPretty } from "./highs.js";
import type { Listing, Stated } from "./listing.js";
import { readScip } from "./scip.js";

type Reader = (lines: readonly Line[], names: ReadonlySet<string>, problem: Problem) => Listing;

/** None of these openings is a name and a number, as a line of ours is. */
const READERS: readonly (readonly [opening: RegExp, read: Reader])[] = [
  [/^Model\s+status\s*\n/, readHighs],
  [/^Columns\s+Index\s+Status/, readHighsPretty],
  [/^((solution\s+status|objective\s+value):|no\s+solution\s+available)/i, readScip],
  [/^[a-z].*\s-\s+objective\s+value\s/i, readCbc],
  [/^(c\s+Problem:|s\s+(bas|ipt|mip)\s)/, readGlpk],
  [/^Problem:.*\s+Rows:/, readGlpkReport],
];

/** Gurobi writes lines like ours, and the objective in a comment. */
const GUROBI_OBJECTIVE = /^#\s*Objective value\s*=\s*(\S+)/im;

const SAMPLE_BYTES = 1024;

/** Throws a `ParseError`. Other solvers leave out zeros, so in their files a column that is not listed is 0. */
export function readAnySolution(problem: Problem, saved: Uint8Array): SolutionFile {
  const bytes = plainBytes(saved);
  const sample = textBetween(bytes, 0, Math.min(bytes.length, SAMPLE_BYTES)).trimStart();
  const read = READERS.find(([opening]) => opening.test(sample))?.[1];
  if (read) return readForeign(problem, bytes, read);
  const file = readSolution(problem, bytes);
  const commented = Number(GUROBI_OBJECTIVE.exec(sample)?.[1]);
  return Number.isFinite(commented) ? { ...file, objective: file.objective ?? commented } : file;
}

function readForeign(problem: Problem, bytes: Uint8Array, read: Reader): SolutionFile {
  const { columns } = problem.matrix;
  const positions = new Map(Array.from({ length: columns }, (_, j) => [columnName(problem, j), j]));
  const listing = read([...textLines(bytes)], new Set(positions.keys()), problem);
  const values = new Float64Array(columns);
  const isListed = new Uint8Array(columns);
  for (const entry of listing.values) {
    const { column, line } = entry;
    const j = typeof column === "number" ? column : (positions.get(column) ?? -1);
    const name = typeof column === "number" ? `number ${column + 1}` : quote(column);
    if (j < 0 || j >= columns) throw new ParseError(line, `the model has no variable ${name}`);
    if (isListed[j]++) throw new ParseError(line, `variable ${name} has a value already`);
    values[j] = finite(entry);
  }
  return { values, objective: listing.objective && finite(listing.objective) };
}

function finite({ line, value }: Stated): number {
  const number = numberIn(value);
  if (!Number.isFinite(number)) throw new ParseError(line, notANumber(value));
  return number;
}
