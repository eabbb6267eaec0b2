import { objectiveValue, type Problem } from "@zerogap/model";
import { columnName, FEASIBILITY_TOLERANCE, senseSign } from "@zerogap/model/internal";
import { literalLevel, signed } from "./bounds.js";

/** A known solution may itself be off by the feasibility tolerance, and deductions can magnify that. */
const MARGIN = 10 * FEASIBILITY_TOLERANCE;

interface Search {
  readonly problem: Problem;
  readonly cutoff: number;
}

/** A debugging aid: throws at the first deduction that cuts off a given solution while that meets the cutoff. */
export class KnownSolution {
  private readonly search: Search;
  private readonly values: ArrayLike<number>;
  private readonly objective: number;

  constructor(search: Search, values: ArrayLike<number>) {
    this.search = search;
    this.values = values;
    this.objective = objectiveValue(search.problem, values);
  }

  checkBound(bound: number, level: number): void {
    if (!this.meets(bound, level, MARGIN)) this.reject(`the global bound ${this.describe(bound, level)}`);
  }

  /** Checks the claim that the given levels hold no solution. */
  checkOutside(level: Float64Array): void {
    if (level.every((at, bound) => this.meets(bound, at, 0))) this.reject("a failed propagation");
  }

  checkClique(literals: ArrayLike<number>, count: number): void {
    const held = Array.from({ length: count }, (_, k) => literals[k]).filter((literal) => this.holds(literal));
    if (held.length > 1) this.reject(`a clique with the literals ${held.join(" and ")}`);
  }

  checkImplication(literal: number, bound: number, level: number): void {
    if (!this.holds(literal) || this.meets(bound, level, MARGIN)) return;
    this.reject(`the implication from literal ${literal} to ${this.describe(bound, level)}`);
  }

  checkConflict(bound: ArrayLike<number>, level: ArrayLike<number>, count: number): void {
    for (let k = 0; k < count; k++) if (!this.meets(bound[k], level[k], 0)) return;
    this.reject(`a conflict of ${count} bounds`);
  }

  checkRow(bound: Int32Array, weight: Float64Array, count: number, limit: number): void {
    let excess = -limit;
    let largest = 1;
    for (let k = 0; k < count; k++) {
      const term = weight[k] * signed(bound[k], this.values[bound[k] >> 1]);
      excess += term;
      largest = Math.max(largest, Math.abs(term));
    }
    if (excess > MARGIN * largest) this.reject(`a proof row, by ${excess},`);
  }

  private holds(literal: number): boolean {
    return this.meets(literal, literalLevel(literal), MARGIN);
  }

  private meets(bound: number, level: number, margin: number): boolean {
    const value = this.values[bound >> 1];
    const exact = this.search.problem.integer[bound >> 1] === 1 ? Math.round(value) : value;
    return signed(bound, exact) >= level - Math.min(0.5, margin * Math.max(1, Math.abs(value)));
  }

  private describe(bound: number, level: number): string {
    return `${columnName(this.search.problem, bound >> 1)} ${bound & 1 ? ">=" : "<="} ${signed(bound, level)}`;
  }

  private reject(what: string): void {
    const { cutoff, problem } = this.search;
    const isWanted = cutoff === Infinity || senseSign(problem) * (this.objective - cutoff) <= 0;
    if (isWanted) throw new Error(`${what} cuts off the known solution`);
  }
}
