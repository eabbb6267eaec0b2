/**
 * Best-first branch and bound in exact arithmetic, with no presolve, cuts or tolerances. A node whose LP is unbounded
 * is divided until every disjunction is decided. Any whole point in it then shows that the model is unbounded, because
 * the data are rational.
 */
import type { Draft } from "../models/draft.js";
import type { Reading } from "./decimal.js";
import type { Facts } from "./facts.js";
import { abs, RationalSimplex } from "./rational-simplex.js";
import { contains, type Disjunction, floorDivide, type Interval, toWholeForm, type WholeForm } from "./whole-form.js";

interface Node {
  readonly bounds: readonly Interval[];
  readonly undecided: readonly Disjunction[];
  /** The parent's objective. */
  readonly floor: number;
}

/** What is known once the search ends, or has used its `effort`. */
export function solveExactly(draft: Draft, effort: number, reading?: Reading): Facts {
  const form = toWholeForm(draft, reading);
  const simplex = new RationalSimplex(form, effort);
  const open: Node[] = [{ bounds: form.bounds, undecided: form.disjunctions, floor: -Infinity }];
  let attained = Infinity;
  let noise = 0;
  for (let node = open.pop(); node && node.floor < attained; node = open.pop()) {
    const found = simplex.findPoint(node.bounds);
    if (found === "infeasible") continue;
    const status = found === "optimal" ? simplex.minimize() : found;
    if (status === "gaveUp") return { attained, floor: node.floor, noise };
    const floor = status === "unbounded" ? -Infinity : form.objectiveAt(simplex.objective, simplex.denominator);
    if (floor >= attained) continue;
    const values = simplex.values();
    const holds = (interval: Interval): boolean => contains(interval, values[interval.variable], simplex.denominator);
    const split =
      node.undecided.find((choice) => status === "unbounded" || !choice.some((part) => part.every(holds))) ??
      splitFraction(form, values, simplex.denominator);
    if (!split) [attained, noise] = [floor, noiseAt(form, simplex, values)];
    const undecided = node.undecided.filter((choice) => choice !== split);
    for (const part of split ?? []) insert(open, { bounds: narrowed(node.bounds, part), undecided, floor });
  }
  return { attained, floor: attained, noise };
}

/** The sum, over the rows, of the dual times one unit in the last place of each term. */
function noiseAt({ rows, cost, objectiveAt }: WholeForm, simplex: RationalSimplex, values: bigint[]): number {
  const sizes = rows.map((row) => row.reduce((size, a, j) => size + abs(a * values[j]), 0n));
  const total = sizes.reduce((sum, size, i) => sum + size * abs(simplex.price(cost.length + i)), 0n);
  return Number.EPSILON * (objectiveAt(total, simplex.denominator ** 2n) - objectiveAt(0n, 1n));
}

function splitFraction({ integers, unit }: WholeForm, values: bigint[], denominator: bigint): Disjunction | undefined {
  const one = unit * denominator;
  const variable = integers.find((j) => values[j] % one !== 0n);
  if (variable === undefined) return undefined;
  const below = floorDivide(values[variable], one) * unit;
  return [[{ variable, lower: undefined, upper: below }], [{ variable, lower: below + unit, upper: undefined }]];
}

function narrowed(bounds: readonly Interval[], intervals: readonly Interval[]): Interval[] {
  const result = [...bounds];
  for (const { variable, lower, upper } of intervals) {
    const old = result[variable];
    result[variable] = {
      variable,
      lower: lower === undefined || (old.lower !== undefined && old.lower > lower) ? old.lower : lower,
      upper: upper === undefined || (old.upper !== undefined && old.upper < upper) ? old.upper : upper,
    };
  }
  return result;
}

/** Keeps the least floor last, and among equals the oldest, so that no dive is endless. */
function insert(open: Node[], node: Node): void {
  open.splice(open.findLastIndex(({ floor }) => floor > node.floor) + 1, 0, node);
}
