import uPlot from "uplot";
import { GapHistory } from "../gap-history.js";
import { formatNumber } from "../number-format.js";
import { onThemeChange, themeColour } from "./theme.js";

const FONT = "12px system-ui, sans-serif";
const DIGIT_WIDTH = 7.5;

/** The incumbent and the bound as steps over time, with the gap between them shaded. */
export class GapChart {
  private readonly plot: uPlot;
  private history = new GapHistory();

  constructor(container: HTMLElement) {
    const options: uPlot.Options = {
      width: 0,
      height: 0,
      padding: [8, 16, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: {
        x: { time: false, range: (_plot, _least, most) => [0, most || 1] },
        y: { range: () => this.history.range() },
      },
      axes: [
        { ...axis(" s"), size: 26, space: 70 },
        { ...axis(""), space: 34, size: (_, labels: string[] | null) => widthOf(labels ?? []) },
      ],
      series: [{}, steps("incumbent"), steps("bound")],
      // A band lies below its first series, so one of these is empty: which, depends on the objective's sense.
      bands: [
        { series: [1, 2], fill: () => themeColour("gap") },
        { series: [2, 1], fill: () => themeColour("gap") },
      ],
    };
    this.plot = new uPlot(options, [[], [], []], container);
    new ResizeObserver(() => {
      if (container.clientWidth > 0)
        this.plot.setSize({ width: container.clientWidth, height: container.clientHeight });
    }).observe(container);
    onThemeChange(() => this.plot.redraw());
  }

  show(history: GapHistory): void {
    this.history = history;
    this.plot.setData([[...history.seconds], [...history.incumbents], [...history.bounds]]);
  }
}

function axis(unit: string): uPlot.Axis {
  return {
    font: FONT,
    stroke: () => themeColour("muted"),
    grid: { stroke: () => themeColour("faint-line"), width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => formatNumber(tick) + unit),
  };
}

function widthOf(labels: readonly string[]): number {
  return 10 + DIGIT_WIDTH * Math.max(2, ...labels.map((label) => label.length));
}

function steps(colour: string): uPlot.Series {
  const paths = uPlot.paths.stepped?.({ align: 1 });
  return { stroke: () => themeColour(colour), width: 2, paths, points: { show: false } };
}
