/** Open nodes with their ancestors, as plain data. */
import type { Cut } from "@zerogap/cuts";
import type { BasisSnapshot } from "@zerogap/simplex/internal";
import type { StoredBasis } from "../lp/stored-basis.js";
import { Node } from "../tree/node.js";

export interface PlainBasis extends BasisSnapshot {
  /** By their numbers. */
  readonly cuts: readonly number[];
}

interface PlainNode extends Pick<
  Node,
  "branchBound" | "branchValue" | "distance" | "parentObjective" | "lowerBound" | "estimate" | "deductions"
> {
  /** The number of an ancestor, or -1 at the root. */
  readonly parent: number;
  readonly basis: PlainBasis | undefined;
}

/** Ancestors come after their parents, and are numbered on from those that both sides know already. */
export interface Forest {
  readonly ancestors: readonly PlainNode[];
  readonly leaves: readonly PlainNode[];
}

/** The cuts that the search and one worker both know, by number. */
export class CutRegister {
  private readonly cuts: Cut[] = [];
  private readonly numberOf = new Map<Cut, number>();
  private told = 0;
  /** Lists are compared by identity, so each is translated once. */
  private readonly plainLists = new WeakMap<readonly Cut[], readonly number[]>();
  private readonly lists = new WeakMap<readonly number[], readonly Cut[]>();

  add(cut: Cut): number {
    if (!this.numberOf.has(cut)) this.numberOf.set(cut, this.cuts.push(cut) - 1);
    return this.numberOf.get(cut) as number;
  }

  /** Those added since this was last called. */
  takeNew(): Cut[] {
    const added = this.cuts.slice(this.told);
    this.told = this.cuts.length;
    return added;
  }

  pack({ statuses, weights, cuts }: StoredBasis): PlainBasis {
    const numbers = this.plainLists.get(cuts) ?? cuts.map((cut) => this.add(cut));
    this.plainLists.set(cuts, numbers);
    return { statuses, weights, cuts: numbers };
  }

  /** A list that equals `present` becomes that list itself, so that the basis loads without being matched up. */
  unpack({ statuses, weights, cuts: numbers }: PlainBasis, present: readonly Cut[]): StoredBasis {
    let cuts = this.lists.get(numbers);
    if (!cuts) {
      const isPresent = numbers.length === present.length && numbers.every((n, k) => this.cuts[n] === present[k]);
      this.lists.set(numbers, (cuts = isPresent ? present : numbers.map((n) => this.cuts[n])));
    }
    return { statuses, weights, cuts };
  }
}

/** Appends the ancestors that it packs to `known`. */
export function packForest(open: readonly Node[], known: Node[], register: CutRegister): Forest {
  const numberOf = new Map<Node | undefined, number>(known.map((node, k) => [node, k])).set(undefined, -1);
  const bases = gatherBases(open);
  const plain = (node: Node, stored?: StoredBasis): PlainNode => {
    const { branchBound, branchValue, distance, parentObjective, lowerBound, estimate, deductions } = node;
    const parent = numberOf.get(node.parent) as number;
    const basis = stored && register.pack(stored);
    return { parent, branchBound, branchValue, distance, parentObjective, lowerBound, estimate, deductions, basis };
  };
  const ancestors: PlainNode[] = [];
  for (const leaf of open) {
    const missing: Node[] = [];
    for (let node = leaf.parent; node && !numberOf.has(node); node = node.parent) missing.push(node);
    for (const node of missing.reverse()) {
      numberOf.set(node, known.push(node) - 1);
      ancestors.push(plain(node));
    }
  }
  return { ancestors, leaves: open.map((leaf, k) => plain(leaf, bases[k])) };
}

/** Copies the nodes' bases into two buffers. Each is a view on a larger one, which cloning would carry whole. */
function gatherBases(nodes: readonly Node[]): (StoredBasis | undefined)[] {
  const allStatuses = new Uint8Array(nodes.reduce((sum, { basis }) => sum + (basis?.statuses.length ?? 0), 0));
  const allWeights = new Float32Array(nodes.reduce((sum, { basis }) => sum + (basis?.weights?.length ?? 0), 0));
  let statusesEnd = 0;
  let weightsEnd = 0;
  return nodes.map(({ basis }) => {
    if (!basis) return undefined;
    const statuses = allStatuses.subarray(statusesEnd, (statusesEnd += basis.statuses.length));
    const weights = basis.weights && allWeights.subarray(weightsEnd, (weightsEnd += basis.weights.length));
    statuses.set(basis.statuses);
    weights?.set(basis.weights ?? []);
    return { statuses, weights, cuts: basis.cuts };
  });
}

/** Returns the leaves, and appends the ancestors to `known`. `cuts` are those in the LP. */
export function unpackForest(
  { ancestors, leaves }: Forest,
  known: Node[],
  register: CutRegister,
  cuts: readonly Cut[],
): Node[] {
  const build = (plain: PlainNode): Node => {
    const { parent, branchBound, branchValue, distance, parentObjective, lowerBound, estimate } = plain;
    const node = new Node(
      parent < 0 ? undefined : known[parent],
      branchBound,
      branchValue,
      distance,
      parentObjective,
      lowerBound,
      estimate,
    );
    node.deductions = plain.deductions;
    node.basis = plain.basis && register.unpack(plain.basis, cuts);
    return node;
  };
  for (const ancestor of ancestors) known.push(build(ancestor));
  return leaves.map(build);
}
