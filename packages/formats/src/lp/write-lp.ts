/**
 * Writes the CPLEX LP format. Not all programs read `1 <= x + y <= 3`, so a range is written as two rows, with a
 * comment between them from which our reader joins them again.
 */
import type { Indicator, Problem } from "@zerogap/model";
import { type SparseMatrix, transpose } from "@zerogap/sparse";
import { type NameRules, safeNames, type SafeNames } from "../safe-names.js";
import { TextSink } from "../text/text-sink.js";
import { SAME_ROW_COMMENT } from "./lp-tokens.js";

/** Stricter than our reader, for the sake of programs that reserve keywords and take "inflow" for a number. */
const NAME_RULES: NameRules = {
  format: "LP files",
  maxLength: 255,
  badCharacters: /[\s\u200b−–×≤≥\p{Cc}\p{Cs}+\-<>=:;\\*^/[\]]/gu,
  reserved: new RegExp(
    String.raw`^([\d.,]|inf|nan)|^((min|max)(imi[sz]e|imum)?|subject|such|st\.?|s\.t\.?|bounds?|free|gen(erals?|cons)?|` +
      String.raw`int(egers?)?|bin(ary|aries)?|semis?|sos[12]?|lazy|user|pwl(obj)?|end)$`,
    "i",
  ),
};

/** Lines are broken between terms to stay within this. */
const LINE_LENGTH = 100;

export function writeLp(problem: Problem, warn: (message: string) => void): Uint8Array {
  return new LpWriter(problem, safeNames(problem, NAME_RULES, warn)).write();
}

class LpWriter {
  private readonly sink = new TextSink();
  private line = "";
  private readonly problem: Problem;
  private readonly byRows: SparseMatrix;
  private readonly names: SafeNames;
  private readonly indicatorOfRow: Map<number, Indicator>;

  constructor(problem: Problem, names: SafeNames) {
    this.problem = problem;
    this.byRows = transpose(problem.matrix);
    this.names = names;
    this.indicatorOfRow = new Map(problem.indicators?.map((indicator) => [indicator.row, indicator]));
  }

  write(): Uint8Array {
    const { problem, names, sink } = this;
    const { integer, colLower, colUpper } = problem;
    const columns = names.columns.names;
    const isBinary = (j: number): boolean => integer[j] !== 0 && colLower[j] === 0 && colUpper[j] === 1;
    if (names.title) sink.line(`\\Problem name: ${names.title}`);
    this.writeObjective();
    sink.line("Subject To");
    for (let i = 0; i < problem.matrix.rows; i++) this.writeRow(i);
    const bounds = columns.map((name, j) => (isBinary(j) ? "" : spellBounds(name, colLower[j], colUpper[j])));
    this.writeList(
      "Bounds",
      bounds.filter((bound) => bound !== ""),
    );
    this.writeList(
      "General",
      columns.filter((_, j) => integer[j] && !isBinary(j)),
    );
    this.writeList(
      "Binary",
      columns.filter((_, j) => isBinary(j)),
    );
    this.writeList(
      "Semi-continuous",
      columns.filter((_, j) => problem.semiContinuous?.[j]),
    );
    this.writeSets();
    sink.line("End");
    return sink.finish();
  }

  /** Readers number columns by first mention, so where that would reorder or lose some, zero costs are written too. */
  private writeObjective(): void {
    const { sense, cost, offset } = this.problem;
    const writesZeros = this.indicatorOfRow.size > 0 || !mentionsInOrder(cost, this.byRows);
    this.sink.line(sense === "maximize" ? "Maximize" : "Minimize");
    this.line = ` ${this.names.objective}:`;
    let terms = 0;
    for (let j = 0; j < cost.length; j++) if (cost[j] !== 0 || writesZeros) this.term(cost[j], j, terms++ === 0);
    if (offset !== 0) this.append(`${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`);
    this.sink.line(this.line);
  }

  private writeRow(i: number): void {
    const { rows } = this.names;
    const name = rows.names[i];
    const lower = this.problem.rowLower[i];
    const upper = this.problem.rowUpper[i];
    if (lower === upper) return this.writeSide(i, name, `= ${lower}`);
    if (upper === Infinity) return this.writeSide(i, name, `>= ${lower === -Infinity ? "-1e30" : lower}`);
    if (lower === -Infinity) return this.writeSide(i, name, `<= ${upper}`);
    this.writeSide(i, name, `>= ${lower}`);
    this.sink.line(SAME_ROW_COMMENT);
    this.writeSide(i, rows.add(`${name}_upper`), `<= ${upper}`);
  }

  private writeSide(i: number, name: string, limit: string): void {
    const { rows: columns, start, index, value } = this.byRows;
    const indicator = this.indicatorOfRow.get(i);
    this.line = ` ${name}:`;
    if (indicator) this.line += ` ${this.names.columns.names[indicator.column]} = ${indicator.value} ->`;
    for (let k = start[i]; k < start[i + 1]; k++) this.term(value[k], index[k], k === start[i]);
    if (start[i] === start[i + 1] && columns > 0) this.term(0, 0, true);
    this.append(limit);
    this.sink.line(this.line);
  }

  private writeSets(): void {
    const { names, sink } = this;
    this.problem.sets?.forEach(({ type, columns }, n) => {
      if (n === 0) sink.line("SOS");
      this.line = ` ${names.sets.names[n]}: S${type}::`;
      columns.forEach((j, k) => this.append(`${names.columns.names[j]}:${k + 1}`));
      sink.line(this.line);
    });
  }

  private writeList(header: string, items: readonly string[]): void {
    if (items.length > 0) this.sink.line(header);
    for (const item of items) this.sink.line(` ${item}`);
  }

  private term(coefficient: number, j: number, isFirst: boolean): void {
    const sign = coefficient < 0 ? "- " : isFirst ? "" : "+ ";
    const size = Math.abs(coefficient);
    this.append(`${sign}${size === 1 ? "" : `${size} `}${this.names.columns.names[j]}`);
  }

  private append(text: string): void {
    if (this.line.length + text.length >= LINE_LENGTH) {
      this.sink.line(this.line);
      this.line = "  ";
    }
    this.line += ` ${text}`;
  }
}

/** Whether the nonzero costs and then the rows mention every column, each for the first time in its turn. */
function mentionsInOrder(cost: Float64Array, { columns: rows, start, index }: SparseMatrix): boolean {
  let next = 0;
  for (let j = 0; j < cost.length; j++) if (cost[j] !== 0 && j !== next++) return false;
  for (let k = 0; k < start[rows]; k++) if (index[k] >= next && index[k] !== next++) return false;
  return next === cost.length;
}

/** "" for the default bounds. */
function spellBounds(name: string, lower: number, upper: number): string {
  if (lower === upper) return `${name} = ${lower}`;
  if (upper < Infinity) return `${lower === -Infinity ? "-inf" : lower} <= ${name} <= ${upper}`;
  if (lower === -Infinity) return `${name} free`;
  return lower === 0 ? "" : `${name} >= ${lower}`;
}
