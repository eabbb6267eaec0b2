/**
 * Nested dissection (George): a separator is eliminated after the parts that it splits, so no fill joins those parts.
 * The dissection only assigns stages, with the undivided parts first and the outermost separator last. Minimum degree
 * then orders the whole graph within those stages, and so sees the separators that surround each part.
 */
import { denseDegree, expectGraph, expectOptions, type Graph, type Interrupt, neverInterrupt } from "./graph.js";
import { minimumDegree } from "./minimum-degree.js";
import { multilevelSeparator } from "./multilevel-separator.js";
import { type Separator, SEPARATOR } from "./separator-refinement.js";

/** Parts this small, or this small a share of the graph, hold little of the work and are left to minimum degree. */
const SMALLEST_PART = 120;
const SMALLEST_SHARE = 1 / 64;
/** Ends a run of lopsided cuts. */
const DEEPEST_LEVEL = 24;
/** The separators of the outer levels decide the cost of the factor, so each is the best of several. */
const OUTER_LEVELS = 3;
const OUTER_ATTEMPTS = 3;

interface Part {
  readonly vertices: Int32Array;
  readonly level: number;
}

/** The vertices in the order of their elimination, or undefined if interrupted. */
export function nestedDissection(graph: Graph, interrupt: Interrupt = neverInterrupt): Int32Array | undefined {
  expectGraph(graph);
  expectOptions({ interrupt });
  const stage = dissectionStages(graph, interrupt);
  return stage && minimumDegree(graph, { rule: "fill", stage, interrupt });
}

/** 0 for the vertices of undivided parts, and for separators a stage that is higher the further out they are. */
export function dissectionStages(graph: Graph, interrupt: Interrupt): Int32Array | undefined {
  const stage = new Int32Array(graph.size);
  const limit = denseDegree(graph);
  for (let v = 0; v < graph.size; v++) if (graph.start[v + 1] - graph.start[v] > limit) stage[v] = DEEPEST_LEVEL + 1;
  const smallest = Math.max(SMALLEST_PART, SMALLEST_SHARE * graph.size);
  const local = new Int32Array(graph.size).fill(-1);
  const pending: Part[] = [{ vertices: stage.map((_, v) => v), level: 0 }];
  for (let part = pending.pop(); part; part = pending.pop()) {
    for (const vertices of components(graph, part.vertices, stage, smallest)) {
      const attempts = part.level < OUTER_LEVELS ? OUTER_ATTEMPTS : 1;
      const separator = bestSeparator(inducedGraph(graph, vertices, local), attempts, interrupt);
      if (!separator) return undefined;
      if (separator.cost === Infinity) continue;
      for (let v = 0; v < vertices.length; v++) {
        if (separator.side[v] === SEPARATOR) stage[vertices[v]] = DEEPEST_LEVEL - part.level;
      }
      if (part.level + 1 < DEEPEST_LEVEL) pending.push({ vertices, level: part.level + 1 });
    }
  }
  return stage;
}

function bestSeparator(graph: Graph, attempts: number, interrupt: Interrupt): Separator | undefined {
  let best: Separator | undefined;
  for (let attempt = 0; attempt < attempts; attempt++) {
    const separator = multilevelSeparator(graph, attempt, interrupt);
    if (!separator) return undefined;
    if (!best || separator.cost < best.cost) best = separator;
  }
  return best;
}

/** The connected parts of more than `smallest` vertices that remain of `vertices` without the separators. */
function components(graph: Graph, vertices: Int32Array, stage: Int32Array, smallest: number): Int32Array[] {
  const { start, neighbor } = graph;
  const found: Int32Array[] = [];
  const seen = new Uint8Array(graph.size);
  const queue = new Int32Array(vertices.length);
  let end = 0;
  for (let r = 0; r < vertices.length; r++) {
    const root = vertices[r];
    if (seen[root] || stage[root] > 0) continue;
    const first = end;
    seen[root] = 1;
    queue[end++] = root;
    for (let head = first; head < end; head++) {
      for (let k = start[queue[head]], last = start[queue[head] + 1]; k < last; k++) {
        const v = neighbor[k];
        if (seen[v] || stage[v] > 0) continue;
        seen[v] = 1;
        queue[end++] = v;
      }
    }
    if (end - first > smallest) found.push(queue.subarray(first, end));
  }
  return found;
}

/** `local` is workspace, all -1 before and after. */
function inducedGraph(graph: Graph, vertices: Int32Array, local: Int32Array): Graph {
  const size = vertices.length;
  let edges = 0;
  for (let v = 0; v < size; v++) {
    local[vertices[v]] = v;
    edges += graph.start[vertices[v] + 1] - graph.start[vertices[v]];
  }
  const start = new Int32Array(size + 1);
  const neighbor = new Int32Array(edges);
  let count = 0;
  for (let v = 0; v < size; v++) {
    for (let k = graph.start[vertices[v]], end = graph.start[vertices[v] + 1]; k < end; k++) {
      if (local[graph.neighbor[k]] >= 0) neighbor[count++] = local[graph.neighbor[k]];
    }
    start[v + 1] = count;
  }
  for (let v = 0; v < size; v++) local[vertices[v]] = -1;
  return { size, start, neighbor };
}
