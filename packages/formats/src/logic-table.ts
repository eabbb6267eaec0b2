import type { Indicator, Problem, SpecialOrderedSet } from "@zerogap/model";
import { type ColumnTable, IN_SET, INTEGER, SEMI_CONTINUOUS } from "./column-table.js";
import { ParseError } from "./diagnostics.js";

interface OpenSet {
  readonly type: 1 | 2;
  readonly name: string | undefined;
  /** By column: the weight that gives it its place, and the line that says so. */
  readonly members: Map<number, { readonly weight: number; readonly line: number }>;
}

/** The logical constraints of a file being read. */
export class LogicTable {
  private readonly sets: OpenSet[] = [];
  private readonly indicators = new Map<number, Indicator & { readonly line: number }>();
  private lastWeight = 0;
  private readonly columns: ColumnTable;

  constructor(columns: ColumnTable) {
    this.columns = columns;
  }

  get lastSetName(): string | undefined {
    return this.sets.at(-1)?.name;
  }

  openSet(type: 1 | 2, name: string | undefined): void {
    this.sets.push({ type, name, members: new Map() });
    this.lastWeight = 0;
  }

  /** A member without a weight comes after the one before it. */
  addMember(j: number, given: number | undefined, line: number): void {
    const weight = (this.lastWeight = given ?? this.lastWeight + 1);
    const members = this.sets.at(-1)?.members;
    const column = this.columns.describe(j);
    if (!members) throw new ParseError(line, `expected the type of a set, S1 or S2, before ${column}`);
    if (members.has(j)) throw new ParseError(line, `${column} is in this set twice`);
    if (!Number.isFinite(weight)) throw new ParseError(line, `the weight of ${column} is not finite`);
    members.set(j, { weight, line });
    this.columns.flags[j] |= IN_SET;
  }

  indicatorOf(row: number): Indicator | undefined {
    return this.indicators.get(row);
  }

  addIndicator(indicator: Indicator, line: number): void {
    if (this.indicators.has(indicator.row)) throw new ParseError(line, "this row already has an indicator");
    this.indicators.set(indicator.row, { ...indicator, line });
  }

  /** The logical part of a `Problem`, with only the fields in use. Call it once the columns' bounds are final. */
  finish(): Pick<Problem, "semiContinuous" | "sets" | "indicators"> {
    const flags = this.columns.flags.subarray(0, this.columns.names.count);
    const isSemiContinuous = (flag: number): boolean => (flag & SEMI_CONTINUOUS) !== 0;
    const indicators = Array.from(this.indicators.values(), ({ line, ...indicator }) => {
      this.expectBinary(indicator.column, line);
      return indicator;
    });
    return {
      ...(flags.some(isSemiContinuous) && {
        semiContinuous: Uint8Array.from(flags, (flag) => Number(isSemiContinuous(flag))),
      }),
      ...(this.sets.length > 0 && { sets: this.sets.map((set) => this.ordered(set)) }),
      ...(indicators.length > 0 && { indicators }),
    };
  }

  private expectBinary(j: number, line: number): void {
    const { columns } = this;
    if (columns.flags[j] & INTEGER && columns.lower[j] >= 0 && columns.upper[j] <= 1) return;
    throw new ParseError(line, `${columns.describe(j)} is an indicator, so it must be binary`);
  }

  private ordered({ type, name, members }: OpenSet): SpecialOrderedSet {
    const sorted = [...members].sort(([, first], [, second]) => first.weight - second.weight);
    sorted.forEach(([j, { weight, line }], k) => {
      if (type === 1 || k === 0 || weight !== sorted[k - 1][1].weight) return;
      this.columns.warn(line, j, "equal weights", "has the weight of another in its set; the file's order counts");
    });
    return { type, columns: sorted.map(([j]) => j), ...(name !== undefined && { name }) };
  }
}
