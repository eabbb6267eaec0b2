/** A binary heap of the items 0..size-1, with the largest gain on top. A queued item's gain may only rise. */
export class GainHeap {
  count = 0;
  private readonly items: Int32Array;
  private readonly place: Int32Array;
  private readonly gain: Int32Array;

  constructor(size: number) {
    this.items = new Int32Array(size);
    this.place = new Int32Array(size);
    this.gain = new Int32Array(size);
  }

  insert(item: number, gain: number): void {
    this.gain[item] = gain;
    this.siftUp(item, this.count++);
  }

  raise(item: number, amount: number): void {
    this.gain[item] += amount;
    this.siftUp(item, this.place[item]);
  }

  removeTop(): number {
    const { items, place, gain } = this;
    const top = items[0];
    const count = --this.count;
    const item = items[count];
    let hole = 0;
    for (let child = 1; child < count; child = 2 * hole + 1) {
      if (child + 1 < count && gain[items[child + 1]] > gain[items[child]]) child++;
      if (gain[items[child]] <= gain[item]) break;
      items[hole] = items[child];
      place[items[hole]] = hole;
      hole = child;
    }
    items[hole] = item;
    place[item] = hole;
    return top;
  }

  private siftUp(item: number, from: number): void {
    const { items, place, gain } = this;
    let hole = from;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (gain[items[parent]] > gain[item]) break;
      items[hole] = items[parent];
      place[items[hole]] = hole;
      hole = parent;
    }
    items[hole] = item;
    place[item] = hole;
  }
}
