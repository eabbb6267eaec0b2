/** The running log. Lines are gathered as events come, and reach the page only on `draw`. */
import type { Progress } from "@zerogap/solver";
import { formatCount, formatGap, formatNumber, formatSeconds, formatSize, plural } from "../number-format.js";

const HEADINGS = ["Time", "Nodes", "Open", "Incumbent", "Bound", "Gap"];
const WIDTHS = [8, 10, 9, 14, 14, 9];
const MOST_LINES = 2000;
/** The opening lines are kept when the log grows too long, since they tell of presolve and the root. */
const OPENING_LINES = 100;
const ROWS_PER_HEADING = 15;
const QUIET_SECONDS = 1;

const METHOD_NAMES = { dual: "the dual simplex", primal: "the primal simplex", barrier: "the barrier" };

export class SolveLog {
  private lines: string[] = [];
  private changed = false;
  private rows = 0;
  private lastRowAt = 0;
  private following = true;

  constructor(private readonly view: HTMLElement) {
    view.addEventListener("scroll", () => {
      this.following = view.scrollTop + view.clientHeight >= view.scrollHeight - 2;
    });
    new ResizeObserver(() => this.follow()).observe(view);
  }

  clear(): void {
    this.lines = [];
    this.rows = this.lastRowAt = 0;
    this.changed = this.following = true;
  }

  write(line: string): void {
    if (this.lines.push(line) > MOST_LINES) this.lines.splice(OPENING_LINES, 2, "       ⋮");
    this.changed = true;
  }

  note(event: Progress): void {
    switch (event.kind) {
      case "lpPresolved":
      case "presolved":
        return this.write(`Presolved to ${formatSize(event)}`);
      case "lpMethod":
        return this.rows === 0 ? this.write(`Started ${METHOD_NAMES[event.method]}`) : undefined;
      case "restart":
        return this.row(event, `restart: ${formatSize(event)}`);
      case "rootLp":
        return this.row(event, "root LP");
      case "cutRound":
        return this.row(event, `round ${event.round}: ${plural(event.cuts, "cut")}`);
      case "incumbent":
        return this.row(event, `* ${event.source}`);
      case "nodes":
        if (event.seconds >= this.lastRowAt + QUIET_SECONDS) this.row(event, "");
    }
  }

  draw(): void {
    if (!this.changed) return;
    this.changed = false;
    this.view.textContent = this.lines.join("\n");
    this.follow();
  }

  private follow(): void {
    if (this.following) this.view.scrollTop = this.view.scrollHeight;
  }

  private row(event: Extract<Progress, { nodes: number }>, remark: string): void {
    const { seconds, nodes, openNodes, objective, bound, gap } = event;
    if (this.rows++ % ROWS_PER_HEADING === 0) this.write(`\n${aligned(HEADINGS)}`);
    this.lastRowAt = seconds;
    const effort = [formatSeconds(seconds), formatCount(nodes), formatCount(openNodes)];
    this.write(`${aligned([...effort, formatNumber(objective), formatNumber(bound), formatGap(gap)])}  ${remark}`);
  }
}

function aligned(cells: readonly string[]): string {
  return cells.map((cell, k) => ` ${cell}`.padStart(WIDTHS[k])).join("");
}
