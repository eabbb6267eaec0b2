/**
 * Solution files: a name and a value on each line, as in MIPLIB's .sol files. Ours begin with a comment that gives the
 * format's version and close with another, so that a file that is cut off is not taken for a solution with zeros.
 */
import { objectiveValue, type Problem } from "@zerogap/model";
import { columnName } from "@zerogap/model/internal";
import { notANumber, ParseError, quote } from "../diagnostics.js";
import { plainBytes } from "../text/plain-bytes.js";

const VERSION = 1;
const HEADER = "# zerogap solution, format ";
const FOOTER = "# end";
const OBJECTIVE = "=obj=";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const ENTRY = /^("(?:[^"\\]|\\.)*"|\S+)\s+(\S+)$/;

export interface SolutionFile {
  /** By column. NaN for a column that the file does not list. */
  readonly values: Float64Array;
  /** What the file states, if anything. */
  readonly objective: number | undefined;
}

/** The text of a file from which `readSolution` gives exactly these values. */
export function writeSolution(problem: Problem, values: ArrayLike<number>): string {
  const { columns } = problem.matrix;
  if (values.length !== columns) throw new RangeError(`there are ${values.length} values for ${columns} columns`);
  const lines = Array.from(values, (value, j) => {
    const name = columnName(problem, j);
    if (!Number.isFinite(value)) throw new RangeError(`the value of ${name} is ${value}`);
    return `${/^(?![#"=])[^\s\p{C}]+$/u.test(name) ? name : JSON.stringify(name)} ${value}\n`;
  });
  return `${HEADER}${VERSION}\n${OBJECTIVE} ${objectiveValue(problem, values)}\n${lines.join("")}${FOOTER}\n`;
}

/** Reads the text or the bytes of a solution of `problem`, plain or gzipped. Throws a `ParseError` if it is not one. */
export function readSolution(problem: Problem, input: string | Uint8Array): SolutionFile {
  const lines = new TextDecoder()
    .decode(plainBytes(input))
    .trimEnd()
    .split("\n")
    .map((line) => line.trim());
  checkFrame(lines);
  const values = new Float64Array(problem.matrix.columns).fill(NaN);
  const columnOf = new Map(Array.from(values.keys(), (j) => [columnName(problem, j), j]));
  let objective: number | undefined;
  lines.forEach((text, k) => {
    if (text === "" || text.startsWith("#")) return;
    const [, written, number] = ENTRY.exec(text) ?? fail(k, `expected a name and a value, but found ${quote(text)}`);
    if (!NUMBER.test(number) || !Number.isFinite(Number(number))) fail(k, notANumber(number));
    if (written === OBJECTIVE) return void (objective = Number(number));
    const name = unquoted(written, k);
    const j = columnOf.get(name) ?? fail(k, `the model has no variable ${quote(name)}`);
    if (!Number.isNaN(values[j])) fail(k, `${quote(name)} has a value already`);
    values[j] = Number(number);
  });
  if (objective === undefined && values.every(Number.isNaN)) fail(0, "the file has no values");
  return { values, objective };
}

function checkFrame(lines: readonly string[]): void {
  if (!lines[0].startsWith(HEADER)) return;
  const version = lines[0].slice(HEADER.length);
  if (version !== String(VERSION)) {
    fail(0, `this file has format ${quote(version)}, but this version of zerogap reads format ${VERSION}; update it`);
  }
  if (lines.at(-1) !== FOOTER) fail(lines.length - 1, `the last line is not "${FOOTER}", so the file may be cut off`);
}

function unquoted(written: string, k: number): string {
  try {
    return written.startsWith('"') ? (JSON.parse(written) as string) : written;
  } catch {
    return fail(k, `${quote(written)} is not a well-formed quoted name`);
  }
}

function fail(position: number, message: string): never {
  throw new ParseError(position + 1, message);
}
