/** Reads the CPLEX LP format: an objective, and then sections in any order, each a list of one kind of item. */
import type { Problem, Sense } from "@zerogap/model";
import { ColumnTable } from "../column-table.js";
import { ParseError, type ReadWarning, WarningLog } from "../diagnostics.js";
import { LogicTable } from "../logic-table.js";
import { textBetween } from "../text/characters.js";
import { finishBounds, readBound, readInteger, readSemiContinuous } from "./lp-bounds.js";
import { LpConstraints } from "./lp-constraints.js";
import { LpExpressions } from "./lp-expressions.js";
import { LpHeaders, type Section } from "./lp-headers.js";
import { LpSets } from "./lp-sets.js";
import { LpTokens } from "./lp-tokens.js";

/** These may be present if they are empty. */
const UNSUPPORTED_SECTIONS: Partial<Record<Section, string>> = {
  lazyConstraints: "lazy constraints",
  userCuts: "user cuts",
  generalConstraints: "general constraints",
  piecewiseObjective: "piecewise-linear functions",
};

/** No-break and zero-width spaces and typeset operators, as pasted from web pages. */
const FALSE_SEPARATOR = /[\s\u200b−–×≤≥]/;

/** The problem's name is looked for in this much of the opening comments. */
const PREAMBLE_BYTES = 4096;

export function readLp(bytes: Uint8Array): { problem: Problem; warnings: ReadWarning[] } {
  const reader = new LpReader(bytes);
  return { problem: reader.read(), warnings: reader.warnings.list() };
}

class LpReader {
  readonly warnings = new WarningLog();
  private readonly columns = new ColumnTable(this.warnings, FALSE_SEPARATOR);
  private readonly logic = new LogicTable(this.columns);
  private readonly tokens: LpTokens;
  private readonly headers: LpHeaders;
  private readonly expressions: LpExpressions;
  private readonly sets: LpSets;
  private readonly constraints: LpConstraints;

  constructor(bytes: Uint8Array) {
    this.tokens = new LpTokens(bytes);
    this.headers = new LpHeaders(this.tokens, this.columns);
    this.expressions = new LpExpressions(this.tokens, this.headers, this.columns);
    this.sets = new LpSets(this.tokens, this.columns, this.logic);
    this.constraints = new LpConstraints(this.tokens, this.expressions, this.sets, this.logic, this.warnings);
  }

  read(): Problem {
    const { tokens, columns } = this;
    tokens.next();
    const preamble = textBetween(tokens.bytes, 0, Math.min(tokens.start, PREAMBLE_BYTES));
    const name = /\\ ?Problem name:(.*)/i.exec(preamble)?.[1].trim();
    const sense = this.readSense();
    const objective = this.readObjective();
    this.readSections();
    finishBounds(columns);
    return {
      sense,
      ...objective,
      matrix: this.expressions.finish(),
      ...this.constraints.finish(),
      ...columns.finish(),
      ...this.logic.finish(),
      colNames: columns.names.names(),
      ...(name && { name }),
    };
  }

  private readSense(): Sense {
    const { tokens } = this;
    const word = /^(min|max)(imi[sz]e|imum)?$/i.exec(tokens.text())?.[1];
    if (!word) throw tokens.unexpected("Minimize or Maximize");
    if (/^\w+\s+multi-objectives/i.test(tokens.restOfLine(80)))
      throw tokens.error("multiple objectives are not supported");
    this.headers.enterObjective();
    return word.toLowerCase() === "max" ? "maximize" : "minimize";
  }

  private readObjective(): { offset: number; objectiveName?: string } {
    const { tokens, headers, expressions } = this;
    const label = tokens.is("label") && !headers.atBoundary() && { objectiveName: tokens.text() };
    if (label) tokens.next();
    if (headers.atBoundary()) return { offset: 0, ...label };
    expressions.read(1, "manyLines");
    if (!headers.atBoundary()) throw tokens.unexpected('+, - or a line that starts with "Subject To"');
    if (!Number.isFinite(expressions.constant))
      throw new ParseError(tokens.previousLine, "the objective's constant is infinite");
    expressions.takeAsCosts();
    return { offset: expressions.constant, ...label };
  }

  private readSections(): void {
    const { tokens, headers, warnings } = this;
    for (;;) {
      const { line } = tokens;
      const section = headers.enter();
      if (!section) return warnings.add(line, "ends", () => "the file has no End line; check that it is not cut off");
      if (section === "end") break;
      while (!headers.atBoundary()) this.readItem(section, line);
    }
    if (!tokens.is("end")) warnings.add(tokens.line, "ends", () => "the text after End is ignored");
  }

  private readItem(section: Section, headerLine: number): void {
    const { tokens, columns } = this;
    if (section === "constraints") this.constraints.readRow();
    else if (section === "bounds") readBound(tokens, columns);
    else if (section === "general" || section === "binary") readInteger(tokens, columns, section === "binary");
    else if (section === "semiContinuous") readSemiContinuous(tokens, columns);
    else if (section === "sos") this.sets.readItem();
    else throw new ParseError(headerLine, `${UNSUPPORTED_SECTIONS[section]} are not supported`);
  }
}
