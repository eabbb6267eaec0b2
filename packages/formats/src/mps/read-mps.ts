/** Reads MPS: finds the sections, and hands each line of data to the owner of its section. */
import type { Problem, Sense } from "@zerogap/model";
import { ColumnTable } from "../column-table.js";
import { ParseError, quote, type ReadWarning, WarningLog } from "../diagnostics.js";
import { LogicTable } from "../logic-table.js";
import { BoundsSection } from "./bounds-section.js";
import { ColumnsSection } from "./columns-section.js";
import { LogicSections } from "./logic-sections.js";
import { type Layout, MpsLines } from "./mps-lines.js";
import { RowSections } from "./row-sections.js";

const SECTIONS = [
  "NAME",
  "OBJSENSE",
  "OBJNAME",
  "ROWS",
  "COLUMNS",
  "RHS",
  "RANGES",
  "BOUNDS",
  "SOS",
  "INDICATORS",
  "ENDATA",
] as const;
type Section = (typeof SECTIONS)[number];

const OTHER_SPELLINGS = new Map([
  ["OBJSENS", "OBJSENSE"],
  ["SETS", "SOS"],
]);

const UNSUPPORTED_SECTIONS = new Map([
  ["QUADOBJ", "quadratic objectives"],
  ["QMATRIX", "quadratic objectives"],
  ["QSECTION", "quadratic terms"],
  ["QCMATRIX", "quadratic constraints"],
  ["CSECTION", "conic constraints"],
  ["GENCONS", "general constraints"],
  ["PWLOBJ", "piecewise-linear objectives"],
  ["LAZYCONS", "lazy constraints"],
  ["USERCUTS", "user cuts"],
]);

export const SENSE_COMMENT_WARNING =
  "maximizing because this comment says so; other solvers need an OBJSENSE section for that";

/** No-break and zero-width spaces, as pasted from web pages. */
const FALSE_SPACE = /[^\S ]|\u200b/;

/**
 * The free layout reads every fixed file whose names have no spaces, and fails on the first name that has one.
 * If neither layout reads the file, the one that got further is taken to be right.
 */
export function readMps(bytes: Uint8Array): { problem: Problem; warnings: ReadWarning[] } {
  let furthest: { error: ParseError; line: number } | undefined;
  for (const layout of ["free", "fixed"] as const) {
    const reader = new MpsReader(bytes, layout);
    try {
      return { problem: reader.read(), warnings: reader.warnings.list() };
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      if (!furthest || reader.lines.line > furthest.line) furthest = { error, line: reader.lines.line };
    }
  }
  throw furthest?.error;
}

function sectionCalled(word: string): Section | undefined {
  return SECTIONS.find((known) => known === (OTHER_SPELLINGS.get(word) ?? word));
}

class MpsReader {
  readonly warnings = new WarningLog();
  readonly lines: MpsLines;
  private readonly columns = new ColumnTable(this.warnings, FALSE_SPACE);
  private readonly rows: RowSections;
  private readonly bounds: BoundsSection;
  private readonly logic = new LogicTable(this.columns);
  private readonly logicSections: LogicSections;
  private entries: ColumnsSection | undefined = undefined;
  private section: Section = "NAME";
  private hasRows = false;
  private name = "";
  private sense: Sense | undefined = undefined;
  private maximizeCommentLine = 0;
  private objectiveNameLine = 0;

  constructor(bytes: Uint8Array, layout: Layout) {
    this.lines = new MpsLines(bytes, layout);
    this.rows = new RowSections(this.lines, this.warnings);
    this.bounds = new BoundsSection(this.lines, this.columns, this.warnings);
    this.logicSections = new LogicSections(this.lines, this.rows, this.columns, this.logic);
  }

  read(): Problem {
    const { lines } = this;
    this.readSections();
    if (this.section !== "ENDATA") throw lines.error("the file ends without ENDATA, so it is probably cut off");
    const problem = this.finish();
    while (lines.next()) if (!lines.isIndented()) this.refuseAfterEnd(lines.text(0).toUpperCase());
    return problem;
  }

  /** Some programs put what is not linear after the end of the linear part. */
  private refuseAfterEnd(word: string): void {
    this.refuseUnsupported(word);
    if (["SOS", "SETS", "INDICATORS"].includes(word)) throw this.lines.error(`${word} must come before ENDATA`);
  }

  private readSections(): void {
    const { lines } = this;
    while (this.section !== "ENDATA" && lines.next()) {
      if (lines.isComment()) {
        this.readComment();
        continue;
      }
      if (lines.hasStar) lines.dropStarComment(this.wordsBeforeComment(), this.isKnownName);
      if (lines.count > 0 && !(this.mayBeHeader() && this.readHeader())) this.readData();
    }
  }

  /** How many words of the line may give a new name, which may start with "*" as a comment does. */
  private wordsBeforeComment(): number {
    const { lines, section } = this;
    const first = lines.text(0).toUpperCase();
    if (first === "NAME" && !this.hasRows) return lines.count;
    if (first === "OBJNAME") return 2;
    if (first.startsWith("*")) {
      const namesRow = lines.count > 2 && this.rows.has(1) && lines.isNumber(2);
      const mayBeData = namesRow || (/[^*]/.test(first) && lines.count > 2 && lines.isNumber(lines.count - 1));
      return mayBeData || (section === "OBJNAME" && this.objectiveNameLine === 0) ? 1 : 0;
    }
    if (section === "SOS" && /^S[12]$/.test(first)) return lines.count > 1 && lines.text(1) === "SOS" ? 3 : 1;
    return (section === "ROWS" || section === "BOUNDS") && first.length <= 2 ? 2 : 1;
  }

  private readonly isKnownName = (start: number, end: number): boolean =>
    this.rows.hasName(start, end) || this.columns.names.find(this.lines.bytes, start, end) >= 0;

  /** Free files need not indent their data, and a column or a set may be called RHS. */
  private mayBeHeader(): boolean {
    const { lines } = this;
    if (this.section === "SOS" && lines.count === 1 && this.isLoneMember()) return false;
    if (lines.count === 1 || !this.hasRows) return true;
    if (lines.isIndented()) return false;
    const rowField = lines.count === 2 ? 0 : 1;
    return !(this.rows.has(rowField) && lines.isNumber(rowField + 1));
  }

  private isLoneMember(): boolean {
    const { lines } = this;
    if (this.columns.names.find(lines.bytes, lines.start[0], lines.end[0]) < 0) return false;
    return lines.isIndented() || sectionCalled(lines.text(0).toUpperCase()) === undefined;
  }

  private readHeader(): boolean {
    const { lines } = this;
    if (this.section === "OBJNAME" && this.objectiveNameLine === 0 && lines.isIndented()) return false;
    const word = lines.text(0).toUpperCase();
    this.refuseUnsupported(word);
    const section = sectionCalled(word);
    if (!section) {
      const expectsWord = this.section === "OBJSENSE" || this.section === "OBJNAME";
      if (lines.count > 1 || lines.isIndented() || expectsWord) return false;
      throw lines.error(`${quote(lines.text(0))} is not a section of an MPS file`);
    }
    const takesText = section === "NAME" || section === "OBJSENSE" || section === "OBJNAME";
    if (!takesText && lines.count > 2 && this.entries) return false;
    this.enter(section);
    if (section === "NAME") this.name = lines.rest(1);
    else if (section === "OBJSENSE" && lines.count > 1) this.readSense(1);
    else if (section === "OBJNAME" && lines.count > 1) this.readObjectiveName(1);
    return true;
  }

  private enter(section: Section): void {
    const { lines } = this;
    if (section === "OBJNAME" && this.hasRows) throw lines.error("OBJNAME must come before ROWS");
    if (section === "ROWS" && this.entries) throw lines.error("ROWS must come before COLUMNS, RHS, RANGES and BOUNDS");
    if (SECTIONS.indexOf(section) > SECTIONS.indexOf("ROWS")) {
      if (!this.hasRows) throw lines.error(`expected ROWS before ${section}`);
      this.entries ??= new ColumnsSection(lines, this.rows, this.columns);
    }
    if (section === "ROWS") this.hasRows = true;
    this.section = section;
  }

  private refuseUnsupported(word: string): void {
    const feature = UNSUPPORTED_SECTIONS.get(word);
    if (feature) throw this.lines.error(`${feature} (section ${word}) are not supported`);
  }

  private readData(): void {
    const { lines, section } = this;
    if (section === "NAME") throw lines.malformed("a section of an MPS file, such as NAME or ROWS");
    if (section === "OBJSENSE") return this.readSense(0);
    if (section === "OBJNAME") return this.readObjectiveName(0);
    lines.applyLayout();
    if (section === "COLUMNS") this.entries?.readLine();
    else if (section === "ROWS") this.rows.readRow();
    else if (section === "BOUNDS") this.bounds.readLine();
    else if (section === "RHS") this.rows.readRightHandSides();
    else if (section === "SOS") this.logicSections.readSetLine();
    else if (section === "INDICATORS") this.logicSections.readIndicator();
    else this.rows.readRanges();
  }

  /** PuLP records the sense only in a comment. */
  private readComment(): void {
    const { lines } = this;
    if (!this.hasRows && lines.count <= 3 && /^\*\s*SENSE:\s*MAX/i.test(lines.rest(0)))
      this.maximizeCommentLine = lines.line;
  }

  private readSense(f: number): void {
    const word = this.lines.rest(f);
    if (/^MAX(IMI[SZ]E|IMUM)?$/i.test(word)) this.sense = "maximize";
    else if (/^MIN(IMI[SZ]E|IMUM)?$/i.test(word)) this.sense = "minimize";
    else throw this.lines.error(`expected MAX or MIN after OBJSENSE, but found ${quote(word)}`);
  }

  private readObjectiveName(f: number): void {
    if (this.objectiveNameLine > 0) throw this.lines.malformed("ROWS after the objective's name");
    this.rows.objectiveName = this.lines.rest(f);
    this.objectiveNameLine = this.lines.line;
  }

  private finish(): Problem {
    const { rows, columns, name } = this;
    const { objectiveName } = rows;
    if (rows.lacksNamedObjective()) {
      throw new ParseError(
        this.objectiveNameLine,
        `OBJNAME gives ${quote(objectiveName ?? "")}, which is not an N row`,
      );
    }
    if (!this.sense && this.maximizeCommentLine > 0) {
      this.sense = "maximize";
      this.warnings.add(this.maximizeCommentLine, "comments", () => SENSE_COMMENT_WARNING);
    }
    this.bounds.finish();
    const rowPart = rows.finish();
    const entries = this.entries ?? new ColumnsSection(this.lines, rows, columns);
    return {
      sense: this.sense ?? "minimize",
      offset: rows.offset,
      matrix: entries.finish(rowPart.rowNames),
      ...rowPart,
      ...columns.finish(),
      ...this.logic.finish(),
      colNames: columns.names.names(),
      ...(name !== "" && { name }),
      ...(objectiveName !== undefined && { objectiveName }),
    };
  }
}
