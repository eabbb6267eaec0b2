/**
 * One level of graph coarsening by heavy-edge matching (Karypis and Kumar). Matched vertices become one, and weights
 * add up, so a separator of the coarse graph is a separator of the same weight in the fine one.
 */
import type { Graph } from "./graph.js";

export interface WeightedGraph extends Graph {
  readonly vertexWeight: Int32Array;
  readonly edgeWeight: Int32Array;
}

export interface Coarsening {
  readonly coarse: WeightedGraph;
  /** The coarse vertex that each fine one became. */
  readonly image: Int32Array;
}

/** When more than this share of the vertices finds no mate, as around a hub, those with a common neighbour pair up. */
const LONELY_SHARE = 0.25;

/** Vertices choose their mates in the order `visits`. No pair weighs more than `heaviest`. */
export function coarsen(graph: WeightedGraph, visits: Int32Array, heaviest: number): Coarsening {
  const mate = new Int32Array(graph.size).fill(-1);
  const lonely = graph.size - matchHeavyEdges(graph, visits, heaviest, mate);
  if (lonely > LONELY_SHARE * graph.size) matchSiblings(graph, heaviest, mate);
  return contract(graph, mate);
}

function matchHeavyEdges(graph: WeightedGraph, visits: Int32Array, heaviest: number, mate: Int32Array): number {
  const { start, neighbor, vertexWeight, edgeWeight } = graph;
  let matched = 0;
  for (let visit = 0; visit < visits.length; visit++) {
    const v = visits[visit];
    if (mate[v] >= 0) continue;
    const room = heaviest - vertexWeight[v];
    let best = -1;
    let bestWeight = 0;
    for (let k = start[v], end = start[v + 1]; k < end; k++) {
      if (edgeWeight[k] <= bestWeight || mate[neighbor[k]] >= 0 || vertexWeight[neighbor[k]] > room) continue;
      best = neighbor[k];
      bestWeight = edgeWeight[k];
    }
    if (best < 0) continue;
    mate[v] = best;
    mate[best] = v;
    matched += 2;
  }
  return matched;
}

function matchSiblings(
  { size, start, neighbor, vertexWeight }: WeightedGraph,
  heaviest: number,
  mate: Int32Array,
): void {
  for (let hub = 0; hub < size; hub++) {
    let waiting = -1;
    for (let k = start[hub], end = start[hub + 1]; k < end; k++) {
      const v = neighbor[k];
      if (mate[v] >= 0 || 2 * vertexWeight[v] > heaviest) continue;
      if (waiting < 0) waiting = v;
      else {
        mate[v] = waiting;
        mate[waiting] = v;
        waiting = -1;
      }
    }
  }
}

function contract(fine: WeightedGraph, mate: Int32Array): Coarsening {
  const image = new Int32Array(fine.size);
  let size = 0;
  for (let v = 0; v < fine.size; v++) image[v] = mate[v] >= 0 && mate[v] < v ? image[mate[v]] : size++;
  const coarse: WeightedGraph = {
    size,
    start: new Int32Array(size + 1),
    neighbor: new Int32Array(fine.start[fine.size]),
    vertexWeight: new Int32Array(size),
    edgeWeight: new Int32Array(fine.start[fine.size]),
  };
  const place = new Int32Array(size).fill(-1);
  for (let v = 0; v < fine.size; v++) {
    if (mate[v] >= 0 && mate[v] < v) continue;
    coarse.start[image[v] + 1] = coarse.start[image[v]];
    addVertex(fine, v, image, coarse, place);
    if (mate[v] >= 0) addVertex(fine, mate[v], image, coarse, place);
  }
  return { coarse, image };
}

/** Adds `v` to its image, the last coarse vertex so far. `place` is where each coarse vertex was last listed. */
function addVertex(fine: WeightedGraph, v: number, image: Int32Array, coarse: WeightedGraph, place: Int32Array): void {
  const { neighbor, edgeWeight } = coarse;
  const target = image[v];
  const first = coarse.start[target];
  let count = coarse.start[target + 1];
  for (let k = fine.start[v], end = fine.start[v + 1]; k < end; k++) {
    const other = image[fine.neighbor[k]];
    if (other === target) continue;
    if (place[other] < first) {
      place[other] = count;
      neighbor[count++] = other;
    }
    edgeWeight[place[other]] += fine.edgeWeight[k];
  }
  coarse.start[target + 1] = count;
  coarse.vertexWeight[target] += fine.vertexWeight[v];
}
