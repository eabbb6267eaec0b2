import { growIntegers } from "../grow.js";

/** Rows or columns in doubly linked lists, one list for each number of entries. */
export class CountBuckets {
  first: Int32Array = new Int32Array(0);
  next: Int32Array = new Int32Array(0);
  /** For the head of list c, the complement ~c. */
  private previous: Int32Array = new Int32Array(0);

  reset(items: number, largestCount: number): void {
    this.first = growIntegers(this.first, largestCount + 1).fill(-1, 0, largestCount + 1);
    this.next = growIntegers(this.next, items);
    this.previous = growIntegers(this.previous, items);
  }

  add(item: number, count: number): void {
    const head = this.first[count];
    this.next[item] = head;
    this.previous[item] = ~count;
    if (head >= 0) this.previous[head] = item;
    this.first[count] = item;
  }

  remove(item: number): void {
    const before = this.previous[item];
    const after = this.next[item];
    if (before >= 0) this.next[before] = after;
    else this.first[~before] = after;
    if (after >= 0) this.previous[after] = before;
  }
}
