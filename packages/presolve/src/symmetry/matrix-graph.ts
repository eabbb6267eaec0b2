/**
 * A problem as a coloured bipartite graph: vertex j is column j, vertex columns + i is row i, and each nonzero is an
 * edge. A permutation that keeps costs, bounds, integrality, row limits and coefficients maps solutions to solutions of
 * the same objective. Colours are hashes; a collision can cost time, but `isAutomorphism` compares the numbers.
 */
import type { Problem } from "@zerogap/model";
import { transpose } from "@zerogap/sparse";

/** Rounds of hashing that tell all columns apart in most models without symmetry. */
const HASH_ROUNDS = 2;

const real = new Float64Array(1);
const halves = new Int32Array(real.buffer);

export function mix(hash: number, value: number): number {
  const bits = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + Math.imul(value ^ (value >>> 16), 0x297a2d39) + 1;
  return Math.imul(bits ^ (bits >>> 13), 0x735a2d97);
}

export function mixReal(hash: number, value: number): number {
  real[0] = value + 0;
  return mix(mix(hash, halves[0]), halves[1]);
}

/** Each vertex's colour, from its own numbers and those of the vertices near it. */
export function hashedColours(problem: Problem): Int32Array {
  const { cost, colLower, colUpper, integer, rowLower, rowUpper } = problem;
  const { columns, rows, start, index, value } = problem.matrix;
  const colour = new Int32Array(columns + rows);
  for (let j = 0; j < columns; j++)
    colour[j] = mixReal(mixReal(mixReal(integer[j], cost[j]), colLower[j]), colUpper[j]);
  for (let i = 0; i < rows; i++) colour[columns + i] = mixReal(mixReal(2, rowLower[i]), rowUpper[i]);
  for (let round = 0; round < HASH_ROUNDS; round++) {
    for (let j = 0; j < columns; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) colour[columns + index[k]] += mixReal(colour[j], value[k]);
    }
    for (let j = 0; j < columns; j++) {
      for (let k = start[j]; k < start[j + 1]; k++) colour[j] += mixReal(colour[columns + index[k]], value[k]);
    }
  }
  return colour;
}

export class MatrixGraph {
  readonly columns: number;
  readonly vertices: number;
  /** Vertex v has its edges at `start[v] <= k < start[v + 1]`. */
  readonly start: Int32Array;
  readonly neighbour: Int32Array;
  readonly edgeColour: Int32Array;
  private readonly coefficient: Float64Array;
  private readonly problem: Problem;
  /** By vertex, zero between calls. */
  private readonly scattered: Float64Array;

  constructor(problem: Problem) {
    const { columns, rows, start, index, value } = problem.matrix;
    const byRows = transpose(problem.matrix);
    const nonzeros = start[columns];
    this.problem = problem;
    this.columns = columns;
    this.vertices = columns + rows;
    this.start = new Int32Array(this.vertices + 1);
    this.start.set(start);
    for (let i = 0; i <= rows; i++) this.start[columns + i] = nonzeros + byRows.start[i];
    this.neighbour = new Int32Array(2 * nonzeros);
    for (let k = 0; k < nonzeros; k++) this.neighbour[k] = columns + index[k];
    this.neighbour.set(byRows.index, nonzeros);
    this.coefficient = new Float64Array(2 * nonzeros);
    this.coefficient.set(value.subarray(0, nonzeros));
    this.coefficient.set(byRows.value, nonzeros);
    this.edgeColour = new Int32Array(2 * nonzeros);
    for (let k = 0; k < 2 * nonzeros; k++) this.edgeColour[k] = mixReal(3, this.coefficient[k]) | 1;
    this.scattered = new Float64Array(this.vertices);
  }

  degree(vertex: number): number {
    return this.start[vertex + 1] - this.start[vertex];
  }

  /** Checks a permutation that moves only the given vertices against the problem's own numbers. */
  isAutomorphism(image: Int32Array, moved: readonly number[]): boolean {
    return moved.every((vertex) => this.isAlike(vertex, image[vertex]) && this.keepsEdges(vertex, image));
  }

  private isAlike(first: number, second: number): boolean {
    const { cost, colLower, colUpper, integer, rowLower, rowUpper } = this.problem;
    const { columns } = this;
    if (first < columns !== second < columns || this.degree(first) !== this.degree(second)) return false;
    if (first < columns) return [cost, colLower, colUpper, integer].every((array) => array[first] === array[second]);
    return [rowLower, rowUpper].every((array) => array[first - columns] === array[second - columns]);
  }

  private keepsEdges(vertex: number, image: Int32Array): boolean {
    const { start, neighbour, coefficient, scattered } = this;
    const target = image[vertex];
    for (let k = start[target]; k < start[target + 1]; k++) scattered[neighbour[k]] = coefficient[k];
    let kept = true;
    for (let k = start[vertex]; k < start[vertex + 1]; k++) {
      kept &&= scattered[image[neighbour[k]]] === coefficient[k];
      scattered[image[neighbour[k]]] = 0;
    }
    for (let k = start[target]; k < start[target + 1]; k++) {
      kept &&= scattered[neighbour[k]] === 0;
      scattered[neighbour[k]] = 0;
    }
    return kept;
  }
}
