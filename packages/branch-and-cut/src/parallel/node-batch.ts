/** Open nodes with their ancestors and bases, in a few arrays. */
import type { Cut } from "@zerogap/cuts";
import type { Problem } from "@zerogap/model";
import type { StoredBasis } from "../lp/stored-basis.js";
import { Node } from "../tree/node.js";
import type { CutLists, CutRegister } from "./cut-register.js";

/** Ancestors come first, each after its parent, and are numbered on from those that both sides know already. */
export interface PackedNodes {
  readonly leaves: number;
  /** For each node: its parent's number or -1, its branch's bound, and the length of its deductions. */
  readonly links: Int32Array;
  /** For each node: its branch's value, distance, parent's objective, lower bound and estimate. */
  readonly reals: Float64Array;
  readonly deductions: Float64Array;
}

export interface NodeBatch extends PackedNodes {
  /** For each leaf: its list of cuts, or -1 if it has no basis; the length of its statuses; and that of its weights. */
  readonly bases: Int32Array;
  readonly statuses: Uint8Array;
  readonly weights: Float32Array;
  readonly cuts: CutLists;
}

const LINKS = 3;
const REALS = 5;
const BASIS_FIELDS = 3;
/** The leaves beyond this many bytes of bases go without, and their LPs start from wherever the last has ended. */
const MOST_BASIS_BYTES = 16e6;

/** Appends the ancestors that it packs to `known`. */
export function packNodes(open: readonly Node[], known: Node[]): PackedNodes {
  const numberOf = new Map<Node | undefined, number>(known.map((node, k) => [node, k])).set(undefined, -1);
  const first = known.length;
  const missing: Node[] = [];
  for (const leaf of open) {
    for (let node = leaf.parent; node && !numberOf.has(node); node = node.parent) missing.push(node);
    for (let node = missing.pop(); node; node = missing.pop()) numberOf.set(node, known.push(node) - 1);
  }
  const nodes = known.slice(first).concat(open);
  const links = new Int32Array(LINKS * nodes.length);
  const reals = new Float64Array(REALS * nodes.length);
  const deductions = new Float64Array(nodes.reduce((sum, node) => sum + (node.deductions?.length ?? 0), 0));
  let end = 0;
  nodes.forEach((node, k) => {
    const own = node.deductions ?? [];
    links[LINKS * k] = numberOf.get(node.parent) as number;
    links[LINKS * k + 1] = node.branchBound;
    links[LINKS * k + 2] = own.length;
    reals[REALS * k] = node.branchValue;
    reals[REALS * k + 1] = node.distance;
    reals[REALS * k + 2] = node.parentObjective;
    reals[REALS * k + 3] = node.lowerBound;
    reals[REALS * k + 4] = node.estimate;
    for (let place = 0; place < own.length; place++) deductions[end++] = own[place];
  });
  return { leaves: open.length, links, reals, deductions };
}

/** Returns the leaves. Throws if the arrays are not nodes of a problem with this many columns. */
export function unpackNodes(packed: PackedNodes, known: Node[], columns: number): Node[] {
  const { leaves, links, reals, deductions } = packed;
  const count = links.length / LINKS;
  const isBound = (bound: number): boolean => Number.isInteger(bound) && bound >= 0 && bound < 2 * columns;
  expectSound(Number.isInteger(leaves) && leaves >= 0 && leaves <= count && reals.length === REALS * count);
  expectSound(deductions.every((entry, k) => (k % 2 === 0 ? isBound(entry) : !Number.isNaN(entry))));
  const open: Node[] = [];
  for (let k = 0, end = 0; k < count; k++) {
    const parent = links[LINKS * k];
    const bound = links[LINKS * k + 1];
    const length = links[LINKS * k + 2];
    const at = REALS * k;
    const value = reals[at];
    const lowerBound = reals[at + 3];
    expectSound(parent === -1 || (parent >= 0 && parent < known.length && isBound(bound) && Number.isFinite(value)));
    expectSound(!Number.isNaN(lowerBound) && length >= 0 && length % 2 === 0 && end + length <= deductions.length);
    const above = parent < 0 ? undefined : known[parent];
    const node = new Node(above, bound, value, reals[at + 1], reals[at + 2], lowerBound, reals[at + 4]);
    const own: number[] = [];
    while (own.length < length) own.push(deductions[end++]);
    if (length > 0) node.deductions = own;
    (k < count - leaves ? known : open).push(node);
  }
  return open;
}

/** Appends the ancestors that it packs to `known`. */
export function packNodeBatch(open: readonly Node[], known: Node[], register: CutRegister): NodeBatch {
  const lists = new Map<readonly Cut[], number>();
  const bases = new Int32Array(BASIS_FIELDS * open.length).fill(-1);
  const kept: StoredBasis[] = [];
  let bytes = 0;
  open.forEach(({ basis }, k) => {
    if (!basis || bytes > MOST_BASIS_BYTES) return;
    if (!lists.has(basis.cuts)) lists.set(basis.cuts, lists.size);
    bases.set([lists.get(basis.cuts) as number, basis.statuses.length, basis.weights?.length ?? 0], BASIS_FIELDS * k);
    bytes += basis.statuses.length + (basis.weights?.byteLength ?? 0);
    kept.push(basis);
  });
  const statuses = new Uint8Array(kept.reduce((sum, basis) => sum + basis.statuses.length, 0));
  const weights = new Float32Array((bytes - statuses.length) / Float32Array.BYTES_PER_ELEMENT);
  let [statusesEnd, weightsEnd] = [0, 0];
  for (const basis of kept) {
    statuses.set(basis.statuses, statusesEnd);
    weights.set(basis.weights ?? [], weightsEnd);
    statusesEnd += basis.statuses.length;
    weightsEnd += basis.weights?.length ?? 0;
  }
  return { ...packNodes(open, known), bases, statuses, weights, cuts: register.pack([...lists.keys()]) };
}

/** Returns the leaves, and appends the ancestors to `known`. `cuts` are those in the LP. Throws if the batch is unsound. */
export function unpackNodeBatch(
  batch: NodeBatch,
  known: Node[],
  register: CutRegister,
  { matrix }: Problem,
  cuts: readonly Cut[],
): Node[] {
  const open = unpackNodes(batch, known, matrix.columns);
  const lists = register.unpack(batch.cuts, cuts);
  let [statusesEnd, weightsEnd] = [0, 0];
  open.forEach((leaf, k) => {
    const [list, statusCount, weightCount] = batch.bases.subarray(BASIS_FIELDS * k);
    if (list === -1) return;
    // Copies, so that one node that waits long does not keep the whole batch alive.
    const statuses = batch.statuses.slice(statusesEnd, (statusesEnd += statusCount));
    const weights = weightCount > 0 ? batch.weights.slice(weightsEnd, (weightsEnd += weightCount)) : undefined;
    expectSound(statuses.length === matrix.columns + matrix.rows + lists[list]?.length);
    leaf.basis = { statuses, weights, cuts: lists[list] };
  });
  return open;
}

function expectSound(isSound: boolean): void {
  if (!isSound) throw new RangeError("the nodes do not belong to this problem");
}
