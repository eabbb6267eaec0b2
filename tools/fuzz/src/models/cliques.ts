/**
 * Binary models of overlapping cliques, equations and implications, which the planted solution meets. A row draws its
 * columns from a narrow window, so that rows share columns, and one presolve reduction gives rise to the next.
 */
import { type Dice, times } from "./dice.js";
import type { Term } from "./draft.js";
import type { Sketch } from "./sketch.js";

/** A binary column, or 1 minus it. */
interface Literal {
  readonly column: number;
  readonly isComplemented: boolean;
}

/** lower <= the sum of `added` minus the sum of `subtracted` <= upper. */
interface LiteralRow {
  readonly added: readonly Literal[];
  readonly subtracted?: readonly Literal[];
  readonly lower: number;
  readonly upper: number;
}

/** Gives literals of different columns, with these values in the planted solution. */
type Draw = (values: readonly boolean[]) => Literal[];

/** Makes a row of about `length` literals. `isOn` says whether it has true ones, where it has the choice. */
type RowMaker = (draw: Draw, length: number, isOn: boolean) => LiteralRow;

const oneHot = (length: number, isOn: boolean): boolean[] => times(length, (k) => isOn && k === 0);

const clique: RowMaker = (draw, length, isOn) => ({ added: draw(oneHot(length, isOn)), lower: -Infinity, upper: 1 });

const partition: RowMaker = (draw, length) => ({ added: draw(oneHot(length, true)), lower: 1, upper: 1 });

const cover: RowMaker = (draw, length) => ({ added: draw(oneHot(length, true)), lower: 1, upper: Infinity });

/** x = y + z + ... */
const definition: RowMaker = (draw, length, isOn) => {
  const [total, ...parts] = draw([isOn, ...oneHot(length - 1, isOn)]);
  return { added: parts, subtracted: [total], lower: 0, upper: 0 };
};

/** y + z + ... <= x */
const implication: RowMaker = (draw, length, isOn) => ({ ...definition(draw, length, isOn), lower: -Infinity });

const ofLength =
  (make: RowMaker, length: number): RowMaker =>
  (draw, _, isOn) =>
    make(draw, length, isOn);

const INEQUALITIES = [clique, clique, ofLength(clique, 2), ofLength(implication, 2), implication, cover];
const EQUATIONS = [partition, ofLength(partition, 2), ofLength(definition, 2), ofLength(definition, 3), definition];

export function cliques(sketch: Sketch): void {
  const { dice, size } = sketch;
  const density = dice.pick([0.15, 0.3, 0.5]);
  // The closer the planted solution is to the optimum, the sooner an invalid bound cuts it off.
  const favour = dice.pick([0, 5, 9]);
  const costShare = dice.pick([0, 0.2, 1, 1]);
  times(size, () => {
    const isOn = dice.chance(density);
    sketch.binary(dice.chance(costShare) ? dice.integer(-9, 9) + (isOn ? -favour : favour) : 0, isOn);
  });
  const width = dice.pick([8, 12, 20, 50]);
  const complementShare = dice.pick([0, 0.1, 0.5]);
  const equationShare = dice.pick([0.1, 0.25, 0.5]);
  const longest = dice.pick([3, 5, 8]);
  const onShare = dice.pick([0.2, 0.5, 0.9]);
  const splitShare = dice.pick([0, 0.3, 1]);
  const draw: Draw = (values) => drawLiterals(sketch, values, width, complementShare);
  times(Math.ceil(size * dice.pick([0.4, 0.6, 0.8, 1.2])), () => {
    const make = dice.pick(dice.chance(equationShare) ? EQUATIONS : INEQUALITIES);
    const row = make(draw, dice.integer(3, longest), dice.chance(onShare));
    const isSplit = make === clique && dice.chance(splitShare);
    for (const each of isSplit ? subcliques(row, dice) : [row]) addRow(sketch, each);
  });
}

/** Overlapping parts of a clique, which presolve can merge again. */
function subcliques(row: LiteralRow, dice: Dice): LiteralRow[] {
  const { length } = row.added;
  return times(length, () => ({ ...row, added: dice.sample(row.added, dice.integer(2, length - 1)) }));
}

/** A literal is complemented by chance, or because the window has no column left with the wanted value. */
function drawLiterals(sketch: Sketch, values: readonly boolean[], width: number, complementShare: number): Literal[] {
  const { dice, size } = sketch;
  const first = dice.integer(0, size - 1);
  const window = Array.from(dice.permutation(width), (k) => (first + k) % size);
  return values.map((value) => {
    const fits = (j: number): boolean => sketch.planted(j) === Number(value);
    const place = dice.chance(complementShare) ? 0 : Math.max(0, window.findIndex(fits));
    const [column] = window.splice(place, 1);
    return { column, isComplemented: !fits(column) };
  });
}

function addRow(sketch: Sketch, { added, subtracted = [], lower, upper }: LiteralRow): void {
  let constant = 0;
  const termOf = ({ column, isComplemented }: Literal, sign: number): Term => {
    if (isComplemented) constant += sign;
    return [column, isComplemented ? -sign : sign];
  };
  const terms = [...added.map((literal) => termOf(literal, 1)), ...subtracted.map((literal) => termOf(literal, -1))];
  sketch.row(terms, lower - constant, upper - constant);
}
