/** An estimate of the memory that the open nodes hold. It comes from counts alone, so that a run can be repeated. */
import type { Node } from "./node.js";

const DEFAULT_LIMIT = 1e9;
/** A node with its boxed numbers and its places in the heaps; the objects around a basis; and those around a list. */
const NODE_BYTES = 200;
const BASIS_BYTES = 400;
const LIST_BYTES = 200;
/** The nodes are counted again after this many branchings per open node, which keeps the cost per branching constant. */
const CENSUS_INTERVAL = 0.25;
const SHORTEST_INTERVAL = 16;

export class TreeMemory {
  private bytes = 0;
  private untilCensus = 0;
  private stamp = 0;

  constructor(private readonly limit = DEFAULT_LIMIT) {}

  get share(): number {
    return this.bytes / this.limit;
  }

  /** Call for each node that joins `open`. Nodes that leave are noticed by the next count. */
  noteNew(node: Node, open: readonly Node[]): void {
    this.bytes += bytesOf(node) + (node.parent ? bytesOf(node.parent) : 0);
    if (--this.untilCensus <= 0 || this.bytes > this.limit) this.count(open);
  }

  clear(): void {
    this.bytes = 0;
  }

  private count(open: readonly Node[]): void {
    const stamp = ++this.stamp;
    let nodes = 0;
    this.bytes = 0;
    for (const leaf of open) {
      for (let node: Node | undefined = leaf; node && node.counted !== stamp; node = node.parent, nodes++) {
        node.counted = stamp;
        this.bytes += bytesOf(node);
      }
    }
    this.untilCensus = SHORTEST_INTERVAL + CENSUS_INTERVAL * nodes;
  }
}

function bytesOf({ basis, deductions }: Node): number {
  const basisBytes = basis ? BASIS_BYTES + basis.statuses.length + (basis.weights?.byteLength ?? 0) : 0;
  return NODE_BYTES + basisBytes + (deductions ? LIST_BYTES + 12 * deductions.length : 0);
}
