import { type Basis, BasisStatus, type Problem } from "@zerogap/model";
import { columnName, expectProblem, rowName } from "@zerogap/model/internal";
import { describeContent } from "../detect-format.js";
import { notANumber, ParseError, quote } from "../diagnostics.js";
import { MAX_WORD_BYTES } from "../limits.js";
import { NEWLINE, textBetween } from "../text/characters.js";
import { parseNumber } from "../text/parse-number.js";
import { plainBytes } from "../text/plain-bytes.js";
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

/** What a solution file states. */
export interface SolutionFile {
  /** By column. NaN for a column that the file does not list. */
  readonly values: Float64Array;
  /** What the file states, if anything. */
  readonly objective: number | undefined;
  readonly basis?: Basis;
  /** By row, if the file says that the problem is infeasible. */
  readonly proof?: Float64Array;
  /** By column. */
  readonly ray?: Float64Array;
}

/** Room for the longest name, with every character escaped. */
const LONGEST_LINE = 8 * MAX_WORD_BYTES;
const ENTRY = /^("(?:[^"\\]|\\.)*"|\S+)\s+(\S+)$/;

/** Reads the text or the bytes of a solution of `problem`, plain or gzipped. Throws a `ParseError` if it is not one. */
export function readSolution(problem: Problem, input: string | Uint8Array): SolutionFile {
  expectProblem(problem);
  if (typeof input !== "string" && !ArrayBuffer.isView(input)) {
    throw new TypeError("readSolution takes a file's content, as a string or a Uint8Array");
  }
  const bytes = plainBytes(input);
  const reader = new SolutionReader(problem, bytes);
  try {
    return reader.read();
  } catch (error) {
    const other = error instanceof ParseError && !reader.isOurs && describeContent(bytes);
    throw other ? new ParseError(1, `this looks like ${other}; a solution has a name and a value a line`) : error;
  }
}

class SolutionReader {
  /** Whether the header has been read. */
  isOurs = false;
  private line = 0;
  private objective: number | undefined = undefined;
  private isInfeasible = false;
  /** NaN where nothing has been listed. */
  private readonly lists: Partial<Record<EvidenceKind | "value", Float64Array>> = {};
  private readonly numbering: Partial<Record<"variable" | "row", Map<string, number>>> = {};

  constructor(
    private readonly problem: Problem,
    private readonly bytes: Uint8Array,
  ) {}

  read(): SolutionFile {
    for (const text of this.lines()) this.readLine(text);
    const { objective, isInfeasible, lists } = this;
    const { rows, columns } = this.problem.matrix;
    if (objective === undefined && !isInfeasible && !lists.value) throw new ParseError(1, "the file has no values");
    if (isInfeasible && lists.value) throw this.error(`the file has values, but also says ${INFEASIBLE}`);
    const filled = (kind: EvidenceKind, length: number, missing: number): Float64Array =>
      lists[kind]?.map((entry) => (Number.isNaN(entry) ? missing : entry)) ?? new Float64Array(length).fill(missing);
    const basis = (): Basis => ({
      columns: Uint8Array.from(filled("column", columns, BasisStatus.atLower)),
      rows: Uint8Array.from(filled("row", rows, BasisStatus.basic)),
    });
    return {
      values: lists.value ?? new Float64Array(columns).fill(NaN),
      objective,
      ...((lists.column ?? lists.row) && { basis: basis() }),
      ...(isInfeasible && { proof: filled("proof", rows, 0) }),
      ...(lists.ray && { ray: filled("ray", columns, 0) }),
    };
  }

  /** Those that are not blank, trimmed. */
  private *lines(): Generator<string> {
    const { bytes } = this;
    for (let start = 0, line = 1; start < bytes.length; line++) {
      const newline = bytes.indexOf(NEWLINE, start);
      const end = newline < 0 ? bytes.length : newline;
      if (end - start > LONGEST_LINE) throw new ParseError(line, `a line is longer than ${LONGEST_LINE} bytes`);
      const text = textBetween(bytes, start, end).trim();
      start = end + 1;
      if (text === "") continue;
      this.line = line;
      yield text;
    }
  }

  private readLine(text: string): void {
    if (this.isOurs && text.startsWith(EVIDENCE_MARK))
      return this.readEvidence(text.slice(EVIDENCE_MARK.length).trim());
    if (text.startsWith("#")) return this.readComment(simplified(text));
    if (text.toLowerCase() === INFEASIBLE) return void (this.isInfeasible = true);
    const [written, value] = this.split(text);
    if (written.toLowerCase() === OBJECTIVE) this.objective = this.number(value);
    else this.record("value", "variable", written, this.number(value));
  }

  private readComment(comment: string): void {
    if (this.isOurs || !comment.startsWith(HEADER)) return;
    this.isOurs = true;
    const version = comment.slice(HEADER.length);
    if (!/^\d+$/.test(version)) throw this.error(`expected the format's number, but found ${quote(version)}`);
    if (version !== String(VERSION)) {
      throw this.error(`this file has format ${version}, but this zerogap reads format ${VERSION}; update it`);
    }
    // Asked first, because the line that was cut would otherwise be blamed.
    const { line } = this;
    let isClosed = false;
    for (const text of this.lines()) isClosed = text.startsWith("#") && (isClosed || simplified(text) === FOOTER);
    if (!isClosed) throw this.error(`the last line is not "${FOOTER}", so the file may be cut off`);
    this.line = line;
  }

  private readEvidence(text: string): void {
    const [word] = text.split(/\s/, 1);
    const kind = word.toLowerCase();
    if (kind !== "column" && kind !== "row" && kind !== "proof" && kind !== "ray") return;
    const [written, value] = this.split(text.slice(word.length).trim());
    const entry = kind === "proof" || kind === "ray" ? this.number(value) : this.status(value);
    this.record(kind, kind === "row" || kind === "proof" ? "row" : "variable", written, entry);
  }

  private record(kind: EvidenceKind | "value", owner: "variable" | "row", written: string, entry: number): void {
    const { problem } = this;
    const [length, nameOf] = owner === "row" ? [problem.matrix.rows, rowName] : [problem.matrix.columns, columnName];
    const numbers = (this.numbering[owner] ??= new Map(Array.from({ length }, (_, k) => [nameOf(problem, k), k])));
    const list = (this.lists[kind] ??= new Float64Array(length).fill(NaN));
    const name = this.unquoted(written);
    const k = numbers.get(name);
    if (k === undefined) throw this.error(`the model has no ${owner} ${quote(name)}`);
    if (!Number.isNaN(list[k])) throw this.error(`${quote(name)} has a value already`);
    list[k] = entry;
  }

  private split(text: string): [name: string, value: string] {
    const [, name, value] = ENTRY.exec(text) ?? [];
    if (value === undefined) throw this.error(`expected a name, a space and a value, but found ${quote(text)}`);
    return [name, value];
  }

  private number(text: string): number {
    const digits = Uint8Array.from(text, (character) => Math.min(character.charCodeAt(0), 255));
    const value = parseNumber(digits, 0, digits.length);
    if (!Number.isFinite(value)) throw this.error(notANumber(text));
    return value;
  }

  private status(text: string): number {
    const status = STATUS_WORDS.indexOf(text.toLowerCase());
    if (status < 0) throw this.error(`expected one of ${STATUS_WORDS.join(", ")}, but found ${quote(text)}`);
    return status;
  }

  private unquoted(written: string): string {
    try {
      return written.startsWith('"') ? (JSON.parse(written) as string) : written;
    } catch {
      throw this.error(`${quote(written)} is not a well-formed quoted name`);
    }
  }

  private error(message: string): ParseError {
    return new ParseError(this.line, message);
  }
}

function simplified(comment: string): string {
  return comment.replace(/\s+/g, " ").toLowerCase();
}
