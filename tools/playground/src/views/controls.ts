import type { Method, SolveOptions } from "@zerogap/solver";
import { byId } from "./dom.js";

export type Options = Pick<SolveOptions, "method" | "gap" | "timeLimit">;

/** The options, and one button that solves or stops, so that it keeps the focus. */
export class Controls {
  private readonly form = byId("controls", HTMLFormElement);
  private readonly button = byId("solve");
  private busy = false;

  constructor(solve: () => void, stop: () => void) {
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      solve();
    });
    this.button.addEventListener("click", (event) => {
      // Enter in a field also clicks this button, but means "solve with this value".
      if (!this.busy || (event.detail === 0 && document.activeElement?.matches("#controls input"))) return;
      event.preventDefault();
      stop();
    });
    const onKey = (event: KeyboardEvent): void => {
      if (event.key === "Escape" && !document.activeElement?.matches("[type=search]")) stop();
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      this.form.requestSubmit();
    };
    addEventListener("keydown", onKey, { capture: true });
  }

  get options(): Options {
    const percent = numberIn("gap-limit");
    const method = byId("method", HTMLSelectElement).value as Method;
    return { method, gap: percent && percent / 100, timeLimit: numberIn("time-limit") };
  }

  setBusy(busy: boolean): void {
    this.busy = busy;
    this.button.textContent = busy ? "Stop" : "Solve";
    this.button.classList.toggle("stop", busy);
  }
}

function numberIn(id: string): number | undefined {
  const { valueAsNumber } = byId(id, HTMLInputElement);
  return Number.isNaN(valueAsNumber) ? undefined : valueAsNumber;
}
