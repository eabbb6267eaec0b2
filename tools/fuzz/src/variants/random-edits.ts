/** Sequences of edits and solves. Most edits aim to cut off the last solution, often by 1 in some millions. */
import { exactDot } from "../exact/decimal.js";
import { type Dice, times } from "../models/dice.js";
import { type Draft, minimized } from "../models/draft.js";
import { Sketch } from "../models/sketch.js";
import { moveOriginBy } from "../models/twists.js";
import { type Edit, EditedDraft } from "./edits.js";

export interface Sequence {
  readonly draft: Draft;
  readonly edits: readonly Edit[];
}

/** `sketch` holds the model as edited so far, and `rows` are those that it now has. */
type EditMaker = (sketch: Sketch, rows: readonly number[]) => Edit[];

/** From 1e6 on, a relative tolerance of 1e-6 is a whole unit. */
const LARGE_VALUES = [1e6, 2e6, 2e6, 3e7];
const SOLVE: Edit = { kind: "solve" };

const MAKERS: readonly EditMaker[] = [
  ...[tightenBound, tightenBound, tightenBound, tightenLargeBound, fixOrFreeColumn],
  ...[moveSides, moveSides, changeCoefficient, changeCosts, reverseSense, addRow, addRow, removeRow],
];

export function randomSequence(original: Draft, dice: Dice, resolves: number): Sequence {
  const draft = structuredClone(original);
  for (const row of draft.rows) delete row.lazy;
  if (dice.chance(0.3)) moveOriginBy(new Sketch(dice, 0, draft), dice.pick(LARGE_VALUES));
  const state = new EditedDraft(draft, []);
  const sketch = new Sketch(dice, 0, state.draft);
  const edits = [SOLVE];
  times(resolves, () => {
    times(dice.integer(1, 3), () => {
      const rows = state.draft.rows.map((_, i) => i).filter((i) => !state.absent.has(i));
      for (const edit of dice.pick(MAKERS)(sketch, rows)) {
        if (edit.kind === "add") draft.rows.push(structuredClone(state.draft.rows[edit.row]));
        state.apply(edit);
        edits.push(edit);
      }
    });
    edits.push(SOLVE);
  });
  return { draft, edits };
}

/** At most one column, and not one whose kind restricts its bounds. */
function editableColumn({ dice, draft, allColumns }: Sketch): number[] {
  const switches = new Set(draft.rows.map(({ indicator }) => indicator?.column));
  const editable = allColumns.filter((j) => !switches.has(j) && !draft.columns[j].semiContinuous);
  return dice.sample(editable, 1);
}

function moved(limit: number, step: number): number {
  return Number.isFinite(limit) ? exactDot([limit, step].map((value) => [1, value])) : limit;
}

/** The bound that the cost pushes the column towards. */
function tightenBound(sketch: Sketch): Edit[] {
  const { dice, draft } = sketch;
  return editableColumn(sketch).map((column) => {
    const { cost, lower, upper, planted } = draft.columns[column];
    const tighter = (limit: number, direction: number): number =>
      Number.isFinite(limit) ? moved(limit, direction * dice.pick([1, 1, 1, 0.5])) : planted;
    return minimized(draft, cost) > 0
      ? { kind: "bounds", column, lower: Math.min(tighter(lower, 1), upper), upper }
      : { kind: "bounds", column, lower, upper: Math.max(tighter(upper, -1), lower) };
  });
}

/** Moves that bound far out, solves, and takes it back by 1. */
function tightenLargeBound(sketch: Sketch): Edit[] {
  const { dice, draft } = sketch;
  const large = dice.pick(LARGE_VALUES);
  return editableColumn(sketch).flatMap((column) => {
    const { cost, lower, upper } = draft.columns[column];
    const reaching = (value: number): Edit =>
      minimized(draft, cost) > 0
        ? { kind: "bounds", column, lower: -value, upper }
        : { kind: "bounds", column, lower, upper: value };
    return [reaching(large + 1), SOLVE, reaching(large)];
  });
}

function fixOrFreeColumn(sketch: Sketch): Edit[] {
  return editableColumn(sketch).map((column) => {
    const { lower, upper, planted } = sketch.draft.columns[column];
    const limits = sketch.dice.pick([
      { lower: planted, upper: planted },
      { lower: moved(lower, -2), upper: moved(upper, 2) },
      { lower, upper: Infinity },
    ]);
    return { kind: "bounds", column, ...limits };
  });
}

function moveSides({ dice, draft }: Sketch, rows: readonly number[]): Edit[] {
  return dice.sample(rows, 1).map((row) => {
    const { lower, upper } = draft.rows[row];
    const step = (upper < Infinity ? -1 : 1) * dice.pick([1, 1, 1, 0.5, 3, -1, -5]);
    return { kind: "sides", row, lower: moved(lower, step), upper: moved(upper, step) };
  });
}

function changeCoefficient({ dice, draft, smallCoefficient }: Sketch, rows: readonly number[]): Edit[] {
  return dice.sample(rows, 1).flatMap((row) =>
    dice.sample(draft.rows[row].terms, 1).map(([column]): Edit => {
      return { kind: "coefficient", row, column, value: dice.chance(0.3) ? 0 : smallCoefficient() };
    }),
  );
}

function changeCosts({ dice, allColumns }: Sketch): Edit[] {
  const columns = dice.sample(allColumns, dice.integer(1, 4));
  return columns.map((column) => ({ kind: "cost", column, value: dice.integer(-9, 9) }));
}

function reverseSense({ draft }: Sketch): Edit[] {
  return [{ kind: "sense", sense: draft.sense === "minimize" ? "maximize" : "minimize" }];
}

/** A row around the planted solution, or one that asks a column to pass its upper bound by 1. */
function addRow(sketch: Sketch): Edit[] {
  const { dice, draft } = sketch;
  const bounded = sketch.allColumns.filter((j) => draft.columns[j].upper < Infinity);
  if (bounded.length > 0 && dice.chance(0.1)) {
    const j = dice.pick(bounded);
    sketch.row([[j, 1]], moved(draft.columns[j].upper, 1), Infinity);
  } else sketch.rowAround(sketch.someTerms(sketch.smallCoefficient));
  return [{ kind: "add", row: draft.rows.length - 1 }];
}

function removeRow({ dice }: Sketch, rows: readonly number[]): Edit[] {
  return dice.sample(rows, 1).map((row) => ({ kind: "remove", row }));
}
