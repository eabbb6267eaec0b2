/**
 * The variables and constraints of a search, and their bounds at level 0. Adding anything takes the search back to level
 * 0, where the constraint is simplified by the bounds; the search propagates it when it goes on.
 */
import type { Random } from "@zerogap/model/internal";
import { LATE_RANK, LEAST_ACTIVITY } from "./kernels/branching.kernel.js";
import type { State } from "./kernels/state.kernel.js";
import type { Storage } from "./kernels/storage.js";
import { PERMANENT } from "./kernels/watched-literals.kernel.js";
import { isTrue, type Literal, type Term } from "./literals.js";

/** When a variable is decided: by its activity, after all such variables, or never. */
export type Turn = "early" | "late" | "never";

const RANKS: Readonly<Record<Turn, number>> = { early: 1, late: LATE_RANK, never: 0 };
/** First activities are below this, so that they only break ties. */
const FIRST_ACTIVITY = 1e-3;

export class ConstraintStore {
  private readonly state: State;
  private hasFailed = false;

  constructor(
    private readonly storage: Storage,
    private readonly random: Random,
  ) {
    this.state = storage.state;
  }

  /** Whether the constraints are known to have no solution. */
  get isRefuted(): boolean {
    return this.hasFailed;
  }

  get variables(): number {
    return this.state.trail.variables;
  }

  lower(view: number): number {
    return this.state.trail.root[view];
  }

  upper(view: number): number {
    return 0 - this.state.trail.root[view ^ 1];
  }

  isBinary(view: number): boolean {
    return this.lower(view & ~1) === 0 && this.upper(view & ~1) === 1;
  }

  isEarly(variable: number): boolean {
    return this.state.order.rank[variable] === RANKS.early;
  }

  /** A view's value in the known solution. */
  knownValue(view: number): number {
    const value = this.state.search.known[view >> 1];
    return view & 1 ? 0 - value : value;
  }

  /** Returns its view. `known` is its value in the known solution, if there is one. */
  addVariable(lower: number, upper: number, known: number): number {
    const { trail, order, search } = this.state;
    const j = trail.variables;
    this.storage.roomForVariables(j + 1);
    trail.variables++;
    trail.lower[2 * j] = trail.root[2 * j] = lower;
    trail.lower[2 * j + 1] = trail.root[2 * j + 1] = -Math.max(lower, upper);
    trail.latest[2 * j] = trail.latest[2 * j + 1] = -1;
    order.phase[j] = order.incumbent[j] = Math.min(upper, Math.max(lower, 0));
    search.known[j] = known;
    if (lower > upper) this.refute();
    return 2 * j;
  }

  /** Lets the search decide a variable. With a `side` of -1 or 1 it always tries its lower or upper bound first. */
  branchOn(variable: number, turn: Turn, side = 0): void {
    const { order } = this.state;
    order.rank[variable] = RANKS[turn];
    order.activity[variable] = RANKS[turn] * (LEAST_ACTIVITY + FIRST_ACTIVITY * this.random.next());
    order.side[variable] = side;
    this.storage.kernels.addDecidable(variable);
  }

  /** Notes that the objective prefers this view to be low. */
  markCostly(view: number): void {
    this.state.order.cheapSide[view >> 1] = view & 1 ? 1 : -1;
  }

  refute(): void {
    this.hasFailed = true;
  }

  addFact({ view, bound }: Literal): void {
    if (bound <= this.lower(view)) return;
    if (bound > this.upper(view)) return this.refute();
    this.returnToRoot();
    this.storage.kernels.addFact(view, bound);
  }

  /** One of the literals holds. A clause with a `glue` may be deleted like a learnt one. */
  addClause(literals: readonly Literal[], glue: number = PERMANENT): void {
    if (literals.some(({ view, bound }) => bound <= this.lower(view))) return;
    const open = literals
      .filter(({ view, bound }) => bound <= this.upper(view))
      .sort((a, b) => a.view - b.view || a.bound - b.bound)
      .filter(({ view }, k, sorted) => k === 0 || sorted[k - 1].view !== view);
    if (open.length === 0) return this.refute();
    if (open.length === 1) return this.addFact(open[0]);
    this.returnToRoot();
    writeLiterals(open, this.state.analysis.literals);
    this.storage.kernels.addClause(2 * open.length, glue);
  }

  /** At most one is true of these views, which are of distinct binary variables that are not fixed. */
  addAtMostOne(views: readonly number[]): void {
    if (views.length < 2) return;
    if (views.length === 2) return this.addClause(views.map((view) => isTrue(view ^ 1)));
    this.returnToRoot();
    this.storage.roomForAtMostOne(views.length);
    const { atMostOnes } = this.state;
    atMostOnes.member.set(views, atMostOnes.used);
    this.storage.kernels.addAtMostOne(views.length);
  }

  /** If the binary view `condition` is true, target >= source + weight. */
  addEdge(source: number, target: number, weight: number, condition: number): void {
    this.returnToRoot();
    this.storage.roomForEdge();
    this.storage.kernels.addEdge(source, target, weight, condition);
    // What the edge gives from the present bounds; later changes reach it through the trail.
    const off = isTrue(condition ^ 1);
    if (this.lower(source) + weight > this.upper(target)) this.addFact(off);
    else if (this.upper(off.view) < off.bound) {
      this.addFact({ view: target, bound: this.lower(source) + weight });
      this.addFact({ view: source ^ 1, bound: this.lower(target ^ 1) + weight });
    }
  }

  /** The terms, of which there is at least one and each of another variable, add up to at most `limit`. */
  addRow(terms: readonly Term[], limit: number): number {
    this.returnToRoot();
    this.storage.roomForRow(terms.length);
    const { rows, trail } = this.state;
    const reachOf = ({ view, coefficient }: Term): number => coefficient * (this.upper(view) - this.lower(view));
    const sorted = terms.map((term) => ({ term, reach: reachOf(term) })).sort((a, b) => b.reach - a.reach);
    let k = rows.start[rows.count];
    for (const { term, reach } of sorted) {
      rows.view[k] = term.view;
      rows.coefficient[k] = term.coefficient;
      rows.reach[k++] = reach;
    }
    trail.work += 20 * terms.length;
    return this.storage.kernels.addRow(terms.length, limit);
  }

  /** Takes a row away. What has been learnt from it stays. */
  removeRow(row: number): void {
    this.returnToRoot();
    this.state.rows.limit[row] = this.state.rows.slack[row] = Infinity;
  }

  /** The least value of a sum of terms within the bounds of level 0. */
  leastOf(terms: readonly Term[]): number {
    let sum = 0;
    for (const { view, coefficient } of terms) sum += coefficient * this.lower(view);
    return sum;
  }

  mostOf(terms: readonly Term[]): number {
    let sum = 0;
    for (const { view, coefficient } of terms) sum += coefficient * this.upper(view);
    return sum;
  }

  returnToRoot(): void {
    if (!this.storage.kernels.unwind()) this.storage.roomForStep();
  }
}

/** Writes views and bounds in turn. */
export function writeLiterals(literals: readonly Literal[], to: Int32Array): void {
  for (let k = 0; k < literals.length; k++) {
    to[2 * k] = literals[k].view;
    to[2 * k + 1] = literals[k].bound;
  }
}
