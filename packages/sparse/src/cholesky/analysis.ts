/** The symbolic half of a Cholesky factorisation: an ordering, its supernodes, and what the factor will cost. */
import {
  adjacencyGraph,
  expectOptions,
  type Graph,
  type Interrupt,
  neverInterrupt,
  type SymmetricPattern,
} from "../ordering/graph.js";
import { minimumDegree } from "../ordering/minimum-degree.js";
import { dissectionStages } from "../ordering/nested-dissection.js";
import { type EliminationTree, eliminationTree } from "./elimination-tree.js";
import { panelWidth, updateWork } from "./panels.js";
import { findSupernodes } from "./supernodes.js";

/** An ordering of a pattern, and what its factor will cost. */
export interface CholeskyAnalysis {
  readonly pattern: SymmetricPattern;
  readonly ordering: "minimumDegree" | "nestedDissection";
  /** Nonzeros of L, with its diagonal. */
  readonly nonzeros: number;
  /** Floating-point operations in one factorisation. */
  readonly flops: number;
  /** About what one factorisation will report to its `interrupt`. */
  readonly work: number;
  /** About how much memory the factor takes. */
  readonly bytes: number;
  /** @internal */
  readonly graph: Graph;
  /** @internal */
  readonly tree: EliminationTree;
  /** @internal */
  readonly supernodes: Int32Array;
}

/** The options of `analyzeCholesky`. */
export interface AnalysisOptions {
  /** How often the matrix will be factored, which decides how much a better ordering is worth. Default 1. */
  readonly factorizations?: number;
  readonly interrupt?: Interrupt;
}

/** What nested dissection takes for each vertex and each end of an edge. */
const DISSECTION_WORK = 700;
/** A factor with less than this multiple of the matrix's entries has little fill left to save. */
const NOTABLE_FILL = 8;
/** The share of the factorisations' work that a dissection can be expected to save. */
const EXPECTED_SAVING = 0.3;

/** Orders by minimum degree, and by nested dissection too if that may pay off. Undefined if interrupted. */
export function analyzeCholesky(
  pattern: SymmetricPattern,
  options: AnalysisOptions = {},
): CholeskyAnalysis | undefined {
  expectOptions(options);
  const { factorizations = 1, interrupt = neverInterrupt } = options;
  const graph = adjacencyGraph(pattern);
  const order = minimumDegree(graph, { rule: "fill", interrupt });
  if (!order) return undefined;
  const analysis = analyzeOrder(pattern, graph, order, "minimumDegree");
  if (interrupt(4 * graph.neighbor.length)) return undefined;
  return dissectionPaysOff(analysis, factorizations) ? improveByDissection(analysis, interrupt) : analysis;
}

export function dissectionPaysOff({ pattern, work, nonzeros }: CholeskyAnalysis, factorizations: number): boolean {
  const entries = pattern.start[pattern.columns];
  return nonzeros > NOTABLE_FILL * entries && EXPECTED_SAVING * factorizations * work > DISSECTION_WORK * 2 * entries;
}

/** The cheapest of `analysis` and the orderings that one dissection gives. Undefined if interrupted. */
export function improveByDissection(analysis: CholeskyAnalysis, interrupt: Interrupt): CholeskyAnalysis | undefined {
  const { graph } = analysis;
  const nested = dissectionStages(graph, interrupt);
  if (!nested) return undefined;
  // Multisection (Ashcraft and Liu) leaves the order of the separators to minimum degree, which suits long thin graphs.
  const multisection = nested.map((stage) => Math.min(stage, 1));
  let best = analysis;
  for (const stage of [nested, multisection]) {
    const order = minimumDegree(graph, { rule: "fill", stage, interrupt });
    if (!order) return undefined;
    const candidate = analyzeOrder(analysis.pattern, graph, order, "nestedDissection");
    if (candidate.work < best.work) best = candidate;
  }
  return best;
}

function analyzeOrder(
  pattern: SymmetricPattern,
  graph: Graph,
  order: Int32Array,
  ordering: CholeskyAnalysis["ordering"],
): CholeskyAnalysis {
  const tree = eliminationTree(graph, order);
  const supernodes = findSupernodes(tree);
  let nonzeros = 0;
  let flops = 0;
  for (let j = 0; j < graph.size; j++) {
    nonzeros += tree.count[j];
    flops += tree.count[j] * tree.count[j];
  }
  const entries = pattern.start[graph.size];
  let work = entries;
  let bytes = 12 * entries + 60 * graph.size;
  for (let s = 0; s + 1 < supernodes.length; s++) {
    const end = supernodes[s + 1];
    const widest = panelWidth(end - supernodes[s]);
    for (let j = supernodes[s]; j < end; j += widest) {
      const width = Math.min(widest, end - j);
      const height = end - j + tree.count[end - 1] - 1;
      work += updateWork(height / 2, height, width) + (4 + width) * height;
      bytes += 8 * (width + 1) * height;
    }
  }
  return { pattern, ordering, nonzeros, flops, work: Math.ceil(work), bytes, graph, tree, supernodes };
}
