/** The two children of a node that has been solved, with their bounds and estimates. */
import { Side } from "@zerogap/propagation";
import type { GubChild } from "../branching/gub-branching.js";
import type { Run } from "../run.js";
import type { NodeSolver } from "./node-solver.js";
import { Node } from "./node.js";

type Parts = Pick<Run, "domain" | "lp" | "learnt" | "solutions" | "fractional">;
type Choice = Pick<NodeSolver, "branching" | "informative" | "split">;

/** The more promising comes first. `rootValues` is the root's LP solution. */
export function childrenOf(run: Parts, parent: Node, choice: Choice, rootValues: Float64Array): [Node, Node] {
  const { column, value } = choice.branching;
  const estimate = estimateWithout(run, column);
  if (choice.split) {
    const [low, high] = choice.split;
    const [first, second] = high.rise < low.rise ? [high, low] : [low, high];
    return [childBySplit(run, parent, first, estimate), childBySplit(run, parent, second, estimate)];
  }
  const down = childByColumn(run, parent, choice, Side.upper, estimate);
  const up = childByColumn(run, parent, choice, Side.lower, estimate);
  return prefersUp(run, column, value - rootValues[column]) ? [up, down] : [down, up];
}

/** The node's objective plus the cheaper rounding of each fractional column other than the one branched on. */
function estimateWithout({ fractional, lp, learnt: { pseudocosts } }: Parts, branched: number): number {
  let estimate = lp.objective;
  for (let k = 0; k < fractional.count; k++) {
    const j = fractional.column[k];
    if (j === branched) continue;
    const down = fractional.value[j] - Math.floor(fractional.value[j]);
    estimate += Math.min(down * pseudocosts.unitGain(2 * j), (1 - down) * pseudocosts.unitGain(2 * j + 1));
  }
  return estimate;
}

function childByColumn(
  { lp, learnt, solutions }: Parts,
  parent: Node,
  choice: Choice,
  side: Side,
  estimate: number,
): Node {
  const { column, value, childBound } = choice.branching;
  const bound = 2 * column + side;
  const target = side === Side.upper ? Math.floor(value) : Math.ceil(value);
  const distance = choice.informative ? Math.abs(target - value) : 0;
  // Nodes that can attain the same objective tie on their bounds, which leaves their order to the estimates.
  const lowerBound = Math.max(parent.lowerBound, solutions.attainable(childBound[side]));
  const own = Math.max(childBound[side], estimate + distance * learnt.pseudocosts.unitGain(bound));
  return new Node(parent, bound, target, distance, lp.objective, lowerBound, own);
}

/** A node has one bound change, so all but the last go to a node in between, which is never solved. */
function childBySplit({ lp, solutions }: Parts, parent: Node, { forbidden, bound }: GubChild, estimate: number): Node {
  const lowerBound = Math.max(parent.lowerBound, solutions.attainable(bound));
  const forbid = (above: Node, j: number): Node =>
    new Node(above, 2 * j + Side.upper, 0, 0, lp.objective, lowerBound, estimate + Math.max(0, bound - lp.objective));
  const between = forbid(parent, forbidden[0]);
  between.deductions = [...forbidden.subarray(1, -1)].flatMap((j) => [2 * j + Side.upper, 0]);
  return forbid(between, forbidden[forbidden.length - 1]);
}

/** Follows the way that the column has moved since the root, and otherwise the side that implies more. */
function prefersUp({ domain: { inferenceCount, decisionCount } }: Parts, column: number, drift: number): boolean {
  const down = inferenceCount[2 * column] / (1 + decisionCount[2 * column]);
  const up = inferenceCount[2 * column + 1] / (1 + decisionCount[2 * column + 1]);
  return (1 + up) * Math.max(1, 1 + drift) >= (1 + down) * Math.max(1, 1 - drift);
}
