/** The model: its text or file, its size, and what the reader has to say about it, kept current while typing. */
import type { Diagnostic, Reading } from "../background/reading.js";
import { runJob } from "../background/run-job.js";
import { describeProblem } from "../problem-facts.js";
import { byId, element } from "./dom.js";
import { Editor } from "./editor.js";

const TYPING_PAUSE_MS = 400;

export class ModelPanel {
  private readonly editor = new Editor(byId("editor"), () => this.edited());
  /** The opened file, until its text is edited. */
  private file: File | undefined;
  private isExcerpt = false;
  /** Of the present file or text, once known. */
  private reading: Reading | undefined;
  /** What goes on unasked: a check of typed text, or the search for a line. */
  private errand = new AbortController();

  constructor(private readonly onEdit: () => void) {}

  /** If this is aborted, the model stays as it was. */
  async open(file: File, signal: AbortSignal): Promise<void> {
    const text = await runJob(signal, "editableText", file);
    if (text === undefined) this.editor.showExcerpt(await runJob(signal, "excerptAround", file, 1));
    else this.editor.showText(text);
    this.replaced(file, text === undefined);
  }

  startAfresh(): void {
    this.editor.showText("Minimize\n cost: x + 2 y\nSubject To\n demand: x + y >= 1\nEnd\n");
    this.replaced(undefined, false);
    this.editor.focus();
  }

  /** Reads the model as it is now, and scrolls to its error if it has one. */
  async read(signal: AbortSignal): Promise<Reading> {
    const overtaken = this.newErrand();
    const reading = this.reading ?? (await runJob(signal, "read", this.file ?? this.editor.text));
    if (overtaken.aborted) return reading;
    this.show(reading);
    if (reading.error) await this.reveal(reading.error.line, signal);
    return reading;
  }

  private replaced(file: File | undefined, isExcerpt: boolean): void {
    this.newErrand();
    this.file = file;
    this.isExcerpt = isExcerpt;
    this.reading = undefined;
    byId("model-name").textContent = file?.name ?? "New model";
    byId("model-size").textContent = "Not read yet";
    byId("excerpt-note").hidden = !isExcerpt;
    byId("diagnostics").replaceChildren();
  }

  private edited(): void {
    if (this.file) byId("model-name").append(" (edited)");
    this.file = this.reading = undefined;
    this.onEdit();
    const signal = this.newErrand();
    const check = async (): Promise<void> => this.show(await runJob(signal, "read", this.editor.text));
    setTimeout(() => signal.aborted || quietly(check(), signal), TYPING_PAUSE_MS);
  }

  private newErrand(): AbortSignal {
    this.errand.abort();
    this.errand = new AbortController();
    return this.errand.signal;
  }

  private show(reading: Reading): void {
    const { problem, error, warnings } = (this.reading = reading);
    byId("model-size").textContent = problem ? describeProblem(problem) : "Has an error";
    const entries = error ? [this.entry("Error", error)] : warnings.map((warning) => this.entry("Warning", warning));
    byId("diagnostics").replaceChildren(...entries);
    if (!this.isExcerpt) this.editor.markFault(error?.line);
  }

  private entry(severity: "Error" | "Warning", { line, message }: Diagnostic): HTMLElement {
    const place = element("strong", {}, `${severity} at line ${line}:`);
    const button = element("button", { type: "button", class: severity.toLowerCase() }, place, " ", message);
    button.addEventListener("click", () => {
      const { signal } = this.errand;
      this.editor.focus();
      quietly(this.reveal(line, signal), signal);
    });
    return button;
  }

  private async reveal(line: number, signal: AbortSignal): Promise<void> {
    if (this.file && this.isExcerpt) {
      this.editor.showExcerpt(await runJob(signal, "excerptAround", this.file, line));
      this.editor.markFault(this.reading?.error?.line);
    }
    this.editor.reveal(line);
  }
}

/** Being overtaken is no failure. */
function quietly(work: Promise<void>, signal: AbortSignal): void {
  work.catch((error: unknown) => signal.aborted || reportError(error));
}
