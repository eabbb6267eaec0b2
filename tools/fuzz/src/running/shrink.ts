/** Makes a case smaller and plainer, step by step, for as long as it keeps a property. */
import type { Case } from "../models/cases.js";
import { type Column, type Draft, type Row, shiftSides, withColumns } from "../models/draft.js";

type Step = (subject: Case) => Case;

export function shrink(subject: Case, keeps: (smaller: Case) => boolean): Case {
  for (let before = ""; before !== JSON.stringify(subject);) {
    before = JSON.stringify(subject);
    for (const steps of [plainerOptions, fewerRows, fewerColumns, fewerTerms, plainerNumbers]) {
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

function fewerRows({ draft }: Case): Step[] {
  return [
    ...draft.rows.map((_, i) => editing(({ rows }) => void rows.splice(i, 1))),
    ...draft.sets.map((_, n) => editing(({ sets }) => void sets.splice(n, 1))),
  ];
}

/** A column is fixed at its planted value. */
function fewerColumns({ draft }: Case): Step[] {
  return draft.columns.map(({ planted }, j) => (subject) => ({
    ...subject,
    draft: withFixed(subject.draft, j, planted),
  }));
}

function withFixed(draft: Draft, column: number, value: number): Draft {
  const rows = draft.rows.map((row) => {
    const a = row.terms.find(([j]) => j === column)?.[1] ?? 0;
    const moved = { ...row };
    shiftSides(moved, [[-a, value]]);
    return moved;
  });
  return withColumns(
    { ...draft, rows },
    draft.columns.map((_, j) => j).filter((j) => j !== column),
  );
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
