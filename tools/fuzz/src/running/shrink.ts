/** Makes a case smaller and plainer, step by step, for as long as it keeps a property. */
import type { Case } from "../models/cases.js";
import { times } from "../models/dice.js";
import { type Column, type Draft, type Row, shiftSides, withColumns } from "../models/draft.js";
import { afterDeleting } from "../variants/edits.js";
import { NEAREST_FAR_BOUND } from "../variants/far-bounds.js";

type Step = (subject: Case) => Case;

export function shrink(subject: Case, keeps: (smaller: Case) => boolean): Case {
  for (let before = ""; before !== JSON.stringify(subject);) {
    before = JSON.stringify(subject);
    const deletions = runLengths(subject.draft).flatMap((length) => [fewerRows(length), fewerColumns(length)]);
    for (const steps of [plainerOptions, fewerEdits, ...deletions, fewerSets, fewerTerms, plainerNumbers]) {
      // From the last to the first, so that a removal does not renumber what is still to be tried.
      for (const step of steps(subject).reverse()) {
        const smaller = step(subject);
        if (JSON.stringify(smaller) !== JSON.stringify(subject) && keeps(smaller)) subject = smaller;
      }
    }
  }
  return subject;
}

function plainerOptions({ options }: Case): Step[] {
  const without = <T extends object>(record: T, key: string): T =>
    Object.fromEntries(Object.entries(record).filter(([name]) => name !== key)) as T;
  const steps: Step[] = [(subject) => ({ ...subject, start: undefined })];
  for (const name of Object.keys(options.settings ?? {})) {
    steps.push((subject) => {
      const settings = without(subject.options.settings ?? {}, name);
      return { ...subject, options: { ...subject.options, settings } };
    });
  }
  for (const name of Object.keys(options))
    steps.push((subject) => ({ ...subject, options: without(subject.options, name) }));
  return steps;
}

/** Rows and columns go in runs that halve down to 1, so that a large model needs few solves to become small. */
function runLengths({ rows, columns }: Draft): number[] {
  const halvings = Math.floor(Math.log2(Math.max(2, rows.length, columns.length)));
  return times(halvings, (k) => 2 ** k).reverse();
}

function fewerEdits({ edits = [] }: Case): Step[] {
  return edits.map((_, k) => (subject) => ({ ...subject, edits: subject.edits?.toSpliced(k, 1) }));
}

function fewerSets({ draft }: Case): Step[] {
  return draft.sets.map((_, n) => editing(({ sets }) => void sets.splice(n, 1)));
}

function fewerRows(length: number): (subject: Case) => Step[] {
  return ({ draft }) =>
    times(Math.ceil(draft.rows.length / length), (k) => (subject) => ({
      ...subject,
      draft: { ...subject.draft, rows: subject.draft.rows.toSpliced(k * length, length) },
      edits: subject.edits && afterDeleting(subject.edits, "row", k * length, length),
    }));
}

function fewerColumns(length: number): (subject: Case) => Step[] {
  return ({ draft }) =>
    times(Math.ceil(draft.columns.length / length), (k) => (subject) => withFixed(subject, k * length, length));
}

/** Fixes `count` columns, from `first` on, at their planted values. */
function withFixed(subject: Case, first: number, count: number): Case {
  const { columns, rows } = subject.draft;
  const isFixed = (j: number): boolean => j >= first && j < first + count;
  const shifted = (row: Row): Row => {
    const moved = { ...row };
    const products = row.terms.filter(([j]) => isFixed(j)).map(([j, a]) => [-a, columns[j].planted] as const);
    if (products.length > 0) shiftSides(moved, products);
    return moved;
  };
  const edits = subject.edits?.map((edit) => {
    if (edit.kind !== "sides") return edit;
    const { lower, upper } = shifted({ terms: rows[edit.row].terms, lower: edit.lower, upper: edit.upper });
    return { ...edit, lower, upper };
  });
  const kept = columns.map((_, j) => j).filter((j) => !isFixed(j));
  return {
    ...subject,
    draft: withColumns({ ...subject.draft, rows: rows.map(shifted) }, kept),
    edits: edits && afterDeleting(edits, "column", first, count),
  };
}

function fewerTerms({ draft }: Case): Step[] {
  return draft.rows.flatMap(({ terms }, i) =>
    terms.map((_, k) =>
      editing(({ rows, columns }) => {
        const [[j, a]] = rows[i].terms.splice(k, 1);
        shiftSides(rows[i], [[-a, columns[j].planted]]);
      }),
    ),
  );
}

function plainerNumbers({ draft }: Case): Step[] {
  const switches = new Set(draft.rows.map(({ indicator }) => indicator?.column));
  const columnChanges = (column: Column, j: number): Partial<Column>[] => [
    { cost: 0 },
    ...(switches.has(j) ? [] : [{ integer: false }, { semiContinuous: undefined }]),
    { lower: Math.floor(column.lower), upper: Math.ceil(column.upper) },
    ...(column.lower <= -NEAREST_FAR_BOUND ? [{ lower: -Infinity }] : []),
    ...(column.upper >= NEAREST_FAR_BOUND ? [{ upper: Infinity }] : []),
  ];
  const rowChanges: Partial<Row>[] = [
    { lower: -Infinity },
    { upper: Infinity },
    { indicator: undefined },
    { lazy: undefined },
  ];
  return [
    editing((copy) => void (copy.offset = 0)),
    ...draft.columns.flatMap((column, j) =>
      columnChanges(column, j).map((change) => editing(({ columns }) => void Object.assign(columns[j], change))),
    ),
    ...draft.rows.flatMap((_, i) =>
      rowChanges.map((change) => editing(({ rows }) => void Object.assign(rows[i], change))),
    ),
  ];
}

function editing(edit: (copy: Draft) => void): Step {
  return (subject) => {
    const draft = structuredClone(subject.draft);
    edit(draft);
    return { ...subject, draft };
  };
}
