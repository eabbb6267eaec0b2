/** The course of the page's work: open, read, solve, explain. One such run goes on at a time, and any step can be stopped. */
import { solveAsync } from "@zerogap/solver";
import { runJob } from "./background/run-job.js";
import type { ExampleName } from "./examples/catalogue.js";
import { Controls } from "./views/controls.js";
import { ModelPanel } from "./views/model-panel.js";
import { ResultsPanel } from "./views/results-panel.js";

export class Playground {
  private readonly results = new ResultsPanel();
  private readonly model = new ModelPanel(() => this.results.setStale(true));
  private readonly controls = new Controls(
    () => this.start((signal) => this.solve(signal)),
    () => this.running.abort(),
  );
  private running = new AbortController();
  /** Settles once the latest run has had its last word. */
  private ended = Promise.resolve();

  openExample(name: ExampleName): void {
    this.start(async (signal) => this.open(await runJob(signal, "example", name), signal));
  }

  openFile(file: File): void {
    this.start((signal) => this.open(file, signal));
  }

  startAfresh(): void {
    this.start((signal) => {
      this.model.startAfresh();
      this.results.clearFilters();
      return this.solve(signal);
    });
  }

  /** Stops the present run, and begins another once that has ended, so that two never write to the page. */
  private start(run: (signal: AbortSignal) => Promise<void>): void {
    this.running.abort();
    const { signal } = (this.running = new AbortController());
    this.ended = this.ended.then(async () => {
      this.controls.setBusy(true);
      this.results.clear({ title: "Reading", tone: "busy", detail: "" });
      try {
        await run(signal);
      } catch (error) {
        if (signal.aborted) this.results.clear({ title: "Stopped", tone: "partial", detail: "Nothing was solved." });
        else this.results.clear({ title: "Failed", tone: "bad", detail: String(error) });
      }
      this.controls.setBusy(false);
    });
  }

  private async open(file: File, signal: AbortSignal): Promise<void> {
    await this.model.open(file, signal);
    this.results.clearFilters();
    await this.solve(signal);
  }

  private async solve(signal: AbortSignal): Promise<void> {
    const { model, results, controls } = this;
    results.setStale(false);
    const { problem, error } = await model.read(signal);
    if (!problem) {
      return results.clear({ title: "Cannot read", tone: "bad", detail: `Line ${error.line}: ${error.message}` });
    }
    const { options } = controls;
    results.begin(problem);
    const result = await solveAsync(problem, { ...options, signal, onProgress: (event) => results.note(event) });
    results.finish(result);
    if (result.status !== "infeasible") return;
    await results.awaitConflict(runJob(signal, "explain", problem, options.timeLimit), signal);
  }
}
