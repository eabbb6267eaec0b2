import { formatCount } from "../number-format.js";
import { element } from "./dom.js";
import { type Column, VirtualTable } from "./virtual-table.js";

export interface Listing {
  readonly count: number;
  /** The first is the name, which is what is searched. */
  readonly columns: readonly Column[];
  /** What the check box keeps. Without this it is disabled. */
  readonly isNotable?: (item: number) => boolean;
}

/** A virtual table under a search field and one check box. */
export class SearchableTable {
  private readonly search: HTMLInputElement;
  private readonly only = element("input", { type: "checkbox" });
  private readonly tally = element("output");
  private readonly table: VirtualTable;
  private listing: Listing = { count: 0, columns: [] };

  constructor(panel: HTMLElement, subject: string, checkBoxLabel: string) {
    const prompt = `Search ${subject.toLowerCase()}`;
    this.search = element("input", { type: "search", placeholder: prompt, "aria-label": prompt, spellcheck: "false" });
    this.table = new VirtualTable(subject);
    const label = element("label", {}, this.only, checkBoxLabel);
    const bar = element("div", { class: "table-bar" }, this.search, label, this.tally);
    bar.addEventListener("input", () => {
      this.table.element.scrollTop = 0;
      this.show(this.listing);
    });
    panel.append(bar, this.table.element);
  }

  clearFilters(): void {
    this.search.value = "";
    this.only.checked = false;
    this.table.element.scrollTop = 0;
  }

  show(listing: Listing): void {
    const { count, columns, isNotable } = (this.listing = listing);
    const query = this.search.value.trim().toLowerCase();
    const keeps = this.only.checked ? isNotable : undefined;
    const items: number[] = [];
    for (let item = 0; item < count; item++) {
      if (keeps && !keeps(item)) continue;
      if (query === "" || columns[0].text(item).toLowerCase().includes(query)) items.push(item);
    }
    this.only.disabled = !isNotable;
    const tally = `${formatCount(items.length)} of ${formatCount(count)}`;
    // A screen reader would repeat it at every incumbent.
    if (this.tally.value !== tally) this.tally.value = tally;
    this.table.show(columns, items);
  }
}
