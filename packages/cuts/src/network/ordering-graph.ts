/**
 * The arcs that ordering rows stand for. Each takes a positive step, so the arcs taken form no cycle. A node is kept only
 * if one row allows at most one of its arcs to leave.
 */
import { isFar } from "@zerogap/model/internal";
import { findOrderingSteps, type OrderingStep as Step } from "@zerogap/propagation/internal";
import type { Relaxation } from "../relaxation.js";

export interface Arc {
  readonly column: number;
  readonly from: number;
  readonly to: number;
}

export interface OrderingNode {
  readonly leaving: Arc[];
  readonly entering: Arc[];
  /** The row that allows at most one arc to leave. */
  readonly degreeRow: number;
  /** The least that entering it adds to u. */
  demand: number;
}

export interface OrderingGraph {
  readonly nodes: readonly OrderingNode[];
  /** The most demand on one path, or Infinity unless the arcs taken are known to form disjoint paths. */
  readonly capacity: number;
}

export function findOrderingGraph(relaxation: Relaxation): OrderingGraph {
  const steps = findSteps(relaxation);
  const leaving = groupBy(steps, "tail");
  const entering = groupBy(steps, "head");
  const numberOf = new Map<number, number>();
  const nodes: OrderingNode[] = [];
  for (const [u, own] of leaving) {
    const degreeRow = entering.has(u) ? atMostOneRow(relaxation, own) : -1;
    if (degreeRow >= 0) numberOf.set(u, nodes.push({ leaving: [], entering: [], degreeRow, demand: Infinity }) - 1);
  }
  for (const { column, tail, head, step } of steps) {
    const [from, to] = [numberOf.get(tail), numberOf.get(head)];
    if (from === undefined || to === undefined) continue;
    const arc = { column, from, to };
    nodes[from].leaving.push(arc);
    nodes[to].entering.push(arc);
    nodes[to].demand = Math.min(nodes[to].demand, step);
  }
  for (const node of nodes) if (node.demand === Infinity) node.demand = 0;
  // Along a path, u starts at least one demand above the floor, and rises by each further one.
  let [floor, ceiling] = [Infinity, -Infinity];
  for (const [u, k] of numberOf) {
    floor = Math.min(floor, relaxation.lower[u] - nodes[k].demand);
    ceiling = Math.max(ceiling, atMostOneRow(relaxation, entering.get(u) ?? []) >= 0 ? relaxation.upper[u] : Infinity);
  }
  return { nodes, capacity: isFar(ceiling - floor) ? Infinity : ceiling - floor };
}

/** One for each binary at most, so that no column stands for two arcs. */
function findSteps(relaxation: Relaxation): Step[] {
  const steps = new Map<number, Step>();
  for (const step of findOrderingSteps(relaxation)) if (!steps.has(step.column)) steps.set(step.column, step);
  return [...steps.values()];
}

function groupBy(steps: readonly Step[], end: "tail" | "head"): Map<number, Step[]> {
  const groups = new Map<number, Step[]>();
  for (const step of steps) if (!groups.get(step[end])?.push(step)) groups.set(step[end], [step]);
  return groups;
}

/** A row that has all these columns, and is a sum of binaries of at most 1; -1 if there is none. */
function atMostOneRow(relaxation: Relaxation, steps: readonly Step[]): number {
  const { matrix } = relaxation.problem;
  const { start, index, value } = relaxation;
  const columns = new Set(steps.map(({ column }) => column));
  const [first] = columns;
  for (const i of first === undefined ? [] : matrix.index.subarray(matrix.start[first], matrix.start[first + 1])) {
    if (relaxation.limit(i, 1) !== 1 || relaxation.rowLength(i) < columns.size) continue;
    let [found, k] = [0, start[i]];
    for (; k < start[i + 1] && value[k] === 1 && relaxation.lower[index[k]] === 0; k++)
      found += Number(columns.has(index[k]));
    if (k === start[i + 1] && found === columns.size) return i;
  }
  return -1;
}
