/**
 * Reads rows: `label: sum relation sum`, or the range `label: number <= sum <= number`. The label is optional,
 * and `column = 0 ->` or `column = 1 ->` after it makes the row conditional.
 */
import type { Indicator } from "@zerogap/model";
import { ParseError, quote, type WarningLog } from "../diagnostics.js";
import { asBound, MAX_NAMES } from "../limits.js";
import type { LogicTable } from "../logic-table.js";
import { NameTable } from "../text/name-table.js";
import type { LpExpressions } from "./lp-expressions.js";
import type { LpSets } from "./lp-sets.js";
import { AT_LEAST, AT_MOST, EQUAL_TO, type LpTokens } from "./lp-tokens.js";

export class LpConstraints {
  private readonly labels = new NameTable();
  /** By row: its label's number, or -1. */
  private readonly labelOfRow: number[] = [];
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  /** The limits of the row being read. */
  private rowLower = -Infinity;
  private rowUpper = Infinity;
  private readonly tokens: LpTokens;
  private readonly expressions: LpExpressions;
  private readonly sets: LpSets;
  private readonly logic: LogicTable;
  private readonly warnings: WarningLog;

  constructor(tokens: LpTokens, expressions: LpExpressions, sets: LpSets, logic: LogicTable, warnings: WarningLog) {
    this.sets = sets;
    this.logic = logic;
    this.tokens = tokens;
    this.expressions = expressions;
    this.warnings = warnings;
  }

  readRow(): void {
    const { tokens, expressions, lower, upper } = this;
    const { line, start, end } = tokens;
    const isLabelled = tokens.is("label");
    const continuesRow = tokens.sameRowLine >= tokens.previousLine;
    if (isLabelled) tokens.next();
    if (isLabelled && this.sets.followsLabel()) return this.sets.readAmongRows(start, end, line);
    this.readRelations(isLabelled);
    const indicator = tokens.is("arrow") ? this.readConditionalRow(isLabelled) : undefined;
    if (!tokens.startsLine() && !tokens.is("label") && !tokens.is("end")) throw tokens.unexpected("the end of the row");
    if (!(this.rowLower < Infinity && this.rowUpper > -Infinity)) {
      throw new ParseError(line, "this row cannot reach its infinite right-hand side");
    }
    const last = lower.length - 1;
    if (continuesRow && this.hasCondition(last, indicator) && expressions.dropIfRepeated()) {
      lower[last] = Math.max(lower[last], this.rowLower);
      upper[last] = Math.min(upper[last], this.rowUpper);
      return;
    }
    if (lower.length === MAX_NAMES)
      throw new ParseError(line, `the model has more than the limit of ${MAX_NAMES} rows`);
    expressions.closeRow();
    if (indicator) this.logic.addIndicator(indicator, line);
    lower.push(this.rowLower);
    upper.push(this.rowUpper);
    this.labelOfRow.push(isLabelled ? this.addLabel(start, end, line) : -1);
  }

  /** The rows' part of a `Problem`. Row n, counted from 1, is called cn unless it has a label of its own. */
  finish(): { rowLower: Float64Array; rowUpper: Float64Array; rowNames: string[] } {
    const labels = this.labels.names();
    const taken = new Set(labels.length < this.lower.length ? labels : []);
    const rowNames = this.labelOfRow.map((label, i) => {
      if (label >= 0) return labels[label];
      let name = `c${i + 1}`;
      while (taken.has(name)) name += "_";
      return name;
    });
    return { rowLower: Float64Array.from(this.lower), rowUpper: Float64Array.from(this.upper), rowNames };
  }

  private addLabel(start: number, end: number, line: number): number {
    const { labels } = this;
    const count = labels.count;
    const label = labels.intern(this.tokens.bytes, start, end);
    if (label === count) return label;
    this.warnOfRepeat(line, label);
    return -1;
  }

  private warnOfRepeat(line: number, label: number): void {
    const describe = (): string => `an earlier row is named ${quote(this.labels.name(label))}; this one is renamed`;
    this.warnings.add(line, "repeated row names", describe);
  }

  private readRelations(isLabelled: boolean): void {
    const { tokens, expressions } = this;
    this.rowLower = -Infinity;
    this.rowUpper = Infinity;
    const isEmpty = isLabelled && tokens.is("relation");
    if (!isEmpty) expressions.read(1, "manyLines");
    if (!tokens.is("relation")) throw tokens.unexpected("+, -, <=, >= or =");
    const relation = tokens.value;
    const left = isEmpty ? 0 : expressions.constant;
    const leftHasColumns = !isEmpty && expressions.columnTerms > 0;
    tokens.next();
    if (leftHasColumns) {
      // Without labels, only the end of the line separates this row from a next one that starts with a sign.
      expressions.read(-1, isLabelled ? "oneLineIfConstant" : "oneLine");
      this.limit(relation, expressions.constant - left);
    } else this.readAfterConstant(left, relation, isLabelled);
  }

  /** What has been read as a row is the condition of the one after the arrow. */
  private readConditionalRow(isLabelled: boolean): Indicator {
    const { tokens, rowLower, rowUpper } = this;
    const column = this.expressions.takeLoneColumn();
    if (column < 0 || rowLower !== rowUpper || (rowLower !== 0 && rowLower !== 1)) throw tokens.unexpected("a row");
    tokens.next();
    this.readRelations(isLabelled);
    return { row: this.lower.length, column, value: rowLower === 1 ? 1 : 0 };
  }

  private hasCondition(row: number, indicator: Indicator | undefined): boolean {
    const own = this.logic.indicatorOf(row);
    return own?.column === indicator?.column && own?.value === indicator?.value;
  }

  private readAfterConstant(left: number, relation: number, isLabelled: boolean): void {
    const { tokens, expressions } = this;
    const { line } = tokens;
    expressions.read(1, "oneLineIfConstant");
    const middle = expressions.constant;
    if (expressions.columnTerms === 0 && !tokens.is("relation")) return this.limit(relation, middle - left);
    this.limit(-relation, left - middle);
    if (!tokens.is("relation")) return;
    if (tokens.value !== relation || relation === EQUAL_TO) throw tokens.error("a range needs <= twice, or >= twice");
    if (!isLabelled && tokens.line > line) {
      this.warnings.add(
        line,
        "ranges without labels",
        () => "the next line is read as part of this range; label the rows",
      );
    }
    tokens.next();
    expressions.read(1, "oneLine");
    if (expressions.columnTerms > 0) throw new ParseError(tokens.previousLine, "both ends of a range must be numbers");
    this.limit(relation, expressions.constant - middle);
  }

  private limit(relation: number, value: number): void {
    if (relation !== AT_MOST) this.rowLower = asBound(value);
    if (relation !== AT_LEAST) this.rowUpper = asBound(value);
  }
}
