/** The running log: what presolve left, the LP method, and for a MIP the node table. */
import type { Progress } from "../options.js";
import { labelled, LOG_COLUMNS } from "./layout.js";
import { formatGap, formatSize, formatWithin, plural } from "./number-format.js";

const HEADINGS = ["Nodes", "Left", "Incumbent", "Bound", "Gap", "Time"];
const NUMBER_COLUMNS = 13;
const WIDTHS = [8, 8, NUMBER_COLUMNS + 1, NUMBER_COLUMNS + 1, 8, 7];
/** The column of gaps has room for less than 1000%. */
const WIDEST_GAP = 9.9999;
/** Seconds between lines without news: one at first, and more as the solve grows long. */
const QUIET_SECONDS = 1;
const QUIET_SHARE = 0.1;

const METHOD_NAMES = { dual: "dual simplex", primal: "primal simplex", barrier: "barrier" } as const;

export class ProgressLog {
  private headed = false;
  private lastLine = 0;
  private method: keyof typeof METHOD_NAMES | undefined = undefined;

  constructor(private readonly write: (text: string) => void) {}

  note(progress: Progress): void {
    switch (progress.kind) {
      case "lpPresolved":
      case "presolved":
        return this.write(labelled("Presolved", formatSize(progress.rows, progress.columns, progress.nonzeros)));
      case "lpMethod":
        return this.noteMethod(progress.method);
      case "restart":
        return this.write(labelled("Restart", formatSize(progress.rows, progress.columns, progress.nonzeros)));
      case "rootLp":
        return this.row(progress, "root LP");
      case "cutRound":
        return this.row(progress, `round ${progress.round}: ${plural(progress.cuts, "cut")}`);
      case "incumbent":
        return this.row(progress, `* ${progress.source}`);
      case "nodes":
        if (progress.seconds - this.lastLine >= QUIET_SECONDS + QUIET_SHARE * this.lastLine) this.row(progress, "");
    }
  }

  private noteMethod(method: keyof typeof METHOD_NAMES): void {
    if (!this.headed && method !== this.method) this.write(labelled("Method", METHOD_NAMES[method]));
    this.method = method;
  }

  private row(progress: Extract<Progress, { nodes: number }>, remark: string): void {
    const { nodes, openNodes, objective, bound, gap, seconds } = progress;
    if (!this.headed) this.write(`\n${tableLine(HEADINGS, "")}`);
    this.headed = true;
    this.lastLine = seconds;
    const cells = [
      nodes,
      openNodes,
      formatWithin(objective, NUMBER_COLUMNS),
      formatWithin(bound, NUMBER_COLUMNS),
      Number.isFinite(gap) && gap > WIDEST_GAP ? ">999%" : formatGap(gap),
      `${seconds.toFixed(seconds < 999 ? 1 : 0)}s`,
    ];
    this.write(tableLine(cells, remark));
  }
}

function tableLine(cells: readonly (string | number)[], remark: string): string {
  const numbers = cells.map((cell, k) => ` ${cell}`.padStart(WIDTHS[k])).join("");
  return `${`${numbers} ${remark}`.slice(0, LOG_COLUMNS).trimEnd()}\n`;
}
