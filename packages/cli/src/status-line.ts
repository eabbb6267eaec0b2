import type { Progress } from "@zerogap/solver";
import { formatGap, formatNumber, plural } from "@zerogap/solver/internal";
import type { Terminal } from "./terminal.js";

const ERASE_LINE = "\r\x1b[K";

/** On a terminal, one line below the log that is redrawn while the solve works. Elsewhere it shows nothing. */
export class StatusLine {
  private standing: Extract<Progress, { nodes: number }> | undefined = undefined;
  private shown = false;

  constructor(private readonly terminal: Terminal) {}

  note(progress: Progress): void {
    if ("nodes" in progress) this.standing = progress;
    if (progress.kind !== "working") return;
    const { columns, err } = this.terminal;
    if (!columns) return;
    const parts = [`Solving    ${progress.seconds.toFixed(1)} s`];
    if (this.standing) {
      const { nodes, objective, gap } = this.standing;
      parts.push(plural(nodes, "node"), `best ${formatNumber(objective)}`, `gap ${formatGap(gap)}`);
    }
    err(ERASE_LINE + `${parts.join(", ")}; Ctrl-C stops`.slice(0, columns - 1));
    this.shown = true;
  }

  erase(): void {
    if (this.shown) this.terminal.err(ERASE_LINE);
    this.shown = false;
  }
}
