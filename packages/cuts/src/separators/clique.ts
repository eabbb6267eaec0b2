/**
 * Clique cuts: of literals that exclude each other in pairs, at most one is true. The conflict graph of the fractional
 * literals is built as bit sets, heaviest literal first. From each literal a clique grows greedily, and a violated one
 * is extended with literals that are 0 at the point.
 */
import { growIntegers } from "@zerogap/sparse/internal";
import { sortByKey } from "../sort-by-key.js";
import type { Separator, Workspace } from "./separator.js";

/** The graph takes the square of this many bits. */
const MAX_VERTICES = 2048;

const MIN_VIOLATION = 0.01;

/** The work that extending one clique may take. */
const EXTENSION_WORK = 20_000;

export class CliqueSeparator implements Separator {
  /** The graph's literals, and each literal's vertex or -1. */
  private readonly literals: Int32Array;
  private readonly vertexOf: Int32Array;
  private vertices = 0;
  /** By literal: minus its value. */
  private readonly key: Float64Array;
  private adjacency: Int32Array = new Int32Array(0);
  private words = 0;
  private readonly bits = new Int32Array(MAX_VERTICES >> 5);
  private readonly isCovered = new Uint8Array(MAX_VERTICES);
  /** By stored clique: the last call that visited it. */
  private visited: Int32Array = new Int32Array(0);
  private call = 0;
  private readonly members: Int32Array;
  private readonly neighbours: Int32Array;

  constructor(private readonly workspace: Workspace) {
    const literalCount = 2 * workspace.relaxation.columns;
    this.literals = new Int32Array(literalCount);
    this.vertexOf = new Int32Array(literalCount).fill(-1);
    this.key = new Float64Array(literalCount);
    this.members = new Int32Array(literalCount);
    this.neighbours = new Int32Array(literalCount);
  }

  separate(mayGoOn: () => boolean): void {
    const { cliques } = this.workspace;
    if (cliques.count === 0) return;
    this.listVertices();
    this.words = (this.vertices + 31) >> 5;
    this.adjacency = growIntegers(this.adjacency, this.vertices * this.words).fill(0);
    this.visited = growIntegers(this.visited, cliques.count);
    this.call++;
    this.isCovered.fill(0);
    for (let v = 0; v < this.vertices && mayGoOn(); v++) this.visitCliquesOf(v);
    for (let v = 0; v < this.vertices && mayGoOn(); v++) {
      if (this.isCovered[v] === 0) this.growFrom(v);
    }
    for (let v = 0; v < this.vertices; v++) this.vertexOf[this.literals[v]] = -1;
  }

  private listVertices(): void {
    const { relaxation, cliques, budget } = this.workspace;
    let count = 0;
    for (let j = 0; j < relaxation.columns; j++) {
      if (!relaxation.isFractional(j)) continue;
      for (let literal = 2 * j; literal <= 2 * j + 1; literal++) {
        if (cliques.ofLiteral.length(literal) === 0) continue;
        this.key[literal] = -relaxation.literalValue(literal);
        this.literals[count++] = literal;
      }
    }
    sortByKey(this.literals, count, this.key);
    this.vertices = Math.min(count, MAX_VERTICES);
    for (let v = 0; v < this.vertices; v++) this.vertexOf[this.literals[v]] = v;
    budget.spend(relaxation.columns + 8 * count);
  }

  private visitCliquesOf(v: number): void {
    const { start, end, item } = this.workspace.cliques.ofLiteral;
    for (let k = start[this.literals[v]]; k < end[this.literals[v]]; k++) {
      if (this.visited[item[k]] === this.call) continue;
      this.visited[item[k]] = this.call;
      this.addEdges(item[k]);
    }
  }

  /** Joins the vertices of a stored clique, which is a cut itself if it is violated. */
  private addEdges(clique: number): void {
    const { relaxation, cliques, budget } = this.workspace;
    const { bits, words, adjacency, members } = this;
    let weight = 0;
    let count = 0;
    for (let w = 0; w < words; w++) bits[w] = 0;
    for (let k = cliques.start[clique], end = cliques.start[clique + 1]; k < end; k++) {
      const v = this.vertexOf[cliques.literals[k]];
      weight += relaxation.literalValue(cliques.literals[k]);
      if (v < 0) continue;
      bits[v >> 5] |= 1 << v;
      members[count++] = v;
    }
    for (let p = 0; p < count; p++) {
      for (let w = 0; w < words; w++) adjacency[members[p] * words + w] |= bits[w];
    }
    budget.spend(cliques.size(clique) + count * words);
    if (weight > 1 + MIN_VIOLATION) this.writeCut(cliques.members(clique), cliques.size(clique));
  }

  private growFrom(first: number): void {
    const { bits: candidates, words, adjacency, members } = this;
    let size = 0;
    let weight = 0;
    candidates.fill(-1);
    for (let v = first; v >= 0; v = firstBit(candidates, words)) {
      members[size++] = this.literals[v];
      weight -= this.key[this.literals[v]];
      for (let w = 0; w < words; w++) candidates[w] &= adjacency[v * words + w];
      candidates[v >> 5] &= ~(1 << v);
    }
    this.workspace.budget.spend(2 * size * words);
    if (weight <= 1 + MIN_VIOLATION) return;
    for (let p = 0; p < size; p++) this.isCovered[this.vertexOf[members[p]]] = 1;
    this.writeCut(members, this.extend(size));
  }

  /** Adds literals outside the graph that exclude all members, and returns the new size. */
  private extend(size: number): number {
    const { cliques, budget } = this.workspace;
    const { members, neighbours } = this;
    const workBefore = cliques.work;
    const count = cliques.neighbours(members[size - 1], neighbours);
    for (let p = 0; p < count && cliques.work - workBefore < EXTENSION_WORK; p++) {
      if (this.vertexOf[neighbours[p]] >= 0) continue;
      let m = 0;
      while (m < size && cliques.adjacent(neighbours[p], members[m])) m++;
      if (m === size) members[size++] = neighbours[p];
    }
    budget.spend(cliques.work - workBefore);
    return size;
  }

  private writeCut(literals: Int32Array, size: number): void {
    const { builder } = this.workspace;
    builder.begin().addConstant(-1);
    for (let p = 0; p < size; p++) builder.addLiteral(literals[p], 1);
    builder.finish();
  }
}

/** The lowest set bit, or -1. */
function firstBit(bits: Int32Array, words: number): number {
  for (let w = 0; w < words; w++) if (bits[w] !== 0) return 32 * w + 31 - Math.clz32(bits[w] & -bits[w]);
  return -1;
}
