/**
 * Interchangeable blocks of columns, such as colours, bins or machines. Symmetries that each exchange two blocks, and that
 * link all the blocks into a tree, generate every permutation of the blocks. A generator often exchanges two blocks and
 * does something else besides; but with any symmetry g, the exchange of A and B gives that of g(A) and g(B).
 */
import type { Permutation } from "@zerogap/presolve/internal";

/** Blocks of equal length. Exchanging any two, entry by entry, is a symmetry. */
export type Orbitope = number[][];

/** Each costs a pass over the generators for each of its blocks. */
const MOST_ORBITOPES = 100;

/** The columns that a permutation moves, and their images. */
type Moves = Map<number, number>;

const imageOf = (moves: Moves, j: number): number => moves.get(j) ?? j;

/** The block to which an exchange takes all of `block`, if it moves nothing else and that block is new. */
function newImage(exchange: Moves, block: readonly number[], used: ReadonlySet<number>): number[] | undefined {
  if (exchange.size !== 2 * block.length || block.some((j) => used.has(imageOf(exchange, j)))) return undefined;
  return block.map((j) => imageOf(exchange, j));
}

function grow(first: Moves, exchanges: readonly Moves[], generators: readonly Moves[]): Orbitope {
  const pairs = [...first].filter(([j, image]) => j < image);
  const blocksBy = (exchange: Moves): Orbitope =>
    [0, 1].map((side) => pairs.map((pair) => pair[side ^ Number(!exchange.has(pair[0]))]));
  let blocks = blocksBy(first);
  const used = new Set(first.keys());
  const tree = [first];
  const link = (exchange: Moves): void => {
    // Which column of a pair is in which block shows only from a second exchange, which moves one of them.
    if (blocks.length === 2 && exchange.size === first.size) blocks = blocksBy(exchange);
    const block = blocks.find(([j]) => exchange.has(j));
    const image = block && newImage(exchange, block, used);
    if (!image) return;
    blocks.push(image);
    tree.push(exchange);
    for (const j of image) used.add(j);
  };
  for (const exchange of tree) {
    const [[a, b]] = exchange;
    for (const other of exchanges) if (other.has(a) || other.has(b)) link(other);
    for (const g of generators) {
      if (used.has(imageOf(g, a)) === used.has(imageOf(g, b))) continue;
      link(new Map(Array.from(exchange, ([j, image]) => [imageOf(g, j), imageOf(g, image)])));
    }
  }
  return blocks;
}

/** The orbitopes that show in these generators, the largest first. They may share columns. */
export function findOrbitopes(permutations: readonly Permutation[]): Orbitope[] {
  const generators = permutations.map(({ moved, image }) => new Map(Array.from(moved, (j, k) => [j, image[k]])));
  const exchanges = generators.filter((moves) => [...moves].every(([j, image]) => moves.get(image) === j));
  const orbitopes: Orbitope[] = [];
  // By column: each orbitope that has it, with its place in a block.
  const entries: string[][] = [];
  for (const exchange of exchanges.sort((a, b) => a.size - b.size)) {
    const [[a, b]] = exchange;
    if (orbitopes.length >= MOST_ORBITOPES || entries[a]?.some((entry) => entries[b]?.includes(entry))) continue;
    const count = orbitopes.push(grow(exchange, exchanges, generators));
    for (const block of orbitopes[count - 1]) block.forEach((j, k) => (entries[j] ??= []).push(`${count} ${k}`));
  }
  return orbitopes.sort((a, b) => b.length * b[0].length - a.length * a[0].length);
}
