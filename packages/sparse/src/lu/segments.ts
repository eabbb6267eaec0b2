import { growIntegers, growReals } from "../grow.js";

/**
 * Many growable sparse vectors in one pair of arrays. Segment s is `start[s] <= k < end[s]` and may grow up to
 * `limit[s]`, after which it moves to the tail. The space that it leaves is reclaimed only by `reset`.
 */
export class Segments {
  start: Int32Array = new Int32Array(0);
  end: Int32Array = new Int32Array(0);
  limit: Int32Array = new Int32Array(0);
  index: Int32Array = new Int32Array(0);
  value: Float64Array = new Float64Array(0);
  private tail = 0;

  /** Forgets all entries and makes room for `count` segments, each of which must be opened before use. */
  reset(count: number): void {
    this.reserveSegments(count);
    this.tail = 0;
  }

  reserveSegments(count: number): void {
    if (count <= this.start.length) return;
    this.start = growIntegers(this.start, count);
    this.end = growIntegers(this.end, count);
    this.limit = growIntegers(this.limit, count);
  }

  /** Starts segment `s` empty, with room for `room` entries. May replace `index` and `value`. */
  open(s: number, room: number): void {
    const tail = this.tail;
    if (tail + room > this.index.length) this.reserveEntries(tail + room);
    this.start[s] = tail;
    this.end[s] = tail;
    this.limit[s] = this.tail = tail + room;
  }

  private reserveEntries(count: number): void {
    this.index = growIntegers(this.index, count + 256);
    this.value = growReals(this.value, count + 256);
  }

  /** Adds an entry to a segment that is known to have room. */
  put(s: number, i: number, entry: number): void {
    const k = this.end[s]++;
    this.index[k] = i;
    this.value[k] = entry;
  }

  /** Adds an entry. May replace `index` and `value`. */
  append(s: number, i: number, entry: number): void {
    if (this.end[s] === this.limit[s]) this.relocate(s, 1);
    this.put(s, i, entry);
  }

  /** Moves a segment to where it has room for `extra` more entries, and then some. */
  relocate(s: number, extra: number): void {
    const from = this.start[s];
    const length = this.end[s] - from;
    this.open(s, 2 * length + extra + 3);
    const { index, value } = this;
    const to = this.start[s];
    for (let k = 0; k < length; k++) {
      index[to + k] = index[from + k];
      value[to + k] = value[from + k];
    }
    this.end[s] = to + length;
  }

  /** Removes the entry with index `i`, which must be there. */
  remove(s: number, i: number): void {
    const { index, value } = this;
    const last = --this.end[s];
    let k = last;
    while (index[k] !== i) k--;
    index[k] = index[last];
    value[k] = value[last];
  }

  /** Replaces every index i in the segments `from <= s < to` by `map[i]`. Returns the number of entries. */
  renumber(from: number, to: number, map: Int32Array): number {
    const { start, end, index } = this;
    let entries = 0;
    for (let s = from; s < to; s++) {
      const last = end[s];
      for (let k = start[s]; k < last; k++) index[k] = map[index[k]];
      entries += last - start[s];
    }
    return entries;
  }

  /** Becomes the transpose of the `count` by `count` matrix in `source`, with `spare` room in each segment. */
  transposeFrom(source: Segments, count: number, spare: number): void {
    this.reset(count);
    const { start, end, index, value } = source;
    const length = this.limit.fill(spare, 0, count);
    for (let s = 0; s < count; s++) {
      for (let k = start[s], last = end[s]; k < last; k++) length[index[k]]++;
    }
    for (let s = 0; s < count; s++) this.open(s, length[s]);
    for (let s = 0; s < count; s++) {
      for (let k = start[s], last = end[s]; k < last; k++) this.put(index[k], s, value[k]);
    }
  }
}
