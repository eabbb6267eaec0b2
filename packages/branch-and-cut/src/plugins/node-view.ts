import type { Domain } from "@zerogap/propagation";
import type { NodeLp } from "../lp/node-lp.js";
import type { LocalSolutions } from "../solutions/local-solutions.js";
import type { SearchNode } from "./interfaces.js";

/** The present node in the presolved columns. Nothing is read until it is asked for. */
export class NodeView implements SearchNode {
  constructor(
    private readonly parts: { readonly lp: NodeLp; readonly domain: Domain; readonly local: LocalSolutions },
    readonly depth: number,
  ) {}

  get values(): Float64Array {
    return this.parts.lp.values();
  }

  get lower(): Float64Array {
    return this.parts.domain.lower;
  }

  get upper(): Float64Array {
    return this.parts.domain.upper;
  }

  get incumbent(): Float64Array | undefined {
    return this.parts.local.incumbent;
  }
}
