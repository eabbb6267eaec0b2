/** Keeps the domain at the bounds of one node. Moving to another undoes and redoes only the part where the paths differ. */
import type { Side } from "@zerogap/propagation";
import type { Run } from "../run.js";
import type { Node } from "./node.js";

export class NodePath {
  /** By depth: the branched nodes that the domain holds, and the trail's size after each. */
  private readonly nodes: Node[] = [];
  private readonly marks: number[] = [];
  private depth = 0;
  /** Where the deductions of the node entered last begin on the trail. */
  private deductionsFrom = 0;
  private readonly missing: Node[] = [];

  constructor(private readonly run: Pick<Run, "domain" | "strategy" | "learnt">) {}

  /** Sets the bounds of `node`, without propagating its own branch. False if they are infeasible. */
  enter(node: Node): boolean {
    const { nodes, missing } = this;
    const { domain } = this.run;
    let shared = node.parent;
    for (; shared && !(shared.depth < this.depth && nodes[shared.depth] === shared); shared = shared.parent) {
      missing.push(shared);
    }
    this.depth = shared ? shared.depth + 1 : 0;
    domain.backtrack(shared ? this.marks[shared.depth] : 0);
    const propagating = this.run.strategy.uses.nodePresolve;
    for (let ancestor = missing.pop(); ancestor && !domain.infeasible; ancestor = missing.pop()) {
      this.branchInto(ancestor);
      const deductions = ancestor.deductions ?? [];
      for (let k = 0; k < deductions.length; k += 2) {
        domain.deduce(deductions[k] >> 1, (deductions[k] & 1) as Side, deductions[k + 1]);
      }
      if (propagating ? this.run.learnt.propagate() : !domain.infeasible) this.push(ancestor);
    }
    missing.length = 0;
    this.branchInto(node);
    this.deductionsFrom = domain.mark();
    return !domain.infeasible;
  }

  /** Makes the node entered last a parent: stores what was derived at it, for children that are visited later. */
  extend(node: Node): void {
    const { trail } = this.run.domain;
    const deductions: number[] = [];
    for (let position = this.deductionsFrom; position < trail.size; position++) {
      if (trail.isImposed(position)) deductions.push(trail.bound[position], trail.value(position));
    }
    if (deductions.length > 0) node.deductions = deductions;
    this.push(node);
  }

  private push(node: Node): void {
    this.nodes[this.depth] = node;
    this.marks[this.depth++] = this.run.domain.mark();
  }

  private branchInto({ parent, branchBound, branchValue }: Node): void {
    if (parent) this.run.domain.decide(branchBound >> 1, (branchBound & 1) as Side, branchValue);
  }
}
