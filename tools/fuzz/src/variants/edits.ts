/**
 * Edits of a model between its solves. Rows keep their numbers: the draft holds every row that the model ever has, and
 * one that an edit adds is absent until then.
 */
import type { Sense } from "@zerogap/model";
import type { Draft, Row } from "../models/draft.js";

export type Edit =
  | { readonly kind: "bounds"; readonly column: number; readonly lower: number; readonly upper: number }
  | { readonly kind: "sides"; readonly row: number; readonly lower: number; readonly upper: number }
  | { readonly kind: "coefficient"; readonly row: number; readonly column: number; readonly value: number }
  | { readonly kind: "cost"; readonly column: number; readonly value: number }
  | { readonly kind: "sense"; readonly sense: Sense }
  | { readonly kind: "add" | "remove"; readonly row: number }
  | { readonly kind: "solve" };

/** A draft as edits change it. */
export class EditedDraft {
  readonly draft: Draft;
  readonly absent: Set<number>;

  constructor(initial: Draft, edits: readonly Edit[]) {
    this.draft = structuredClone(initial);
    this.absent = new Set(edits.flatMap((edit) => (edit.kind === "add" ? [edit.row] : [])));
  }

  apply(edit: Edit): void {
    const { columns, rows } = this.draft;
    if (edit.kind === "bounds") Object.assign(columns[edit.column], { lower: edit.lower, upper: edit.upper });
    else if (edit.kind === "sides") Object.assign(rows[edit.row], { lower: edit.lower, upper: edit.upper });
    else if (edit.kind === "cost") columns[edit.column].cost = edit.value;
    else if (edit.kind === "sense") this.draft.sense = edit.sense;
    else if (edit.kind === "add") this.absent.delete(edit.row);
    else if (edit.kind === "remove") this.absent.add(edit.row);
    else if (edit.kind === "coefficient") {
      const others = rows[edit.row].terms.filter(([j]) => j !== edit.column);
      rows[edit.row].terms = edit.value === 0 ? others : [...others, [edit.column, edit.value]];
    }
  }

  /** A copy of the model as it is now, in which an absent row is empty and free. */
  snapshot(): Draft {
    const blank = (): Row => ({ terms: [], lower: -Infinity, upper: Infinity });
    return structuredClone({
      ...this.draft,
      rows: this.draft.rows.map((row, i) => (this.absent.has(i) ? blank() : row)),
    });
  }
}

/** The edits of a model from which `count` rows or columns, from `first` on, have been deleted. */
export function afterDeleting(edits: readonly Edit[], part: "row" | "column", first: number, count: number): Edit[] {
  return edits.flatMap((edit) => {
    const place = part === "row" ? "row" in edit && edit.row : "column" in edit && edit.column;
    if (place === false || place < first) return [edit];
    return place < first + count ? [] : [{ ...edit, [part]: place - count }];
  });
}

export function describeEdit(edit: Edit): string {
  switch (edit.kind) {
    case "bounds":
      return `set the bounds of x${edit.column} to [${edit.lower}, ${edit.upper}]`;
    case "sides":
      return `set the sides of r${edit.row} to [${edit.lower}, ${edit.upper}]`;
    case "coefficient":
      return `set the coefficient of x${edit.column} in r${edit.row} to ${edit.value}`;
    case "cost":
      return `set the cost of x${edit.column} to ${edit.value}`;
    case "sense":
      return edit.sense;
    case "add":
      return `add r${edit.row}, which is absent until now`;
    case "remove":
      return `remove r${edit.row}`;
    case "solve":
      return "solve";
  }
}
