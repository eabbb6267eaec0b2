/**
 * Large-neighbourhood search by assumptions. Some columns are freed, and the others are assumed not to leave the
 * incumbent. Of a binary column only the value 1 is assumed, so that what it displaces stays free to move; times and
 * amounts are always free. The freed share grows when a neighbourhood is exhausted, and shrinks when it is too hard.
 */
import type { Random } from "@zerogap/model/internal";
import type { Style } from "../cdcl.js";
import type { Leaves, Parts } from "../leaves.js";
import { atLeast, atMost, type Literal } from "../literals.js";
import { GUIDED, OPTIMISTIC } from "./descent.js";
import type { Strategy } from "./strategy.js";

/** The work for one neighbourhood, besides that of some descents from the root: up to a hundred conflicts. */
const WORK_PER_NEIGHBOURHOOD = 150_000;
const WORK_PER_COLUMN = 100;
const FIRST_SHARE = 0.2;
const SHARE_FACTOR = 1.15;
const [LEAST_SHARE, MOST_SHARE] = [0.005, 0.95];
/** How much of a kind's record of success each neighbourhood replaces, and the weight of a kind that has none. */
const SUCCESS_WEIGHT = 0.1;
const LEAST_WEIGHT = 0.05;

/**
 * How the freed columns are chosen: at random; by random rows; by rows that are linked through freed columns; or by such
 * rows around a column that costs more than it need.
 */
const CHOICES = ["columns", "rows", "linked", "costly"] as const;

interface Kind {
  readonly choice: (typeof CHOICES)[number];
  share: number;
  success: number;
}

export class Neighbourhoods implements Strategy {
  private readonly kinds: Kind[] = CHOICES.map((choice) => ({ choice, share: FIRST_SHARE, success: 0.5 }));
  private current: { kind: Kind; style: Style; assumptions: Literal[]; until: number; solutions: number } | undefined =
    undefined;

  constructor(
    private readonly parts: Parts,
    private readonly leaves: Leaves,
    private readonly random: Random,
  ) {}

  get applies(): boolean {
    return this.parts.objective.isLimited && this.parts.cdcl.hasIncumbent && this.parts.columns.rows.length > 0;
  }

  get isBusy(): boolean {
    return this.current !== undefined;
  }

  step(until: number): void {
    const { cdcl, columns } = this.parts;
    if (!this.current) {
      const kind = this.drawKind();
      const assumptions = this.assume(kind);
      const end = cdcl.work + WORK_PER_NEIGHBOURHOOD + WORK_PER_COLUMN * columns.count;
      const style = this.random.next() < 0.5 ? OPTIMISTIC : GUIDED;
      this.current = { kind, style, assumptions, until: end, solutions: this.leaves.solutions };
    }
    const { kind, style, assumptions, until: end, solutions } = this.current;
    const outcome = cdcl.solve(assumptions, style, Math.min(until, end));
    if (outcome === "fixed") return this.leaves.visit();
    if (outcome === "paused" && cdcl.work < end) return;
    const hasImproved = this.leaves.solutions > solutions;
    if (outcome === "core") kind.share = Math.min(MOST_SHARE, kind.share * SHARE_FACTOR);
    else if (!hasImproved) kind.share = Math.max(LEAST_SHARE, kind.share / SHARE_FACTOR);
    kind.success += SUCCESS_WEIGHT * (Number(hasImproved) - kind.success);
    this.current = undefined;
  }

  private drawKind(): Kind {
    let rest = this.random.next() * this.kinds.reduce((sum, { success }) => sum + LEAST_WEIGHT + success, 0);
    return this.kinds.find(({ success }) => (rest -= LEAST_WEIGHT + success) < 0) ?? this.kinds[0];
  }

  private assume({ choice, share }: Kind): Literal[] {
    const { cdcl, store, columns, problem } = this.parts;
    const isHeld = new Uint8Array(columns.count);
    const held: number[] = [];
    const costly: number[] = [];
    for (let j = 0; j < columns.count; j++) {
      const value = cdcl.incumbentValue(j);
      const lower = store.lower(2 * j);
      const upper = store.upper(2 * j);
      if (problem.cost[j] > 0 ? value > lower : problem.cost[j] < 0 && value < upper) costly.push(j);
      if (value <= lower || value > upper || !store.isEarly(j)) continue;
      isHeld[j] = 1;
      held.push(j);
    }
    let wanted = Math.ceil(share * held.length);
    if (choice !== "columns") {
      wanted = this.freeRows(
        isHeld,
        choice === "costly" && costly.length > 0 ? costly : held,
        choice !== "rows",
        wanted,
      );
    }
    const assumptions: Literal[] = [];
    for (const k of this.random.permutation(held.length)) {
      const j = held[k];
      if (!isHeld[j] || wanted-- > 0) continue;
      assumptions.push(atLeast(2 * j, cdcl.incumbentValue(j)));
      if (cdcl.incumbentValue(j) < store.upper(2 * j)) assumptions.push(atMost(2 * j, cdcl.incumbentValue(j)));
    }
    cdcl.spend(10 * columns.count + 30 * held.length);
    return assumptions;
  }

  /** Frees the columns of rows, starting from those of `seeds`. Returns how many of those wanted are still to be freed. */
  private freeRows(isHeld: Uint8Array, seeds: readonly number[], isLinked: boolean, wanted: number): number {
    const { random } = this;
    const { columns, problem, cdcl } = this.parts;
    const { start, index } = problem.matrix;
    const reached: number[] = [];
    const isReached = new Uint8Array(columns.count);
    const isRowSeen = new Uint8Array(columns.rows.length);
    let left = wanted;
    for (let tries = 20 * wanted; tries > 0 && left > 0; tries--) {
      const pool = reached.length > 0 ? reached : seeds;
      // Columns that were reached early are preferred, which keeps the freed ones close together.
      const draw = random.next();
      const j = pool[Math.floor((pool === seeds ? draw : draw * draw * draw) * pool.length)];
      const i = index[random.integer(start[j], start[j + 1] - 1)];
      cdcl.spend(10);
      if (start[j] === start[j + 1] || isRowSeen[i]) continue;
      isRowSeen[i] = 1;
      const row = columns.rows[i].index;
      for (let k = 0; k < row.length; k++) {
        const other = row[k];
        if (isLinked && !isReached[other]) reached.push(other);
        isReached[other] = 1;
        left -= isHeld[other];
        isHeld[other] = 0;
      }
      cdcl.spend(4 * row.length);
    }
    return left;
  }
}
