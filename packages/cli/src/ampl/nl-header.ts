/** The ten lines that open a .nl file. They give its sizes, and by counts alone which variables are integer. */
import { ParseError } from "@zerogap/formats";
import { MAX_NAMES } from "@zerogap/formats/internal";
import type { NlLines } from "./nl-lines.js";

export interface NlHeader {
  /** The numbers after the "g": how many options there are, and the options. The .sol file repeats them. */
  readonly protocol: readonly number[];
  readonly columns: number;
  readonly rows: number;
  readonly objectives: number;
  readonly rowEntries: number;
  readonly objectiveEntries: number;
  readonly integer: Uint8Array;
  /** The columns in [start, end) are binary. */
  readonly binaries: readonly [start: number, end: number];
}

const SIZES_LINE = 2;

/** The counts of nonlinear rows and objectives are not used, since some programs give 1 for a linear objective. */
export function readHeader(lines: NlLines): NlHeader {
  if (!lines.next()) throw lines.error("the file is empty");
  if (lines.takeLetter() !== "g") throw lines.error('a text .nl file begins with "g"');
  const protocol = lines.words.map((_, k) => lines.finite(k));
  const counts = (least: number): number[] => {
    lines.advance();
    return Array.from({ length: Math.max(least, lines.words.length) }, (_, k) => lines.index(k));
  };
  const [columns, rows, objectives] = counts(3);
  if (Math.max(columns, rows) > MAX_NAMES) {
    throw new ParseError(SIZES_LINE, `the model has more than the limit of ${MAX_NAMES} rows or columns`);
  }
  counts(2);
  counts(2);
  const [nonlinearInRows, nonlinearInObjectives, nonlinearInBoth = 0] = counts(2);
  counts(2);
  const [binaries, integers, ofBoth = 0, ofRows = 0, ofObjectives = 0] = counts(2);
  // Variables come in groups: those that are nonlinear somewhere, then the linear. Each group ends with its integers.
  const integer = new Uint8Array(columns);
  for (const [end, count] of [
    [nonlinearInBoth, ofBoth],
    [nonlinearInRows, ofRows],
    [nonlinearInObjectives, ofObjectives],
    [columns, binaries + integers],
  ]) {
    if (count > end || end > columns) throw lines.error("the counts of variables do not add up");
    integer.fill(1, end - count, end);
  }
  const [rowEntries, objectiveEntries] = counts(2);
  counts(2);
  counts(3);
  const range = [columns - integers - binaries, columns - integers] as const;
  return { protocol, columns, rows, objectives, rowEntries, objectiveEntries, integer, binaries: range };
}
