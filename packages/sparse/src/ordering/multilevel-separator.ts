/**
 * A small vertex separator of a connected graph: coarsen, grow separators from several seeds in the coarsest graph,
 * and carry the best one back up, refining it at every level.
 */
import { coarsen, type WeightedGraph } from "./coarsening.js";
import type { Graph, Interrupt } from "./graph.js";
import { Separator, SEPARATOR } from "./separator-refinement.js";

const COARSEST_SIZE = 100;
/** Coarsening ends when a level keeps more than this share of the vertices. */
const STALLED_SHARE = 0.9;
const SEEDS = 6;
const WORK_PER_COARSENED_EDGE = 12;

/** The side of each vertex, or undefined if interrupted. Another `attempt` number gives another separator. */
export function multilevelSeparator(graph: Graph, attempt: number, interrupt: Interrupt): Separator | undefined {
  const { size, start, neighbor } = graph;
  const vertexWeight = new Int32Array(size).fill(1);
  const edgeWeight = new Int32Array(start[size]).fill(1);
  const heaviest = Math.max(2, Math.ceil((1.5 * size) / COARSEST_SIZE));
  return separate({ size, start, neighbor, vertexWeight, edgeWeight }, heaviest, attempt, interrupt);
}

/** Recurses once a level, and the levels shrink geometrically. */
function separate(
  graph: WeightedGraph,
  heaviest: number,
  attempt: number,
  interrupt: Interrupt,
): Separator | undefined {
  const visits = scrambledOrder(graph.size, attempt);
  if (graph.size <= COARSEST_SIZE) return growFromSeeds(graph, visits, interrupt);
  const { coarse, image } = coarsen(graph, visits, heaviest);
  if (interrupt(WORK_PER_COARSENED_EDGE * graph.start[graph.size])) return undefined;
  if (coarse.size > STALLED_SHARE * graph.size) return growFromSeeds(graph, visits, interrupt);
  const rough = separate(coarse, heaviest, attempt, interrupt);
  if (!rough) return undefined;
  const side = new Uint8Array(graph.size);
  for (let v = 0; v < graph.size; v++) side[v] = rough.side[image[v]];
  const separator = new Separator(graph, side);
  separator.refine();
  return interrupt(separator.work) ? undefined : separator;
}

function growFromSeeds(graph: WeightedGraph, seeds: Int32Array, interrupt: Interrupt): Separator | undefined {
  let best: Separator | undefined;
  for (const seed of seeds.subarray(0, SEEDS)) {
    const side = new Uint8Array(graph.size);
    side[seed] = SEPARATOR;
    const separator = new Separator(graph, side);
    separator.refine();
    if (interrupt(separator.work)) return undefined;
    if (!best || separator.cost < best.cost) best = separator;
  }
  return best;
}

/** A fixed shuffle for each `attempt`, by a linear congruential sequence. */
function scrambledOrder(size: number, attempt: number): Int32Array {
  const order = new Int32Array(size);
  let state = attempt;
  for (let k = 0; k < size; k++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    const other = Math.floor(((state >>> 0) / 2 ** 32) * (k + 1));
    order[k] = order[other];
    order[other] = k;
  }
  return order;
}
