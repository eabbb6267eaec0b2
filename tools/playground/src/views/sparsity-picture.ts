/** Where the matrix has nonzeros. A cell that stands for many entries is the darker the more of them are nonzero. */
import type { Problem } from "@zerogap/solver";
import { type NonzeroGrid, nonzeroGrid } from "../nonzero-grid.js";
import { formatNumber, plural } from "../number-format.js";
import { element } from "./dom.js";
import { onThemeChange, themeColour } from "./theme.js";

/** In CSS pixels. */
const SMALLEST_CELL = 2;
const LARGEST_CELL = 36;
/** From this size on, cells are drawn apart. */
const SPACED_CELL = 6;
/** The opacity of a cell with a single nonzero, which must still show. */
const FAINTEST = 0.45;

export class SparsityPicture {
  private readonly canvas = element("canvas", { role: "img", "aria-label": "Where the matrix has nonzeros" });
  private readonly frame = element("div", { class: "picture" }, this.canvas);
  private readonly caption = element("p");
  private problem: Problem | undefined;

  constructor(panel: HTMLElement) {
    const keys = ["Continuous", "Integer"].map((kind) => element("span", { class: `key ${kind.toLowerCase()}` }, kind));
    panel.append(element("div", { class: "plot-head" }, this.caption, ...keys), this.frame);
    new ResizeObserver(() => this.draw()).observe(this.frame);
    onThemeChange(() => this.draw());
  }

  show(problem: Problem | undefined): void {
    this.problem = problem;
    this.caption.textContent = problem ? captionOf(problem) : "There is no matrix to show.";
    this.draw();
  }

  private draw(): void {
    const { canvas, problem } = this;
    const { clientWidth, clientHeight } = this.frame;
    canvas.hidden = !problem?.matrix.rows || !problem.matrix.columns;
    if (!problem || canvas.hidden || Math.min(clientWidth, clientHeight) < SMALLEST_CELL) return;
    const grid = nonzeroGrid(
      problem,
      Math.floor(clientWidth / SMALLEST_CELL),
      Math.floor(clientHeight / SMALLEST_CELL),
    );
    const width = Math.min(clientWidth, grid.width * LARGEST_CELL);
    const height = Math.min(clientHeight, grid.height * LARGEST_CELL);
    canvas.style.width = `${width}px`;
    canvas.style.height = `${height}px`;
    canvas.width = Math.round(width * devicePixelRatio);
    canvas.height = Math.round(height * devicePixelRatio);
    paint(canvas, grid, Math.min(width / grid.width, height / grid.height) >= SPACED_CELL ? devicePixelRatio : 0);
  }
}

function paint(canvas: HTMLCanvasElement, { width, height, counts, integer }: NonzeroGrid, inset: number): void {
  const context = canvas.getContext("2d");
  if (!context) return;
  const fullest = counts.reduce((most, count) => Math.max(most, count), 1);
  const left = (x: number): number => Math.round((x * canvas.width) / width);
  const top = (y: number): number => Math.round((y * canvas.height) / height);
  ["bound", "incumbent"].forEach((colour, isInteger) => {
    context.fillStyle = themeColour(colour);
    counts.forEach((count, cell) => {
      if (count === 0 || integer[cell] !== isInteger) return;
      const x = Math.floor(cell / height);
      const y = cell % height;
      context.globalAlpha = FAINTEST + (1 - FAINTEST) * Math.sqrt(count / fullest);
      context.fillRect(
        left(x) + inset,
        top(y) + inset,
        left(x + 1) - left(x) - 2 * inset,
        top(y + 1) - top(y) - 2 * inset,
      );
    });
  });
}

function captionOf({ matrix: { rows, columns, start } }: Problem): string {
  const percent = (100 * start[columns]) / Math.max(1, rows * columns);
  return `${plural(rows, "row")} down, ${plural(columns, "column")} across, ${formatNumber(percent, 2)}% nonzero`;
}
