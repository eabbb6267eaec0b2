/** The solutions as one run sees them: in its formulation's columns, with the cutoff in its domain. */
import { objectiveValue } from "@zerogap/model";
import type { Domain } from "@zerogap/propagation";
import { pooledReals } from "@zerogap/sparse/internal";
import type { Formulation } from "../formulation.js";
import type { LearntStore } from "../learnt/learnt-store.js";
import type { Strictness } from "./point-check.js";
import type { Solutions, Verdict } from "./solutions.js";

interface Parts {
  readonly solutions: Solutions;
  readonly formulation: Formulation;
  readonly domain: Domain;
  readonly integers: Int32Array;
  readonly learnt: Pick<LearntStore, "rootReducedCosts">;
}

export class LocalSolutions {
  private latest: Float64Array | undefined;
  private readonly candidate: Float64Array;
  /** The cutoff that the root's reduced costs were last applied with. */
  private appliedCutoff = Infinity;

  constructor(
    private readonly parts: Parts,
    private readonly onIncumbent: () => void,
  ) {
    const { solutions, formulation } = parts;
    this.candidate = pooledReals(formulation.implied.length);
    this.latest = solutions.incumbent && formulation.fromOriginal(solutions.incumbent);
  }

  /** A new array for each solution. After a restart it need not be feasible in this formulation. */
  get incumbent(): Float64Array | undefined {
    return this.latest;
  }

  submit(values: Float64Array, source: string): boolean {
    return this.offer(values, source) === "accepted";
  }

  offer(values: Float64Array, source: string, strictness?: Strictness): Verdict {
    const { solutions, formulation, integers } = this.parts;
    const { candidate } = this;
    candidate.set(values);
    for (let k = 0; k < integers.length; k++) {
      const j = integers[k];
      if (formulation.implied[j] === 0) candidate[j] = Math.round(candidate[j]);
    }
    if (objectiveValue(formulation.problem, candidate) >= solutions.threshold) return "notBetter";
    const point = candidate.slice();
    const verdict = solutions.offer(formulation.toOriginal(point), source, strictness);
    if (verdict === "accepted") this.adopt(point);
    return verdict;
  }

  /** Takes over a point that the solutions have accepted. */
  adopt(point: Float64Array): void {
    this.latest = point;
    this.parts.domain.setCutoff(this.parts.solutions.cutoff);
    this.onIncumbent();
  }

  /** Brings the domain's cutoff up to date, and if it has fallen fixes what the root's reduced costs now allow. */
  followCutoff(): void {
    const { solutions, domain, learnt } = this.parts;
    solutions.updateCutoff();
    domain.setCutoff(solutions.cutoff);
    if (domain.cutoff < this.appliedCutoff) learnt.rootReducedCosts?.apply();
    this.appliedCutoff = domain.cutoff;
  }
}
