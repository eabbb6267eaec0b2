/** What a run learns: pseudocosts, conflicts, the root's reduced costs and the cut pool. Its domain holds cliques and implications. */
import { type Cut, CutGenerator } from "@zerogap/cuts";
import type { RelaxationStatus } from "@zerogap/heuristics";
import type { Domain } from "@zerogap/propagation";
import { ConflictAnalysis } from "@zerogap/propagation/internal";
import type { Effort } from "../effort.js";
import type { NodeLp } from "../lp/node-lp.js";
import { RootReducedCosts } from "../lp/reduced-cost-fixing.js";
import type { Strategy } from "../strategy.js";
import { Pseudocosts } from "./pseudocosts.js";

/** Learning from pruned LPs may use this share of all work. */
const PROOF_SHARE = 0.1;

export class LearntStore {
  readonly pseudocosts: Pseudocosts;
  readonly conflicts: ConflictAnalysis | undefined;
  readonly rootReducedCosts: RootReducedCosts | undefined;
  private generator: CutGenerator | undefined = undefined;
  private readonly inheritedCuts: Cut[] = [];
  private proofWork = 0;

  constructor(
    private readonly domain: Domain,
    integers: Int32Array,
    private readonly strategy: Pick<Strategy, "uses" | "cuts">,
    private readonly effort: Effort,
  ) {
    this.pseudocosts = new Pseudocosts(domain.lower.length);
    this.rootReducedCosts = strategy.uses.reducedCostFixing ? new RootReducedCosts(domain, integers) : undefined;
    this.conflicts = strategy.uses.conflicts ? new ConflictAnalysis(domain) : undefined;
  }

  /** The separators with their pool. Made on first use, which is after probing has filled the domain's tables. */
  get cutPool(): CutGenerator {
    this.generator ??= new CutGenerator(this.domain, { switches: this.strategy.cuts });
    for (const cut of this.inheritedCuts.splice(0)) this.generator.remember(cut);
    return this.generator;
  }

  inheritCut(cut: Cut): void {
    this.inheritedCuts.push(cut);
  }

  /** Propagates, and learns from a failure. */
  propagate(): boolean {
    if (this.domain.propagate()) return true;
    this.conflicts?.analyseFailure();
    return false;
  }

  /** Passes the LP through the gate, and learns from it if it is pruned. */
  prove(lp: NodeLp, iterationLimit: number): RelaxationStatus {
    const { effort, conflicts } = this;
    const status = lp.prove(iterationLimit);
    if (status !== "infeasible" || !conflicts || this.proofWork > PROOF_SHARE * effort.work) return status;
    const before = effort.work;
    const proof = lp.proofRow();
    if (proof) conflicts.analyseProof(proof.index, proof.value, proof.count, proof.limit);
    else conflicts.analyseFailure();
    lp.reportWork();
    this.proofWork += effort.work - before;
    return status;
  }
}
