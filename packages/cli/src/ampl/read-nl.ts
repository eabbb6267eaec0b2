/**
 * The linear part of AMPL's text .nl format (Gay, "Writing .nl Files"). After the header come segments in any order, each
 * opened by a letter. A row or an objective is its linear terms (J, G) plus an expression (C, O), which must be a constant.
 */
import { ParseError, type ReadWarning } from "@zerogap/formats";
import { asBound, plainBytes, quote, textBetween } from "@zerogap/formats/internal";
import type { SpecialOrderedSet } from "@zerogap/model";
import { matrixFromTriplets, type Triplet } from "@zerogap/sparse";
import type { LoadedModel } from "../load-model.js";
import { type NlHeader, readHeader } from "./nl-header.js";
import { NlLines } from "./nl-lines.js";

export interface NlModel extends LoadedModel {
  readonly protocol: NlHeader["protocol"];
}

const UNSUPPORTED_SEGMENTS = new Map([
  ["V", "defined variables"],
  ["F", "imported functions"],
  ["L", "logical constraints of AMPL"],
]);

/** The first number of a line of limits. */
const LIMITS = { both: 0, upper: 1, lower: 2, none: 3, equal: 4, complementary: 5 } as const;

/** The low bits of a suffix's kind say what it is on. */
const SUFFIX_OWNER_BITS = 3;
const ON_VARIABLES = 0;

/** Throws a `ParseError`. */
export function readNl(saved: Uint8Array): NlModel {
  if (/^b\d/.test(textBetween(saved, 0, Math.min(2, saved.length)))) {
    throw new ParseError(1, 'binary .nl files are not supported; write the text form, which begins with "g"');
  }
  return new NlReader(new NlLines(plainBytes(saved))).read();
}

interface Limits {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

class NlReader {
  private readonly header: NlHeader;
  private readonly warnings: ReadWarning[] = [];
  private readonly entries: Triplet[] = [];
  private readonly cost: Float64Array;
  private readonly rowConstant: Float64Array;
  private readonly setNumber = new Map<number, number>();
  private readonly setWeight = new Map<number, number>();
  private rowLimits: Limits | undefined = undefined;
  private bounds: Limits | undefined = undefined;
  private start: Float64Array | undefined = undefined;
  private isMaximized = false;
  private offset = 0;
  private objectivesRead = 0;
  private objectiveEntries = 0;

  constructor(private readonly lines: NlLines) {
    this.header = readHeader(lines);
    this.cost = new Float64Array(this.header.columns);
    this.rowConstant = new Float64Array(this.header.rows);
  }

  read(): NlModel {
    const { lines, header, entries, rowConstant } = this;
    while (lines.next()) this.readSegment(lines.takeLetter());
    const { rows, columns, integer, binaries, protocol } = header;
    const lacksTerms = entries.length < header.rowEntries || this.objectiveEntries < header.objectiveEntries;
    if (lacksTerms || this.objectivesRead < header.objectives || (rows > 0 && !this.rowLimits)) throw lines.cutOff();
    if (columns > 0 && !this.bounds) throw lines.error("the file gives no bounds for its variables");
    const { lower, upper } = this.bounds ?? this.readLimits(0);
    for (let j = binaries[0]; j < binaries[1]; j++) {
      lower[j] = Math.max(lower[j], 0);
      upper[j] = Math.min(upper[j], 1);
    }
    const limits = this.rowLimits ?? this.readLimits(0);
    const problem = {
      sense: this.isMaximized ? ("maximize" as const) : ("minimize" as const),
      offset: this.offset,
      cost: this.cost,
      matrix: matrixFromTriplets(rows, columns, entries),
      rowLower: limits.lower.map((limit, i) => limit - rowConstant[i]),
      rowUpper: limits.upper.map((limit, i) => limit - rowConstant[i]),
      colLower: lower,
      colUpper: upper,
      integer,
      ...(this.setNumber.size > 0 && { sets: this.sets() }),
    };
    return { problem, options: { start: this.start }, warnings: this.warnings, protocol };
  }

  private readSegment(letter: string): void {
    const { lines } = this;
    const { rows, columns } = this.header;
    switch (letter) {
      case "C": {
        const i = lines.index(0, rows);
        this.rowConstant[i] = this.readConstant("nonlinear constraints");
        return;
      }
      case "O":
        return this.readObjective();
      case "J": {
        const i = lines.index(0, rows);
        return this.readPairs(lines.index(1), columns, (j, value) => this.entries.push([i, j, value]));
      }
      case "G":
        return this.readCosts();
      case "r":
        return void (this.rowLimits = this.readLimits(rows));
      case "b":
        return void (this.bounds = this.readLimits(columns));
      case "x":
        return this.readPairs(lines.index(0), columns, (j, value) => {
          (this.start ??= new Float64Array(columns).fill(NaN))[j] = value;
        });
      case "S":
        return this.readSuffix();
      case "d":
      case "k":
        return this.skip(lines.index(0));
    }
    const feature = UNSUPPORTED_SEGMENTS.get(letter);
    throw feature ? lines.unsupported(feature) : lines.error(`${quote(letter)} does not begin a segment of a .nl file`);
  }

  private readObjective(): void {
    const { lines } = this;
    const isFirst = lines.index(0, this.header.objectives) === 0;
    const isMaximized = lines.index(1, 2) === 1;
    if (!isFirst && this.warnings.length === 0) {
      this.warnings.push({ line: lines.line, message: "only the first objective is used" });
    }
    const constant = this.readConstant("nonlinear objectives");
    if (isFirst) [this.isMaximized, this.offset] = [isMaximized, constant];
    this.objectivesRead++;
  }

  private readCosts(): void {
    const { lines, header, cost } = this;
    const isFirst = lines.index(0, header.objectives) === 0;
    this.readPairs(lines.index(1), header.columns, (j, value) => {
      if (isFirst) cost[j] += value;
      this.objectiveEntries++;
    });
  }

  private readConstant(otherwise: string): number {
    const { lines } = this;
    lines.advance();
    const letter = lines.takeLetter();
    if ("nsl".includes(letter)) return lines.finite(0);
    throw "ovfh".includes(letter) ? lines.unsupported(otherwise) : lines.error("expected an expression");
  }

  private readPairs(count: number, limit: number, take: (index: number, value: number) => void): void {
    const { lines } = this;
    for (let k = 0; k < count; k++) {
      lines.advance();
      take(lines.index(0, limit), lines.finite(1));
    }
  }

  private readLimits(count: number): Limits {
    const { lines } = this;
    const lower = new Float64Array(count).fill(-Infinity);
    const upper = new Float64Array(count).fill(Infinity);
    for (let k = 0; k < count; k++) {
      lines.advance();
      const kind = lines.index(0, LIMITS.complementary + 1);
      if (kind === LIMITS.complementary) throw lines.unsupported("complementarity constraints");
      if (kind === LIMITS.none) continue;
      if (kind !== LIMITS.upper) lower[k] = asBound(lines.number(1));
      if (kind !== LIMITS.lower) upper[k] = asBound(lines.number(kind === LIMITS.both ? 2 : 1));
      if (lower[k] === Infinity || upper[k] === -Infinity) throw lines.error("this infinite limit cannot be reached");
    }
    return { lower, upper };
  }

  /** Only the suffixes that state special ordered sets change the model. The others are hints. */
  private readSuffix(): void {
    const { lines } = this;
    const count = lines.index(1);
    const name = (lines.index(0) & SUFFIX_OWNER_BITS) === ON_VARIABLES ? lines.words[2] : undefined;
    const values = name === "sosno" ? this.setNumber : name === "ref" ? this.setWeight : undefined;
    if (values) this.readPairs(count, this.header.columns, (j, value) => value !== 0 && values.set(j, value));
    else this.skip(count);
  }

  private skip(count: number): void {
    for (let k = 0; k < count; k++) this.lines.advance();
  }

  /** Variables with the same `sosno` are a set, of type 1 if that is positive, in the order of their `ref`. */
  private sets(): SpecialOrderedSet[] {
    const members = new Map<number, number[]>();
    for (const [j, number] of this.setNumber) {
      const columns = members.get(number) ?? [];
      members.set(number, columns);
      columns.push(j);
    }
    const weight = (j: number): number => this.setWeight.get(j) ?? 0;
    return Array.from(members, ([number, columns]) => ({
      type: number > 0 ? 1 : 2,
      columns: columns.sort((a, b) => weight(a) - weight(b)),
    }));
  }
}
