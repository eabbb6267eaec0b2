/** The running log: what presolve left, the LP method, and for a MIP the node table. */
import type { Progress } from "@zerogap/solver";
import { formatGap, formatNumber, formatSize, plural } from "./number-format.js";

const HEADINGS = ["Nodes", "Left", "Incumbent", "Bound", "Gap", "Iterations", "Time"];
const WIDTHS = [9, 8, 17, 17, 9, 11, 8];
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
        return this.write(`Presolved  ${formatSize(progress.rows, progress.columns, progress.nonzeros)}\n`);
      case "lpMethod":
        return this.noteMethod(progress.method);
      case "restart":
        return this.row(progress, `restart: ${formatSize(progress.rows, progress.columns, progress.nonzeros)}`);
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
    if (!this.headed && method !== this.method) this.write(`Method     ${METHOD_NAMES[method]}\n`);
    this.method = method;
  }

  private row(progress: Extract<Progress, { nodes: number }>, remark: string): void {
    const { nodes, openNodes, objective, bound, gap, iterations, seconds } = progress;
    if (!this.headed) this.write(`\n${tableLine(HEADINGS, "")}`);
    this.headed = true;
    this.lastLine = seconds;
    const cells = [
      nodes,
      openNodes,
      formatNumber(objective),
      formatNumber(bound),
      formatGap(gap),
      iterations,
      `${seconds.toFixed(1)}s`,
    ];
    this.write(tableLine(cells, remark));
  }
}

function tableLine(cells: readonly (string | number)[], remark: string): string {
  return `${`${cells.map((cell, k) => ` ${cell}`.padStart(WIDTHS[k])).join("")}  ${remark}`.trimEnd()}\n`;
}
