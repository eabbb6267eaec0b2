import { quote, type WarningLog } from "../diagnostics.js";
import { NameTable } from "../text/name-table.js";
import type { MpsLines } from "./mps-lines.js";

/** RHS, RANGES and BOUNDS may each hold several named sets of values. The model uses the first. */
export class SetFilter {
  private readonly sets = new NameTable();
  private readonly section: string;
  private readonly warnings: WarningLog;

  constructor(section: string, warnings: WarningLog) {
    this.section = section;
    this.warnings = warnings;
  }

  /** Whether field f names the first set. */
  accepts(lines: MpsLines, f: number): boolean {
    const { sets, section } = this;
    const count = sets.count;
    if (count > 0 && sets.matches(0, lines.bytes, lines.start[f], lines.end[f])) return true;
    const set = sets.intern(lines.bytes, lines.start[f], lines.end[f]);
    if (set > 0 && set === count) this.warn(lines.line, set, section);
    return set === 0;
  }

  private warn(line: number, set: number, section: string): void {
    const name = (n: number): string => quote(this.sets.name(n));
    this.warnings.add(
      line,
      "ignored sets",
      () => `${section} set ${name(set)} is ignored; only the first, ${name(0)}, counts`,
    );
  }
}
