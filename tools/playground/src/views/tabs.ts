import { byId } from "./dom.js";

/** A tab list with the arrow keys of the ARIA pattern. A tab is known by the id of its panel. */
export class Tabs {
  private readonly tabs: HTMLElement[];

  constructor(list: HTMLElement) {
    this.tabs = [...list.querySelectorAll<HTMLElement>("[role=tab]")];
    for (const tab of this.tabs) {
      tab.addEventListener("click", () => this.select(panelOf(tab)));
      tab.addEventListener("keydown", (event) => this.move(tab, event));
    }
    this.selectFirst();
  }

  select(panel: string): void {
    for (const tab of this.tabs) {
      const selected = panelOf(tab) === panel;
      tab.setAttribute("aria-selected", String(selected));
      tab.tabIndex = selected ? 0 : -1;
      byId(panelOf(tab)).hidden = !selected;
    }
  }

  setOffered(panel: string, offered: boolean): void {
    for (const tab of this.tabs) if (panelOf(tab) === panel) tab.hidden = !offered;
    if (!offered && !byId(panel).hidden) this.selectFirst();
  }

  private get offered(): HTMLElement[] {
    return this.tabs.filter((tab) => !tab.hidden);
  }

  private selectFirst(): void {
    this.select(panelOf(this.offered[0]));
  }

  private move(from: HTMLElement, event: KeyboardEvent): void {
    const { offered } = this;
    const at = offered.indexOf(from);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % offered.length, Home: 0, End: -1 }[event.key];
    const tab = to === undefined ? undefined : offered.at(to);
    if (!tab) return;
    event.preventDefault();
    this.select(panelOf(tab));
    tab.focus();
  }
}

function panelOf(tab: HTMLElement): string {
  return tab.getAttribute("aria-controls") ?? "";
}
