/**
 * Probing. The rows' own cliques are collected first. Then each binary column is set to 0 and to 1 in turn, and
 * propagated:
 *
 * - a value that fails fixes the column to the other;
 * - the weaker of the two bounds found for another column holds globally;
 * - a column fixed both times, to different values, is an affine function of the probed one;
 * - what follows from one value is a 2-clique, or an implied bound if the other column is not binary.
 *
 * Before the columns, choices are probed (choice-probing.ts). Last, the cliques are lifted. Separating further
 * cliques from an LP solution is left to the table's queries.
 */
import { expectFields, hasMethods } from "@zerogap/model/internal";
import { expectShape, pooledBytes, pooledIntegers, pooledReals } from "@zerogap/sparse/internal";
import { type Side, signed } from "./bounds.js";
import { extractCliques } from "./cliques/clique-extraction.js";
import { falsify, liftCliques } from "./cliques/clique-lifting.js";
import { earnedWork, probeChoices } from "./choice-probing.js";
import type { Domain } from "./domain.js";
import { Reason } from "./trail.js";

/** The options of `probe`. */
export interface ProbingOptions {
  /**
   * 0 only collects the rows' cliques. 1, the default, spends in proportion to the model's size and stops early when it
   * finds no reductions. 2 spends ten times as much. 3 probes every column, until nothing more is found.
   */
  readonly level?: 0 | 1 | 2 | 3;
  /** Replaces the level's work limit. */
  readonly work?: number;
  /** Whether to record cliques and implied bounds, or only look for reductions. Default true. */
  readonly tables?: boolean;
}

/** x[column] = offset + factor * x[binary]. */
export interface AffineRelation {
  readonly column: number;
  readonly binary: number;
  readonly offset: number;
  readonly factor: number;
}

/** Fixings and tightened bounds are in the domain's global bounds; cliques and implied bounds are in its tables. */
export interface ProbingResult {
  readonly infeasible: boolean;
  readonly probed: number;
  readonly tightenedBounds: number;
  /** No column is defined twice, and no `binary` is itself defined. Columns in them may have been fixed since. */
  readonly relations: readonly AffineRelation[];
  /** @internal */
  readonly liftedCliques: number;
}

/** By level: the factor on all limits below. */
const EFFORT = [0, 1, 10, Infinity];
/** The work limit is a few milliseconds, plus some passes over the matrix. */
const BASE_WORK = 400_000;
const WORK_PER_ENTRY = 25;
/** Probing ends when this share of its limit has passed without a reduction. */
const FRUITLESS_SHARE = 0.2;
const LIFTING_SHARE = 0.2;
/** 2-cliques and implied bounds are kept up to the size of the matrix plus this, as each one slows later work. */
const BASE_TABLE_ENTRIES = 2000;
/** One probe may fill this many entries, so that a few columns do not take all the room. */
const ENTRIES_PER_PROBE = 100;

/** Probes a domain whose trail is empty. */
export function probe(domain: Domain, options: ProbingOptions = {}): ProbingResult {
  expectShape(hasMethods(domain, ["propagate"]), "the domain", "a Domain; use new Domain(problem)");
  expectFields(options, "the options", { level: "a number", work: "a number", tables: "true or false" });
  const { level = 1, work, tables = true } = options;
  if (domain.trail.size > 0) throw new RangeError("probing needs the global bounds; call backtrack(0) first");
  const { inequalities, cliques, globalChanges } = domain;
  const entries = inequalities.start[inequalities.firstLearnt];
  const workLimit = level === 0 ? 0 : (work ?? EFFORT[level] * (BASE_WORK + WORK_PER_ENTRY * entries));
  const prober = new Prober(domain, tables ? EFFORT[level] : 0, entries);
  let liftedCliques = 0;
  if (domain.propagate() && tables && cliques.count === 0) extractCliques(domain);
  if (workLimit > 0) {
    let before;
    do {
      before = domain.globalChanges;
      probeChoices(domain, workLimit, FRUITLESS_SHARE * workLimit);
      prober.run(workLimit);
    } while (level === 3 && work === undefined && domain.globalChanges > before && !domain.infeasible);
    if (tables) liftedCliques = liftCliques(domain, LIFTING_SHARE * workLimit);
  }
  const infeasible = !domain.propagate();
  const { probed, relations } = prober;
  return { infeasible, probed, tightenedBounds: domain.globalChanges - globalChanges, relations, liftedCliques };
}

const UNRELATED = 0;
const DEFINED = 1;
const DEFINING = 2;

class Prober {
  probed = 0;
  readonly relations: AffineRelation[] = [];
  private readonly domain: Domain;
  private readonly role: Uint8Array;
  private tableRoom: number;
  private readonly roomPerProbe: number;
  /** The levels that followed from the value 0, good where `stamp` equals `probed`. */
  private readonly levelAtZero: Float64Array;
  private readonly stamp: Int32Array;
  /** Bounds that followed from both values, and their weaker levels. */
  private readonly commonBounds: number[] = [];
  private readonly commonLevels: number[] = [];
  private readonly pair = pooledIntegers(2);

  constructor(domain: Domain, tableEffort: number, entries: number) {
    const columns = domain.lower.length;
    this.domain = domain;
    this.role = pooledBytes(columns);
    this.tableRoom = tableEffort * (BASE_TABLE_ENTRIES + entries);
    this.roomPerProbe = tableEffort * ENTRIES_PER_PROBE;
    this.levelAtZero = pooledReals(2 * columns);
    this.stamp = pooledIntegers(2 * columns);
  }

  run(workLimit: number): void {
    const { domain, relations } = this;
    const { budget } = domain;
    const first = budget.work;
    const foundBefore = domain.globalChanges + relations.length;
    let lastSuccess = first;
    for (const column of probingOrder(domain)) {
      if (domain.infeasible || budget.stopReason()) return;
      const found = domain.globalChanges + relations.length;
      const end = first + earnedWork(domain, found - foundBefore, workLimit);
      if (budget.work >= Math.min(end, lastSuccess + FRUITLESS_SHARE * workLimit)) return;
      if (!domain.isBinary(column) || this.role[column] === DEFINED) continue;
      this.probeColumn(column);
      if (domain.globalChanges + relations.length > found) lastSuccess = budget.work;
    }
  }

  private probeColumn(column: number): void {
    const { domain, commonBounds, commonLevels } = this;
    this.probed++;
    commonBounds.length = commonLevels.length = 0;
    for (let value = 0; value <= 1; value++) {
      const literal = 2 * column + value;
      const feasible = domain.fix(column, value) && domain.propagate();
      if (feasible) {
        if (value === 0) this.rememberLevels();
        else this.compareLevels(column);
        this.recordImplications(literal);
      }
      domain.backtrack(0);
      if (feasible) continue;
      falsify(domain, literal);
      break;
    }
    commonBounds.forEach((bound, k) => {
      domain.tightenGlobally(bound >> 1, (bound & 1) as Side, signed(bound, commonLevels[k]));
    });
    domain.propagate();
  }

  private rememberLevels(): void {
    const { trail } = this.domain;
    for (let position = 1; position < trail.size; position++) {
      this.levelAtZero[trail.bound[position]] = trail.level[position];
      this.stamp[trail.bound[position]] = this.probed;
    }
  }

  private atZero(bound: number): number {
    return this.stamp[bound] === this.probed ? this.levelAtZero[bound] : this.domain.globalLevel[bound];
  }

  private compareLevels(binary: number): void {
    const { domain, role } = this;
    const { trail } = domain;
    for (let position = 1; position < trail.size; position++) {
      const bound = trail.bound[position];
      if (trail.latest[bound] !== position) continue;
      if (this.stamp[bound] === this.probed) {
        this.commonBounds.push(bound);
        this.commonLevels.push(Math.min(trail.level[position], this.levelAtZero[bound]));
      }
      const column = bound >> 1;
      if (role[column] !== UNRELATED || !domain.isFixed(column)) continue;
      const offset = this.atZero(2 * column + 1) + 0;
      if (offset !== -this.atZero(2 * column) || offset === domain.lower[column]) continue;
      this.relations.push({ column, binary, offset, factor: domain.lower[column] - offset });
      role[column] = DEFINED;
      role[binary] = DEFINING;
    }
  }

  private recordImplications(literal: number): void {
    const { domain, pair } = this;
    const { trail, cliques, implications } = domain;
    const before = cliques.work;
    const stop = Math.max(0, this.tableRoom - this.roomPerProbe) || 0;
    pair[0] = literal;
    for (let position = 1; position < trail.size && this.tableRoom > stop; position++) {
      const bound = trail.bound[position];
      if (trail.latest[bound] !== position) continue;
      if (!domain.isBinary(bound >> 1)) {
        implications.add(literal, bound >> 1, trail.side(position), trail.value(position));
        this.tableRoom--;
        continue;
      }
      const direct = trail.reason[position] === Reason.clique && trail.source[position] === literal;
      if (direct || cliques.adjacent(literal, bound ^ 1)) continue;
      pair[1] = bound ^ 1;
      cliques.add(pair, 2);
      this.tableRoom--;
    }
    domain.budget.spend(cliques.work - before + trail.size);
  }
}

/** The binary columns, those in most inequalities first. */
function probingOrder(domain: Domain): Float64Array {
  const { occurrences } = domain.inequalities;
  const columns = domain.lower.length;
  const keys = pooledReals(columns);
  let count = 0;
  for (let j = 0; j < columns; j++) {
    if (domain.isBinary(j)) keys[count++] = j - columns * (occurrences.length(2 * j) + occurrences.length(2 * j + 1));
  }
  domain.budget.spend(columns + 8 * count);
  const sorted = keys.subarray(0, count).sort();
  return sorted.map((key) => key - columns * Math.floor(key / columns));
}
