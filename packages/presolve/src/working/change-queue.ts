/** Rows or columns that have changed since they were last looked at: first in, first out, and each at most once. */
export class ChangeQueue {
  size = 0;
  private head = 0;
  private readonly ring: Int32Array;
  private readonly queued: Uint8Array;

  /** Holds numbers below `capacity`. */
  constructor(capacity: number) {
    this.ring = new Int32Array(capacity);
    this.queued = new Uint8Array(capacity);
  }

  push(item: number): void {
    if (this.queued[item] === 1) return;
    this.queued[item] = 1;
    this.ring[(this.head + this.size++) % this.ring.length] = item;
  }

  pop(): number {
    const item = this.ring[this.head];
    this.head = (this.head + 1) % this.ring.length;
    this.size--;
    this.queued[item] = 0;
    return item;
  }
}
