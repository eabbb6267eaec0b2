/** All that is shown of a solve. Events only change state here; the page follows a few times a second. */
import type { Problem, Progress, Result } from "@zerogap/solver";
import type { Explanation } from "../background/explanation.js";
import { GapHistory } from "../gap-history.js";
import { formatNumber, formatSeconds, plural } from "../number-format.js";
import { describeProblem, isMip } from "../problem-facts.js";
import { showConflict, showConflictNote } from "./conflict-list.js";
import { type CutCounts, showCuts } from "./cut-bars.js";
import { byId } from "./dom.js";
import { GapChart } from "./gap-chart.js";
import { constraintListing, type Solution, variableListing } from "./listings.js";
import { SearchableTable } from "./searchable-table.js";
import { SolveLog } from "./solve-log.js";
import { SparsityPicture } from "./sparsity-picture.js";
import { type Figures, showFigures, showStatus, showWarnings, type Status, statusOf } from "./summary.js";
import { Tabs } from "./tabs.js";

const REDRAW_MS = 100;

export class ResultsPanel {
  private readonly tabs = new Tabs(byId("tabs"));
  private readonly chart = new GapChart(byId("chart"));
  private readonly variables = new SearchableTable(byId("variables"), "Variables", "Nonzero only");
  private readonly constraints = new SearchableTable(byId("constraints"), "Constraints", "Tight only");
  private readonly picture = new SparsityPicture(byId("matrix"));
  private readonly log = new SolveLog(byId("log"));

  private problem: Problem | undefined;
  private history = new GapHistory();
  private figures: Figures = {};
  private cuts: CutCounts = {};
  /** A solution that the tables do not show yet. */
  private unlisted: Solution | undefined;
  private redraw: ReturnType<typeof setTimeout> | undefined;

  /** Leaves nothing but a status. */
  clear(status: Status): void {
    this.reset(undefined);
    showStatus(status);
  }

  clearFilters(): void {
    this.variables.clearFilters();
    this.constraints.clearFilters();
  }

  setStale(stale: boolean): void {
    byId("stale").hidden = !stale;
  }

  begin(problem: Problem): void {
    this.reset(problem);
    this.log.write(describeProblem(problem));
    const detail = isMip(problem) ? "Stop at any time to keep the best solution so far." : "";
    showStatus({ title: "Solving", tone: "busy", detail });
  }

  note(event: Progress): void {
    this.log.note(event);
    if ("nodes" in event) {
      this.figures = event;
      this.cuts = event.cutsApplied;
    }
    if (event.kind === "incumbent") this.unlisted = { values: event.values };
    this.record({ ...this.figures, seconds: event.seconds });
    this.redraw ??= setTimeout(() => this.draw(), REDRAW_MS);
  }

  finish(result: Result): void {
    const status = statusOf(result);
    const objective = result.values ? `, objective ${formatNumber(result.objective)}` : "";
    const effort = `${formatSeconds(result.seconds)} and ${plural(result.iterations, "iteration")}`;
    this.log.write(`\n${status.title} after ${effort}${objective}`);
    this.cuts = result.cutsApplied ?? this.cuts;
    this.unlisted = result;
    this.record(result);
    this.draw();
    showStatus(status);
    showWarnings(result.warnings);
    // There is no gap to draw, and the conflict needs the room.
    if (result.status === "infeasible" && Object.keys(this.cuts).length === 0) byId("search").hidden = true;
  }

  /** Opens the conflict's tab, and fills it when the search ends, whichever way. */
  async awaitConflict(search: Promise<Explanation>, signal: AbortSignal): Promise<void> {
    const panel = byId("conflict");
    showConflictNote(panel, "Looking for the rows and bounds that conflict…");
    this.tabs.setOffered("conflict", true);
    this.tabs.select("conflict");
    try {
      showConflict(panel, await search);
    } catch (error) {
      showConflictNote(panel, `The search for a conflict ${signal.aborted ? "was stopped." : `failed. ${error}`}`);
    }
  }

  private reset(problem: Problem | undefined): void {
    this.problem = problem;
    this.history = new GapHistory();
    this.figures = {};
    this.cuts = {};
    this.unlisted = {};
    this.log.clear();
    showWarnings([]);
    this.tabs.setOffered("conflict", false);
    byId("search").hidden = !problem || !isMip(problem);
    this.picture.show(problem);
    this.draw();
  }

  private record(figures: Figures & { readonly seconds: number }): void {
    this.figures = figures;
    this.history.add(figures.seconds, figures.objective, figures.bound);
  }

  private draw(): void {
    const { problem, unlisted } = this;
    clearTimeout(this.redraw);
    this.redraw = this.unlisted = undefined;
    showFigures(this.figures);
    this.log.draw();
    if (!byId("search").hidden) {
      this.chart.show(this.history);
      showCuts(byId("cuts"), this.cuts);
    }
    if (!unlisted) return;
    this.variables.show(problem ? variableListing(problem, unlisted) : { count: 0, columns: [] });
    this.constraints.show(problem ? constraintListing(problem, unlisted) : { count: 0, columns: [] });
  }
}
