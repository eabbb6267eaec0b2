import { growIntegers, growReals } from "../grow.js";
import type { LuWorkspace } from "./lu-workspace.js";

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
  /** Where the next segment opens. */
  tail = 0;

  constructor(private readonly space: LuWorkspace) {}

  /** Forgets all entries and makes room for `count` segments, each of which must be opened before use. */
  reset(count: number): void {
    this.reserveSegments(count);
    this.tail = 0;
  }

  reserveSegments(count: number): void {
    if (count <= this.start.length) return;
    this.start = growIntegers(this.start, count, this.space);
    this.end = growIntegers(this.end, count, this.space);
    this.limit = growIntegers(this.limit, count, this.space);
  }

  /** Starts segment `s` empty, with room for `room` entries. May replace `index` and `value`. */
  open(s: number, room: number): void {
    const tail = this.tail;
    this.reserveEntries(tail + room);
    this.start[s] = tail;
    this.end[s] = tail;
    this.limit[s] = this.tail = tail + room;
  }

  reserveEntries(count: number): void {
    if (count <= this.index.length) return;
    this.index = growIntegers(this.index, count + 256, this.space);
    this.value = growReals(this.value, count + 256, this.space);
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

  /** Opens segment `s` with packed entries, times `factor` and without the one whose index is `omitted`. */
  assign(s: number, { index, value, count }: PackedEntries, omitted: number, factor: number): void {
    this.open(s, count);
    this.end[s] = this.space.kernels.copyEntries(
      index,
      value,
      count,
      omitted,
      factor,
      this.index,
      this.value,
      this.start[s],
    );
  }

  /** Removes the entries of segment `s` from the transposed copy. Returns their number. */
  unlink(s: number, { end, index, value }: Segments): number {
    this.space.kernels.removeFromSegments(end, index, value, s, this.index, this.start[s], this.end[s]);
    return this.end[s] - this.start[s];
  }

  /** Adds the entries of segment `s` to the transposed copy. Returns their number. */
  link(s: number, transposed: Segments): number {
    const last = this.end[s];
    for (let at = this.start[s]; at < last;) {
      const { end, limit, index, value } = transposed;
      at = this.space.kernels.addToSegments(end, limit, index, value, s, this.index, this.value, at, last);
      if (at < last) transposed.relocate(this.index[at], 1);
    }
    return last - this.start[s];
  }

  /**
   * Replaces every index i of the first `count` segments by `map[i]`, and writes their transpose, with `spare` room in
   * each segment. Returns the number of entries.
   */
  renumberAndTranspose(count: number, map: Int32Array, to: Segments, spare: number): number {
    const { start, end, index, value, space } = this;
    const entries = space.kernels.renumberSegments(start, end, index, count, map);
    to.reserveSegments(count);
    to.reserveEntries(entries + spare * count);
    to.tail = space.kernels.transposeSegments(
      start,
      end,
      index,
      value,
      count,
      spare,
      to.start,
      to.end,
      to.limit,
      to.index,
      to.value,
    );
    return entries;
  }
}

export interface PackedEntries {
  readonly index: Int32Array;
  readonly value: Float64Array;
  readonly count: number;
}
