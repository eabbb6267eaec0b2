import type { Node } from "./node.js";

/** The open nodes, in two binary heaps: by lower bound, and by estimate. Ties go to the shallower node in the first, and the deeper in the second. */
export class NodeQueue {
  private readonly byBound = new NodeHeap(true);
  private readonly byEstimate = new NodeHeap(false);

  get size(): number {
    return this.byBound.nodes.length;
  }

  /** Infinity if the queue is empty. */
  get lowestBound(): number {
    return this.size > 0 ? this.byBound.nodes[0].lowerBound : Infinity;
  }

  /** In no order. */
  get nodes(): readonly Node[] {
    return this.byBound.nodes;
  }

  add(node: Node): void {
    this.byBound.add(node);
    this.byEstimate.add(node);
  }

  remove(node: Node): Node {
    this.byBound.removeAt(node.boundPlace);
    this.byEstimate.removeAt(node.estimatePlace);
    node.boundPlace = node.estimatePlace = -1;
    return node;
  }

  takeBestBound(): Node {
    return this.remove(this.byBound.nodes[0]);
  }

  takeBestEstimate(): Node {
    return this.remove(this.byEstimate.nodes[0]);
  }

  /** Drops the nodes that cannot meet the cutoff. */
  prune(cutoff: number): void {
    for (const node of this.byBound.nodes.filter(({ lowerBound }) => lowerBound > cutoff)) this.remove(node);
  }
}

class NodeHeap {
  readonly nodes: Node[] = [];

  constructor(private readonly byBound: boolean) {}

  add(node: Node): void {
    this.nodes.push(node);
    this.sift(node, this.nodes.length - 1);
  }

  removeAt(place: number): void {
    const last = this.nodes.pop();
    if (last && place < this.nodes.length) this.sift(last, place);
  }

  /** Moves `node` up or down from the vacant `place` to where it belongs. */
  private sift(node: Node, place: number): void {
    const { nodes } = this;
    while (place > 0 && this.precedes(node, nodes[(place - 1) >> 1])) {
      this.put(nodes[(place - 1) >> 1], place);
      place = (place - 1) >> 1;
    }
    for (let child = 2 * place + 1; child < nodes.length; child = 2 * place + 1) {
      if (child + 1 < nodes.length && this.precedes(nodes[child + 1], nodes[child])) child++;
      if (!this.precedes(nodes[child], node)) break;
      this.put(nodes[child], place);
      place = child;
    }
    this.put(node, place);
  }

  private put(node: Node, place: number): void {
    this.nodes[place] = node;
    if (this.byBound) node.boundPlace = place;
    else node.estimatePlace = place;
  }

  private precedes(first: Node, second: Node): boolean {
    if (this.byBound && first.lowerBound !== second.lowerBound) return first.lowerBound < second.lowerBound;
    if (first.estimate !== second.estimate) return first.estimate < second.estimate;
    return this.byBound ? first.depth < second.depth : first.depth > second.depth;
  }
}
