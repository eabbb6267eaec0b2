import { growIntegers, growReals, pooledIntegers, pooledReals } from "@zerogap/sparse/internal";

/**
 * Many growing lists of (item, value) pairs in two shared arrays: list l is at `start[l] <= k < end[l]`. A full list
 * moves to the back with twice the room, so `push` may replace `item` and `value`, and move the list that it adds to.
 */
export class PackedLists {
  readonly start: Int32Array;
  readonly end: Int32Array;
  item: Int32Array = pooledIntegers(0);
  value: Float64Array = pooledReals(0);
  private readonly limit: Int32Array;
  private used = 0;

  constructor(lists: number) {
    this.start = pooledIntegers(lists);
    this.end = pooledIntegers(lists);
    this.limit = pooledIntegers(lists);
  }

  /** Empties all lists, and gives each the stated room. */
  reserve(room: Int32Array): void {
    const { start, end, limit } = this;
    let used = 0;
    for (let list = 0; list < room.length; list++) {
      start[list] = end[list] = used;
      limit[list] = used += room[list];
    }
    this.allocate(used);
  }

  length(list: number): number {
    return this.end[list] - this.start[list];
  }

  push(list: number, item: number, value: number): void {
    if (this.end[list] === this.limit[list]) this.move(list);
    const k = this.end[list]++;
    this.item[k] = item;
    this.value[k] = value;
  }

  /** Removes position `k`, and keeps the order of the rest. */
  removeAt(list: number, k: number): void {
    const end = this.end[list]--;
    this.item.copyWithin(k, k + 1, end);
    this.value.copyWithin(k, k + 1, end);
  }

  private move(list: number): void {
    const from = this.start[list];
    const length = this.end[list] - from;
    const to = this.used;
    this.allocate(to + 2 * length + 2);
    const { item, value } = this;
    for (let k = 0; k < length; k++) {
      item[to + k] = item[from + k];
      value[to + k] = value[from + k];
    }
    this.start[list] = to;
    this.end[list] = to + length;
    this.limit[list] = this.used;
  }

  private allocate(used: number): void {
    this.used = used;
    this.item = growIntegers(this.item, used);
    this.value = growReals(this.value, used);
  }
}
