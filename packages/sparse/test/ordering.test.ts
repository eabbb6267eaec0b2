import fc from "fast-check";
import { expect, test } from "vitest";
import { adjacencyGraph, analyzeCholesky, type Graph, minimumDegree, nestedDissection } from "@zerogap/sparse/cholesky";
import { eliminationTree } from "../src/cholesky/elimination-tree.js";
import { multilevelSeparator } from "../src/ordering/multilevel-separator.js";
import { SEPARATOR } from "../src/ordering/separator-refinement.js";
import {
  clique,
  columnCountsByElimination,
  cube,
  defined,
  dominantMatrix,
  type Edge,
  graphs,
  type TestGraph,
} from "./symmetric-matrices.js";

const graphOf = (graph: TestGraph): Graph => adjacencyGraph(dominantMatrix(graph));
const upTo = (size: number): number[] => Array.from({ length: size }, (_, v) => v);
const total = (counts: Iterable<number>): number => [...counts].reduce((sum, count) => sum + count, 0);
const fill = (graph: Graph, order: Int32Array | undefined): number =>
  total(eliminationTree(graph, defined(order)).count);

test("every ordering is a permutation", () => {
  const property = fc.property(graphs(400), (source) => {
    const graph = graphOf(source);
    for (const order of [minimumDegree(graph), minimumDegree(graph, { rule: "fill" }), nestedDissection(graph)]) {
      expect([...defined(order).sort()]).toEqual(upTo(graph.size));
    }
  });
  fc.assert(property, { numRuns: 40 });
});

test("column counts agree with the elimination game, and the postorder keeps the fill", () => {
  fc.assert(
    fc.property(graphs(40), (source) => {
      const order = Int32Array.from(upTo(source.size));
      const tree = eliminationTree(graphOf(source), order);
      expect([...tree.count]).toEqual(columnCountsByElimination(source, tree.order));
      expect(total(tree.count)).toBe(total(columnCountsByElimination(source, order)));
    }),
  );
});

test("minimum degree makes no fill in a tree", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(), { maxLength: 200, size: "max" }), (choices) => {
      const graph = graphOf({
        size: choices.length + 1,
        edges: choices.map((choice, v): Edge => [v + 1, choice % (v + 1)]),
      });
      expect(fill(graph, minimumDegree(graph))).toBe(2 * graph.size - 1);
    }),
  );
});

test("a dense vertex comes last", () => {
  const graph = graphOf({ size: 500, edges: upTo(500).map((v): Edge => [7, v]) });
  expect(defined(minimumDegree(graph)).at(-1)).toBe(7);
  expect(defined(nestedDissection(graph)).at(-1)).toBe(7);
});

test("stages are eliminated in turn", () => {
  fc.assert(
    fc.property(graphs(60), (source) => {
      const stage = Int32Array.from(upTo(source.size), (v) => (v * v) % 5);
      const stages = defined(minimumDegree(graphOf(source), { stage })).map((v) => stage[v]);
      expect(stages).toEqual(stage.slice().sort());
    }),
  );
});

test("a cube's separator parts it, and is no larger than a plane", () => {
  const source = cube(12);
  const { side } = defined(multilevelSeparator(graphOf(source), 0, () => false));
  const count = (which: number): number => side.filter((entry) => entry === which).length;
  expect(source.edges.filter(([v, w]) => side[v] + side[w] === 1)).toEqual([]);
  expect(count(SEPARATOR)).toBeLessThanOrEqual(12 * 12);
  expect(Math.min(count(0), count(1))).toBeGreaterThan(source.size / 4);
});

test("dissection beats minimum degree on a cube, and is tried only when it can pay off", () => {
  const matrix = dominantMatrix(cube(16));
  const graph = adjacencyGraph(matrix);
  expect(fill(graph, nestedDissection(graph))).toBeLessThan(fill(graph, minimumDegree(graph)));
  const once = defined(analyzeCholesky(matrix));
  const often = defined(analyzeCholesky(matrix, { factorizations: 1000 }));
  expect([once.ordering, often.ordering]).toEqual(["minimumDegree", "nestedDissection"]);
  expect(often.work).toBeLessThan(once.work);
});

test("dissection leaves a clique whole", () => {
  const isolated = 400;
  const graph = graphOf({ size: 150 + isolated, edges: clique(upTo(150)) });
  expect(fill(graph, nestedDissection(graph))).toBe((150 * 151) / 2 + isolated);
});

test("an analysis stops at whichever interrupt asks it to", () => {
  const matrix = dominantMatrix(cube(12));
  let all = 0;
  defined(analyzeCholesky(matrix, { factorizations: Infinity, interrupt: () => ++all < 0 }));
  for (const last of [1, 2, 3, all >> 1, all]) {
    let calls = 0;
    expect(analyzeCholesky(matrix, { factorizations: Infinity, interrupt: () => ++calls === last })).toBeUndefined();
    expect(calls).toBe(last);
  }
});
