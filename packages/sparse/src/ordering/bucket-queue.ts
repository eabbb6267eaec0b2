/** Items 0..size-1 with integer keys from 0 to size. Of those with the least key, the last one inserted leaves first. */
export class BucketQueue {
  count = 0;
  #least = 0;
  readonly #head: Int32Array;
  readonly #next: Int32Array;
  readonly #previous: Int32Array;
  /** -1 for an item that is not queued. */
  readonly #key: Int32Array;

  constructor(size: number) {
    this.#head = new Int32Array(size + 1).fill(-1);
    this.#next = new Int32Array(size);
    this.#previous = new Int32Array(size);
    this.#key = new Int32Array(size).fill(-1);
  }

  insert(item: number, key: number): void {
    const first = this.#head[key];
    this.#next[item] = first;
    this.#previous[item] = -1;
    if (first >= 0) this.#previous[first] = item;
    this.#head[key] = item;
    this.#key[item] = key;
    if (key < this.#least) this.#least = key;
    this.count++;
  }

  /** Does nothing if `item` is not queued. */
  remove(item: number): void {
    const key = this.#key[item];
    if (key < 0) return;
    const after = this.#next[item];
    const before = this.#previous[item];
    if (after >= 0) this.#previous[after] = before;
    if (before >= 0) this.#next[before] = after;
    else this.#head[key] = after;
    this.#key[item] = -1;
    this.count--;
  }

  /** The queue must not be empty. */
  removeLeast(): number {
    while (this.#head[this.#least] < 0) this.#least++;
    const item = this.#head[this.#least];
    this.remove(item);
    return item;
  }
}
