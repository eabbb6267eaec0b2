/**
 * A table of any length that holds only the rows in view. It sticks to the top of a tall empty box, and the share of that
 * box scrolled says which rows it shows.
 */
import { element } from "./dom.js";

export interface Column {
  readonly heading: string;
  readonly style: "name" | "answer" | "number" | "word";
  readonly text: (item: number) => string;
}

/** In pixels, for the heading too. */
const ROW_HEIGHT = 30;
/** Browsers cut off taller boxes, Firefox at about twice this. */
const TALLEST_BOX = 8_000_000;

export class VirtualTable {
  readonly element: HTMLElement;
  private readonly table = element("table");
  private readonly head = this.table.createTHead();
  private readonly body = this.table.createTBody();
  private readonly window = element("div", { class: "table-window" }, this.table);
  private readonly box = element("div", {}, this.window);
  private columns: readonly Column[] = [];
  private items: readonly number[] = [];

  constructor(label: string) {
    this.element = element("div", { class: "virtual-table", tabindex: "0", role: "group", "aria-label": label });
    this.element.append(this.box);
    this.table.setAttribute("aria-label", label);
    this.table.style.setProperty("--row-height", `${ROW_HEIGHT}px`);
    this.element.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.element);
  }

  show(columns: readonly Column[], items: readonly number[]): void {
    this.columns = columns;
    this.items = items;
    const headings = columns.map(({ heading, style }) => element("th", { scope: "col", class: style }, heading));
    this.head.replaceChildren(element("tr", { "aria-rowindex": "1" }, ...headings));
    this.table.setAttribute("aria-rowcount", String(items.length + 1));
    this.table.style.setProperty("--columns", String(columns.length));
    this.box.style.height = `${Math.min(TALLEST_BOX, (items.length + 1) * ROW_HEIGHT)}px`;
    this.draw();
  }

  private draw(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.element;
    const wholeRows = Math.max(0, Math.floor(clientHeight / ROW_HEIGHT) - 1);
    const scrolled = Math.min(1, Math.max(0, scrollTop) / Math.max(1, scrollHeight - clientHeight));
    const first = Math.round(scrolled * Math.max(0, this.items.length - wholeRows));
    this.window.style.maxHeight = `${clientHeight}px`;
    const rows = this.items.slice(first, first + wholeRows + 1).map((item, k) => this.row(item, first + k));
    this.body.replaceChildren(...rows);
  }

  private row(item: number, position: number): HTMLElement {
    const cells = this.columns.map(({ style, text }) => {
      const content = text(item);
      if (style === "name") return element("th", { scope: "row", class: style, title: content }, content);
      return element("td", { class: content === "0" ? `${style} zero` : style, title: content }, content);
    });
    return element("tr", { "aria-rowindex": String(position + 2) }, ...cells);
  }
}
