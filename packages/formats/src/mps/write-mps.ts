/**
 * Writes MPS, one value to a line, in the columns of the fixed layout as far as names and numbers fit them. Whatever
 * programs disagree on is spelt out: both bounds of an integer column, and the lower bound under a negative upper one.
 */
import type { Problem } from "@zerogap/model";
import { quote } from "../diagnostics.js";
import { type NameRules, safeNames, type SafeNames } from "../safe-names.js";
import { TextSink } from "../text/text-sink.js";
import { longDifference } from "./exact-range.js";
import type { Layout } from "./mps-lines.js";

const NAME_WIDTH = 8;
const NUMBER_WIDTH = 12;

/** "$" opens a comment, and some readers take these words for sections wherever they stand. */
const reserved = /^(\$|'MARKER'$|(NAME|OBJSENSE|QSECTION|QCMATRIX|CSECTION)$)/i;

const NAME_RULES: Record<Layout, NameRules> = {
  free: { format: "MPS", maxLength: 255, badCharacters: /[\s\u200b\p{Cc}\p{Cs}]/gu, reserved },
  fixed: { format: "fixed MPS", maxLength: NAME_WIDTH, badCharacters: /[^!-~]/gu, reserved },
};

/** Stands for an infinite right-hand side. A free row is not written as an N row, because readers drop those. */
const NO_LIMIT = 1e30;

interface MpsRow {
  readonly name: string;
  readonly type: "L" | "G" | "E";
  readonly rhs: number;
  readonly range?: string;
}

export function writeMps(problem: Problem, layout: Layout, warn: (message: string) => void): Uint8Array {
  const writer = new MpsWriter(problem, safeNames(problem, NAME_RULES[layout], warn));
  const bytes = writer.write(warn);
  if (layout === "fixed" && writer.wideNumbers > 0) {
    const count = writer.wideNumbers;
    warn(
      `to stay exact, numbers run past their ${NUMBER_WIDTH} columns (${count} in all); a strict reader cuts them short`,
    );
  }
  return bytes;
}

class MpsWriter {
  wideNumbers = 0;
  private readonly sink = new TextSink();
  /** A section's header waits here for its first line. */
  private pendingHeader = "";
  /** The extra rows that hold the upper limits of rows whose limits cross. */
  private readonly twins = new Map<number, MpsRow>();
  private readonly problem: Problem;
  private readonly names: SafeNames;

  constructor(problem: Problem, names: SafeNames) {
    this.problem = problem;
    this.names = names;
  }

  write(warn: (message: string) => void): Uint8Array {
    const { problem, names, sink } = this;
    const rows = this.describeRows(warn);
    sink.line(`NAME          ${names.title}`.trimEnd());
    if (problem.sense === "maximize") sink.line("OBJSENSE\n    MAX");
    sink.line(`ROWS\n N  ${names.objective}`);
    for (const { type, name } of rows) sink.line(` ${type}  ${name}`);
    this.writeColumns();
    this.writeRowValues(rows);
    this.pendingHeader = "BOUNDS";
    const set = names.columns.add("BND");
    for (let j = 0; j < problem.matrix.columns; j++) this.writeBounds(set, j);
    this.writeSets();
    this.writeIndicators();
    sink.line("ENDATA");
    return sink.finish();
  }

  private describeRows(warn: (message: string) => void): MpsRow[] {
    const { problem, names, twins } = this;
    const rows = Array.from(problem.rowLower, (lower, i) => {
      const name = names.rows.names[i];
      const upper = problem.rowUpper[i];
      if (lower <= upper) return describeRow(name, lower, upper);
      if (twins.size === 0)
        warn(`MPS cannot hold limits that cross, so each row like ${quote(name)} is written as two`);
      twins.set(i, describeRow(names.rows.add(name), -Infinity, upper));
      return describeRow(name, lower, Infinity);
    });
    return rows.concat([...twins.values()]);
  }

  private writeColumns(): void {
    const { problem, names, sink } = this;
    let inMarkers = 0;
    const marker = (kind: string): void => sink.line(`    MARKER    'MARKER'                 '${kind}'`);
    sink.line("COLUMNS");
    names.columns.names.forEach((name, j) => {
      if (problem.integer[j] !== inMarkers) marker(inMarkers ? "INTEND" : "INTORG");
      inMarkers = problem.integer[j];
      this.writeColumn(name, j);
    });
    if (inMarkers) marker("INTEND");
  }

  private writeColumn(name: string, j: number): void {
    const { cost, matrix } = this.problem;
    const { start, index, value } = matrix;
    const { objective, rows } = this.names;
    if (cost[j] !== 0 || start[j] === start[j + 1]) this.entry("", name, objective, spell(cost[j]));
    for (let k = start[j]; k < start[j + 1]; k++) {
      this.entry("", name, rows.names[index[k]], spell(value[k]));
      const twin = this.twins.get(index[k]);
      if (twin) this.entry("", name, twin.name, spell(value[k]));
    }
  }

  /** Sets are named apart from the rows, because readers use that to see whether a line names its set. */
  private writeRowValues(rows: readonly MpsRow[]): void {
    const { problem, names } = this;
    const rhsSet = names.rows.add("RHS");
    const rangeSet = names.rows.add("RNG");
    this.sink.line("RHS");
    if (problem.offset !== 0) this.entry("", rhsSet, names.objective, spell(-problem.offset));
    for (const { name, rhs } of rows) if (rhs !== 0) this.entry("", rhsSet, name, spell(rhs));
    this.pendingHeader = "RANGES";
    for (const { name, range } of rows) if (range) this.entry("", rangeSet, name, range);
  }

  private writeBounds(set: string, j: number): void {
    const name = this.names.columns.names[j];
    const lower = this.problem.colLower[j];
    const upper = this.problem.colUpper[j];
    const isSemiContinuous = this.problem.semiContinuous?.[j] === 1;
    if (lower === upper && !isSemiContinuous) return this.entry("FX", set, name, spell(lower));
    if (lower === -Infinity && upper === Infinity && !isSemiContinuous) return this.entry("FR", set, name, "");
    if (lower === -Infinity) this.entry("MI", set, name, "");
    else if (lower !== 0 || upper < 0) this.entry("LO", set, name, spell(lower));
    if (isSemiContinuous) this.entry("SC", set, name, spell(Math.min(upper, NO_LIMIT)));
    else if (upper < Infinity) this.entry("UP", set, name, spell(upper));
    else if (this.problem.integer[j]) this.entry("PL", set, name, "");
  }

  /** The priority, which is always 1, keeps a set's first line from looking like a member. */
  private writeSets(): void {
    const { sets, columns } = this.names;
    this.pendingHeader = "SOS";
    this.problem.sets?.forEach((set, n) => {
      this.entry(`S${set.type}`, "SOS", sets.names[n], "1");
      set.columns.forEach((j, k) => this.entry("", columns.names[j], String(k + 1), ""));
    });
  }

  private writeIndicators(): void {
    const { rows, columns } = this.names;
    this.pendingHeader = "INDICATORS";
    for (const { row, column, value } of this.problem.indicators ?? []) {
      const twin = this.twins.get(row);
      this.entry("IF", rows.names[row], columns.names[column], String(value));
      if (twin) this.entry("IF", twin.name, columns.names[column], String(value));
    }
  }

  private entry(type: string, first: string, second: string, number: string): void {
    if (this.pendingHeader) this.sink.line(this.pendingHeader);
    this.pendingHeader = "";
    if (number.length > NUMBER_WIDTH) this.wideNumbers++;
    const last = number ? `${second.padEnd(NAME_WIDTH)}  ${number}` : second;
    this.sink.line(` ${type.padEnd(2)} ${first.padEnd(NAME_WIDTH)}  ${last}`);
  }
}

function describeRow(name: string, lower: number, upper: number): MpsRow {
  if (lower === upper) return { name, type: "E", rhs: lower };
  if (lower === -Infinity) return { name, type: "L", rhs: Math.min(upper, NO_LIMIT) };
  if (upper === Infinity) return { name, type: "G", rhs: lower };
  const difference = upper - lower;
  for (const range of [Number(difference.toPrecision(NUMBER_WIDTH - 1)), difference]) {
    if (lower + range === upper) return { name, type: "G", rhs: lower, range: spell(range) };
    if (upper - range === lower) return { name, type: "L", rhs: upper, range: spell(range) };
  }
  return { name, type: "G", rhs: lower, range: longDifference(upper, lower) };
}

/** The exact number, respelt if that helps it to fit its field. */
function spell(value: number): string {
  const plain = String(value);
  if (plain.length <= NUMBER_WIDTH) return plain;
  const bare = plain.replace(/^(-?)0\./, "$1.");
  const scientific = value.toExponential().replace("e+", "e");
  return [bare, scientific].find((text) => text.length <= NUMBER_WIDTH) ?? plain;
}
