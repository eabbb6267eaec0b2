/** Changes that apply to a model of any shape. Some make it infeasible or unbounded, or may do so. */
import { exactDot, tidy } from "../exact/decimal.js";
import { hasLogic, objectiveTerms, shiftSides, type Term } from "./draft.js";
import { rescale } from "./rescaling.js";
import type { Sketch } from "./sketch.js";

const TWISTS: readonly (readonly [probability: number, twist: (sketch: Sketch) => void])[] = [
  [0.08, guardRows],
  [0.15, moveSides],
  [0.05, contradictRows],
  [0.05, dropBounds],
  [0.03, addRay],
  [0.05, useLargeBounds],
  [0.04, dropObjective],
  [0.08, rescaleObjective],
  [0.06, objectiveAsRow],
  [0.05, moveOrigin],
  [0.12, changeUnits],
  [0.2, addOffset],
  [0.4, maximize],
  [0.25, relaxIntegers],
  [0.04, makeRowsLazy],
];

/** A double of this size is still exact to the solver's tolerance of 1e-6. */
const LARGEST_TERM = 1e9;

export function applyTwists(sketch: Sketch): void {
  for (const [probability, twist] of TWISTS) if (sketch.dice.chance(probability)) twist(sketch);
}

/** Lets some rows be broken at a price, by a binary with a big M. */
function guardRows(sketch: Sketch): void {
  const { dice, draft } = sketch;
  const big = 10 ** dice.integer(2, 9);
  const oneSided = draft.rows.filter(({ lower, upper }) => Number.isFinite(lower) !== Number.isFinite(upper));
  for (const row of dice.sample(oneSided, dice.integer(1, 4))) {
    const opening = row.upper < Infinity ? big : -big;
    const isInverted = dice.chance(0.5);
    const price = dice.integer(1, 30);
    row.terms.push([sketch.binary(isInverted ? -price : price, isInverted), isInverted ? opening : -opening]);
    if (isInverted) shiftSides(row, [[1, opening]]);
  }
}

/** A free column is set equal to the objective, and takes its place. */
function objectiveAsRow(sketch: Sketch): void {
  const terms = objectiveTerms(sketch.draft);
  const planted = exactDot(terms.map(([j, cost]) => [cost, sketch.planted(j)]));
  dropObjective(sketch);
  const total = sketch.column({ cost: 1, lower: -Infinity, planted });
  sketch.row([...terms, [total, -1]], sketch.dice.pick([0, -Infinity]), 0);
}

/** Columns take large values within their narrow ranges, as dates and stock levels do. */
function moveOrigin(sketch: Sketch): void {
  if (!hasLogic(sketch.draft)) moveOriginBy(sketch, 10 ** sketch.dice.integer(2, 6));
}

export function moveOriginBy({ dice, draft }: Sketch, distance: number): void {
  if (hasLogic(draft)) return;
  const outsized = new Set(
    draft.rows.flatMap(({ terms }) => terms.filter(([, a]) => Math.abs(a) * distance > LARGEST_TERM).map(([j]) => j)),
  );
  const shifts = draft.columns.map((column, j) => {
    const shift = dice.chance(0.4) && !outsized.has(j) ? distance : 0;
    for (const part of ["lower", "upper", "planted"] as const) column[part] = tidy(column[part] + shift);
    return shift;
  });
  for (const row of draft.rows)
    shiftSides(
      row,
      row.terms.map(([j, a]) => [a, shifts[j]]),
    );
}

/** Only if the coefficients are modest, so that they stay within the range that is promised. */
function changeUnits({ dice, draft }: Sketch): void {
  if (draft.rows.some(({ terms }) => terms.some(([, a]) => Math.abs(a) > 1e3 || Math.abs(a) < 0.1))) return;
  const power = (low: number, high: number) => (): number =>
    dice.chance(0.5) ? Number(`1e${dice.integer(low, high)}`) : 1;
  rescale(draft, power(-3, 2), power(-2, 3));
}

function moveSides({ dice, draft }: Sketch): void {
  for (const row of dice.sample(draft.rows, dice.integer(1, 3))) {
    const shift = dice.sign() * dice.pick([0.001, 0.5, 1, 1, 3, 20]);
    row.lower = tidy(row.lower + shift);
    row.upper = tidy(row.upper + shift);
  }
}

/** Asks the sum of a few rows to be more than the sum of their upper sides, or exactly that. */
function contradictRows(sketch: Sketch): void {
  const { dice, draft } = sketch;
  const limited = draft.rows.filter(({ upper, indicator }) => upper < Infinity && !indicator);
  const rows = dice.sample(limited, dice.integer(1, 4));
  const excess = dice.pick([0, 1e-4, 0.01, 1, 1]);
  const lower = exactDot([...rows.map(({ upper }) => [1, upper] as const), [1, excess]]);
  sketch.row(
    rows.flatMap(({ terms }) => terms),
    lower,
    Infinity,
  );
}

function dropBounds({ dice, draft }: Sketch): void {
  const switches = new Set(draft.rows.map(({ indicator }) => indicator?.column));
  draft.columns.forEach((column, j) => {
    if (switches.has(j) || !dice.chance(0.3)) return;
    if (column.cost > 0) column.lower = -Infinity;
    else column.upper = Infinity;
  });
}

/** Two columns that cancel in every row, and together improve the objective. */
function addRay(sketch: Sketch): void {
  const { dice, draft } = sketch;
  const ratio = dice.pick([1, 2, 0.5, 3]);
  const first = sketch.column({ cost: 1, integer: dice.chance(0.5) });
  const second = sketch.column({ cost: tidy(-ratio - dice.pick([1, 0.01, 0])), integer: dice.chance(0.5) });
  for (const { terms } of dice.sample(draft.rows, 3)) {
    const a = sketch.smallCoefficient();
    terms.push([first, a] satisfies Term, [second, tidy(-ratio * a)]);
  }
}

/** People write a large number where they mean no bound. */
function useLargeBounds({ dice, draft }: Sketch): void {
  const large = 10 ** dice.integer(4, 9);
  for (const column of draft.columns) {
    if (column.lower === -Infinity) column.lower = -large;
    if (column.upper === Infinity) column.upper = large;
  }
}

function dropObjective({ draft }: Sketch): void {
  for (const column of draft.columns) column.cost = 0;
}

function rescaleObjective({ dice, draft }: Sketch): void {
  const factor = 10 ** dice.integer(-3, 6);
  const share = dice.pick([0.3, 1]);
  for (const column of draft.columns) if (dice.chance(share)) column.cost = tidy(column.cost * factor);
}

function addOffset({ dice, draft }: Sketch): void {
  draft.offset = dice.sign() * dice.magnitude(-1, 5);
}

function maximize({ draft }: Sketch): void {
  draft.sense = "maximize";
  for (const column of draft.columns) column.cost = 0 - column.cost;
}

function relaxIntegers({ draft }: Sketch): void {
  const switches = new Set(draft.rows.map(({ indicator }) => indicator?.column));
  draft.columns.forEach((column, j) => (column.integer = switches.has(j)));
}

/** Only where the columns are bounded, since a callback cannot settle what happens at infinity. */
function makeRowsLazy({ dice, draft }: Sketch): void {
  if (hasLogic(draft) || draft.columns.some(({ lower, upper }) => upper - lower === Infinity)) return;
  for (const row of draft.rows) if (dice.chance(0.3)) row.lazy = true;
}
