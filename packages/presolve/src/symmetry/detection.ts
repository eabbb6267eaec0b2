/**
 * The formulation's symmetry: permutations of the columns that, with some permutation of the rows, leave the problem as
 * it is. Generators that share no column commute, so the group is a product of components, and each is handled in one
 * way only: by orbital fixing if its integer columns are all binary, and otherwise by symmetry-breaking rows.
 */
import { Budget, type Problem } from "@zerogap/model";
import { AutomorphismSearch } from "./automorphism-search.js";
import { Partition } from "./colour-refinement.js";
import { hashedColours, MatrixGraph } from "./matrix-graph.js";
import { Orbits, type Permutation } from "./orbits.js";

export interface SymmetryOptions {
  /** Charged for the work. Default: no limit. */
  readonly budget?: Budget;
  /** Default: about ten milliseconds' worth, plus a hundred passes over the matrix. */
  readonly work?: number;
}

export interface SymmetryComponent {
  readonly generators: readonly Permutation[];
  /** "none" if it moves only continuous columns, which no search branches on. */
  readonly handling: "orbitalFixing" | "rows" | "none";
}

export interface Symmetry {
  /** Each has been verified against the problem. */
  readonly generators: readonly Permutation[];
  readonly components: readonly SymmetryComponent[];
  /** The orbits of more than one column. */
  readonly orbits: readonly (readonly number[])[];
  /** Columns such that the generators fixing the first k of them generate their stabiliser. */
  readonly base: readonly number[];
  /** False if a limit was reached, and the generators may give only a subgroup. */
  readonly complete: boolean;
}

const BASE_WORK = 2_000_000;
const WORK_PER_NONZERO = 100;

const NO_SYMMETRY: Symmetry = { generators: [], components: [], orbits: [], base: [], complete: true };

/** The order of the cells, and so of the base: rows that order general integer columns cut off the most. */
const Kind = { generalInteger: 0, binary: 1, continuous: 2, row: 3 } as const;

export function detectSymmetry(problem: Problem, { budget = new Budget(), work }: SymmetryOptions = {}): Symmetry {
  const { columns, start } = problem.matrix;
  const colour = hashedColours(problem);
  const sorted = colour.slice(0, columns).sort();
  budget.spend(8 * start[columns] + 10 * columns);
  if (sorted.every((own, k) => k === 0 || own !== sorted[k - 1])) return NO_SYMMETRY;

  const graph = new MatrixGraph(problem);
  const rank = Float64Array.from(colour, (own, vertex) => own + 2 ** 32 * kindOf(problem, vertex));
  const share = budget.share(work ?? BASE_WORK + WORK_PER_NONZERO * start[columns]);
  const search = new AutomorphismSearch(graph, new Partition(graph, rank), share);
  search.run();
  const { generators, base, complete } = search;
  const orbits = new Orbits(columns);
  for (const generator of generators) orbits.add(generator);
  return { generators, components: splitIntoComponents(problem, generators), orbits: orbits.list(), base, complete };
}

function kindOf({ integer, colLower, colUpper }: Problem, vertex: number): number {
  if (vertex >= integer.length) return Kind.row;
  if (integer[vertex] === 0) return Kind.continuous;
  return colLower[vertex] >= 0 && colUpper[vertex] <= 1 ? Kind.binary : Kind.generalInteger;
}

function splitIntoComponents(problem: Problem, generators: readonly Permutation[]): SymmetryComponent[] {
  const linked = new Orbits(problem.matrix.columns);
  for (const { moved } of generators) for (const column of moved) linked.join(moved[0], column);
  const groups = new Map<number, Permutation[]>();
  for (const generator of generators) {
    const key = linked.representative(generator.moved[0]);
    if (groups.get(key)?.push(generator) === undefined) groups.set(key, [generator]);
  }
  return Array.from(groups.values(), (group): SymmetryComponent => {
    const moves = (kind: number): boolean => group.some(({ moved }) => moved.some((j) => kindOf(problem, j) === kind));
    if (moves(Kind.generalInteger)) return { generators: group, handling: "rows" };
    return { generators: group, handling: moves(Kind.binary) ? "orbitalFixing" : "none" };
  });
}
