/**
 * If x can exceed the limit b by at most M, then z = 1 => x <= b is the row x <= b + M (1 - z). M comes from bounds that
 * every solution meets: the given ones, what the rows imply, and what follows from both values of a binary.
 */
import type { Budget, Problem, SparseRow } from "@zerogap/model";
import { EPSILON } from "@zerogap/model/internal";
import { Domain, Side } from "@zerogap/propagation";
import { excessOver, type IndicatorBound } from "./indicators.js";

/** Beyond this, a binary that is whole within tolerance can still open its row by more than 1. */
const LARGEST_M = 1e6;

/** Probing may take a few milliseconds, plus some passes over the matrix. A long set would make it quadratic. */
const PROBING_WORK = 1_000_000;
const PROBING_WORK_PER_NONZERO = 100;

/** A row for each indicator that has a safe M, and the others. */
export function linearize(
  problem: Problem,
  indicators: readonly IndicatorBound[],
  budget: Budget,
): { rows: SparseRow[]; branched: IndicatorBound[] } {
  const domain = new Domain(problem, { budget });
  const isUnsafe = (indicator: IndicatorBound): boolean => bigM(domain, indicator) > LARGEST_M;
  if (domain.propagate() && indicators.some(isUnsafe)) probeBinaries(domain, indicators);
  const rows = indicators.filter((each) => !isUnsafe(each)).map((each) => bigMRow(each, bigM(domain, each)));
  return { rows, branched: indicators.filter(isUnsafe) };
}

function bigM({ globalLower, globalUpper }: Domain, indicator: IndicatorBound): number {
  const excess = excessOver(indicator, (indicator.side === Side.upper ? globalUpper : globalLower)[indicator.column]);
  return excess > EPSILON ? excess : 0;
}

function bigMRow({ binary, when, column, side, limit }: IndicatorBound, m: number): SparseRow {
  const opening = side === Side.upper ? m : -m;
  const bound = limit + when * opening;
  return {
    index: m === 0 ? [column] : [column, binary],
    value: m === 0 ? [1] : [1, when === 1 ? opening : -opening],
    lower: side === Side.lower ? bound : -Infinity,
    upper: side === Side.upper ? bound : Infinity,
  };
}

/** Gives each column the weaker of the bounds that the two values of a binary lead to. */
function probeBinaries(domain: Domain, indicators: readonly IndicatorBound[]): void {
  const byBinary = new Map<number, IndicatorBound[]>();
  for (const indicator of indicators) {
    if (!byBinary.get(indicator.binary)?.push(indicator)) byBinary.set(indicator.binary, [indicator]);
  }
  const { columns, start } = domain.problem.matrix;
  const budget = domain.budget;
  const lastWork = budget.work + PROBING_WORK + PROBING_WORK_PER_NONZERO * start[columns];
  for (const [binary, own] of byBinary) {
    if (domain.infeasible || budget.work > lastWork || budget.stopReason()) return;
    const off = levelsWhen(domain, binary, 0, own);
    const on = levelsWhen(domain, binary, 1, own);
    for (const [bound, level] of off ?? on ?? []) {
      const weaker = off && on ? Math.min(level, on.get(bound) ?? -Infinity) : level;
      const side = (bound & 1) as Side;
      if (weaker > -Infinity) domain.tightenGlobally(bound >> 1, side, side === Side.lower ? weaker : -weaker);
    }
    domain.propagate();
  }
}

/** The levels of the bounds that tighten when the binary has this value; undefined if it cannot have it. */
function levelsWhen(
  domain: Domain,
  binary: number,
  value: number,
  indicators: readonly IndicatorBound[],
): Map<number, number> | undefined {
  const { trail, level } = domain;
  domain.fix(binary, value);
  for (const { when, column, side, limit } of indicators) if (when === value) domain.decide(column, side, limit);
  const levels = domain.propagate() ? new Map<number, number>() : undefined;
  for (let position = 0; position < trail.size; position++) {
    levels?.set(trail.bound[position], level[trail.bound[position]]);
  }
  domain.backtrack(0);
  return levels;
}
