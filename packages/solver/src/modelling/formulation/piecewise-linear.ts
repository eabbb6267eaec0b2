/**
 * r = f(e) by the incremental formulation, over the pieces that e can reach: e = x + the sum of d_k, and r = f(x) + the sum
 * of slope_k d_k, where x ends the first piece and d_k is the part of piece k that is used.
 *
 * Pushed down, r fills convex runs of pieces in order by itself. Only a concave kink needs a binary, which says that the run
 * before it is full, or else that the run after it is empty. Pushed up, it is the other way round.
 */
import { extremum, interpolated, slopeOf } from "../evaluation.js";
import { type Breakpoint, combination, constantOf, type Linear, opposite, unit } from "../terms.js";
import { type Formulation, FREE, type Range, type Side } from "./formulation.js";

/** Slopes that differ by less than this share are those of points on one line. */
const SLOPE_NOISE = 1e-12;

interface Piece {
  readonly from: number;
  readonly to: number;
  readonly slope: number;
}

export function piecewiseRange(formulation: Formulation, argument: Linear, points: readonly Breakpoint[]): Range {
  const pieces = piecesWithin(points, formulation.range(argument));
  const values = pieces.flatMap(({ from, to }) => [interpolated(points, from), interpolated(points, to)]);
  return { lower: extremum("min", values), upper: extremum("max", values) };
}

export function addPiecewise(
  formulation: Formulation,
  id: number,
  argument: Linear,
  points: readonly Breakpoint[],
  sides: Side[],
): void {
  const pieces = piecesWithin(points, formulation.range(argument));
  const last = pieces.length - 1;
  const origin = last > 0 ? pieces[0].to : ([pieces[0].from, pieces[0].to].find(Number.isFinite) ?? points[0][0]);
  const steps = pieces.map(({ from, to }, k) => {
    const range = k === 0 ? { lower: from - origin, upper: to - origin } : { lower: 0, upper: to - from };
    // The argument's own bounds limit the outer ends, and keep their duals.
    const bounds = { lower: (k === 0 ? FREE : range).lower, upper: (k === last ? FREE : range).upper };
    return formulation.addColumn(range, bounds);
  });
  const slopes = pieces.map(({ slope }) => slope);
  const surplus = combination([argument, constantOf(origin), ...steps], [1, -1, ...steps.map(() => -1)]);
  const trend = slopes.every((slope) => slope >= 0) ? 1 : slopes.every((slope) => slope <= 0) ? -1 : 0;
  // An inequality leaves a nonlinear argument free on one side.
  if (trend !== 0 && sides.length === 1) formulation.addInequality(surplus, (trend * sides[0]) as Side);
  else formulation.addRow(surplus, 0, 0);
  const value = constantOf(interpolated(points, origin));
  formulation.addRow(combination([...steps, value, unit(id)], [...slopes, 1, -1]), 0, 0);
  for (const side of sides) orderRuns(formulation, steps, slopes, side);
}

function orderRuns(formulation: Formulation, steps: readonly Linear[], slopes: readonly number[], side: Side): void {
  const runs: Linear[][] = [];
  steps.forEach((step, k) => {
    if (k === 0 || side * (slopes[k - 1] - slopes[k]) > SLOPE_NOISE * Math.abs(slopes[k])) runs.push([]);
    runs[runs.length - 1].push(step);
  });
  for (let k = 1; k < runs.length; k++) {
    const isPast = formulation.addBinary();
    for (const step of runs[k - 1]) formulation.addRow(step, formulation.range(step).upper, Infinity, isPast);
    for (const step of runs[k]) formulation.addRow(step, -Infinity, 0, opposite(isPast));
  }
}

/** At least one piece, even if the range is a single point. */
function piecesWithin(points: readonly Breakpoint[], { lower, upper }: Range): Piece[] {
  let first = 0;
  while (first + 2 < points.length && points[first + 1][0] <= lower) first++;
  const pieces: Piece[] = [];
  for (let k = first, from = lower; k === first || from < upper; k++) {
    const to = k + 2 < points.length ? Math.min(points[k + 1][0], upper) : upper;
    pieces.push({ from, to, slope: slopeOf(points, k) });
    from = to;
  }
  return pieces;
}
