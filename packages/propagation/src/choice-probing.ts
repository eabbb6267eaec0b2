/**
 * Probing on choices. A choice is an equation which says that exactly one of its literals is true. Each is set true in
 * turn, and propagated: one that fails is false, and a bound that follows from all the others holds globally. Probing one
 * column cannot see that, since nothing follows from a single false literal.
 */
import { literalLevel, type Side, signed } from "./bounds.js";
import { falsify } from "./cliques/clique-lifting.js";
import type { Domain } from "./domain.js";

/** Two literals are one column's probe, and more than this many seldom have a consequence in common. */
const MOST_LITERALS = 24;
/** Tightening this share of the columns earns the work limit anew. */
const EARNING_SHARE = 0.03;

/** The work limit of probing that has made this many reductions. */
export function earnedWork(domain: Domain, reductions: number, workLimit: number): number {
  return (1 + reductions / (EARNING_SHARE * domain.lower.length)) * workLimit;
}

/** Takes the short choices first, until `patience` work has brought nothing or the limit is reached. */
export function probeChoices(domain: Domain, workLimit: number, patience: number): void {
  const { budget, globalChanges } = domain;
  const first = budget.work;
  let lastSuccess = first;
  for (const literals of findChoices(domain)) {
    const end = first + earnedWork(domain, domain.globalChanges - globalChanges, workLimit);
    if (budget.work >= Math.min(end, lastSuccess + patience)) return;
    const before = domain.globalChanges;
    probeChoice(domain, literals);
    if (domain.infeasible || budget.stopReason()) return;
    if (domain.globalChanges > before) lastSuccess = budget.work;
  }
}

function findChoices(domain: Domain): number[][] {
  const { row, firstLearnt } = domain.inequalities;
  const { rowLower, rowUpper } = domain.problem;
  const choices: number[][] = [];
  for (let c = 1; c < firstLearnt; c++) {
    const literals = rowLower[row[c]] === rowUpper[row[c]] ? literalsOfChoice(domain, c) : [];
    if (literals.length > 2) choices.push(literals);
  }
  return choices.sort((first, second) => first.length - second.length);
}

/** For one side of an equation: its open terms, if each is binary and would take up just the slack. Otherwise none. */
function literalsOfChoice(domain: Domain, c: number): number[] {
  const { start, bound, weight, tolerance } = domain.inequalities;
  const slack = domain.inequalities.slack(c);
  const literals: number[] = [];
  if (!(slack > 2 * tolerance[c])) return [];
  for (let k = start[c]; k < start[c + 1]; k++) {
    if (domain.isFixed(bound[k] >> 1)) continue;
    if (weight[k] !== slack || !domain.isBinary(bound[k] >> 1) || literals.length === MOST_LITERALS) return [];
    literals.push(bound[k]);
  }
  return literals;
}

interface Consequence {
  readonly bound: number;
  level: number;
}

function probeChoice(domain: Domain, literals: readonly number[]): void {
  let common: Consequence[] | undefined;
  for (const literal of literals) {
    if (domain.level[literal] >= literalLevel(literal) || common?.length === 0) return;
    if (domain.isFixed(literal >> 1)) continue;
    const feasible = domain.fix(literal >> 1, literal & 1) && domain.propagate();
    if (feasible) common = common ? stillFollowing(domain, common) : consequences(domain);
    domain.backtrack(0);
    if (!feasible) falsify(domain, literal);
    if (!domain.propagate() || domain.budget.stopReason()) return;
  }
  for (const { bound, level } of common ?? []) {
    domain.tightenGlobally(bound >> 1, (bound & 1) as Side, signed(bound, level));
  }
  domain.propagate();
}

function consequences({ trail }: Domain): Consequence[] {
  const found: Consequence[] = [];
  for (let position = 0; position < trail.size; position++) {
    const bound = trail.bound[position];
    if (trail.latest[bound] === position) found.push({ bound, level: trail.level[position] });
  }
  return found;
}

/** Weakens each to the local bound, and drops those that then say nothing. */
function stillFollowing({ level, globalLevel }: Domain, common: Consequence[]): Consequence[] {
  for (const consequence of common) consequence.level = Math.min(consequence.level, level[consequence.bound]);
  return common.filter((consequence) => consequence.level > globalLevel[consequence.bound]);
}
