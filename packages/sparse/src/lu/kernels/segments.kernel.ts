import type { int } from "../../kernel-types.js";

/**
 * Many growable sparse vectors in one pair of arrays. Segment s is `start[s] <= k < end[s]` and may grow up to
 * `limit[s]`, after which it moves to the tail. The space that it leaves is not reclaimed.
 *
 * A kernel cannot enlarge the arrays. So it first asks `hasRoom`, and if there is none returns before it has changed
 * anything, to be called again once `wanted` entries fit.
 */
export interface Segments {
  start: Int32Array;
  end: Int32Array;
  limit: Int32Array;
  index: Int32Array;
  value: Float64Array;
  /** Where the next segment opens. */
  tail: int;
  capacity: int;
  wanted: int;
}

export function hasRoom(segments: Segments, entries: int): boolean {
  segments.wanted = segments.tail + entries;
  return segments.wanted <= segments.capacity;
}

export function lengthOf(segments: Segments, s: int): int {
  return segments.end[s] - segments.start[s];
}

/** Starts segment `s` empty. */
export function open(segments: Segments, s: int, room: int): void {
  const tail = segments.tail;
  segments.start[s] = tail;
  segments.end[s] = tail;
  segments.limit[s] = tail + room;
  segments.tail = tail + room;
}

/** Adds an entry to a segment that is below its limit. */
export function put(segments: Segments, s: int, i: int, entry: number): void {
  const k = segments.end[s];
  segments.end[s] = k + 1;
  segments.index[k] = i;
  segments.value[k] = entry;
}

export function append(segments: Segments, s: int, i: int, entry: number): void {
  if (segments.end[s] === segments.limit[s]) relocate(segments, s, 1);
  put(segments, s, i, entry);
}

/** What `relocate` takes. */
export function roomToRelocate(segments: Segments, s: int, extra: int): int {
  return 2 * lengthOf(segments, s) + extra + 3;
}

/** Moves a segment to where it has room for `extra` more entries, and then some. */
export function relocate(segments: Segments, s: int, extra: int): void {
  const { index, value } = segments;
  const from = segments.start[s];
  const length = lengthOf(segments, s);
  const to = segments.tail;
  open(segments, s, roomToRelocate(segments, s, extra));
  for (let k: int = 0; k < length; k++) {
    index[to + k] = index[from + k];
    value[to + k] = value[from + k];
  }
  segments.end[s] = to + length;
}

/** What it takes to append one entry to each of the segments `which[from..to)`. */
export function roomToAppend(segments: Segments, which: Int32Array, from: int, to: int): int {
  const { end, limit } = segments;
  let room: int = 0;
  for (let k = from; k < to; k++) if (end[which[k]] === limit[which[k]]) room += roomToRelocate(segments, which[k], 1);
  return room;
}

/** Removes the entry with index `i`, which must be there. */
export function remove(segments: Segments, s: int, i: int): void {
  const { index, value } = segments;
  const last = segments.end[s] - 1;
  segments.end[s] = last;
  let k = last;
  while (index[k] !== i) k--;
  index[k] = index[last];
  value[k] = value[last];
}

/** Adds the entries of segment `s` to the transposed copy. Returns their number. */
export function link(segments: Segments, s: int, transposed: Segments): int {
  const { index, value } = segments;
  for (let k = segments.start[s], end = segments.end[s]; k < end; k++) append(transposed, index[k], s, value[k]);
  return lengthOf(segments, s);
}

/** Removes the entries of segment `s` from the transposed copy. Returns their number. */
export function unlink(segments: Segments, s: int, transposed: Segments): int {
  const { index } = segments;
  for (let k = segments.start[s], end = segments.end[s]; k < end; k++) remove(transposed, index[k], s);
  return lengthOf(segments, s);
}

/**
 * For `count` segments that lie back to back: replaces every index i by `map[i]`, and writes the transpose, with `spare`
 * room in each segment.
 */
export function renumberAndTranspose(segments: Segments, count: int, map: Int32Array, to: Segments, spare: int): void {
  const { start, end, index, value } = segments;
  const { start: toStart, end: toEnd, limit: toLimit, index: toIndex, value: toValue } = to;
  for (let s: int = 0; s < count; s++) toLimit[s] = spare;
  for (let k: int = 0, last = segments.tail; k < last; k++) {
    const i = map[index[k]];
    index[k] = i;
    toLimit[i] += 1;
  }
  let tail: int = 0;
  for (let s: int = 0; s < count; s++) {
    toStart[s] = tail;
    toEnd[s] = tail;
    tail += toLimit[s];
    toLimit[s] = tail;
  }
  to.tail = tail;
  for (let s: int = 0; s < count; s++) {
    for (let k = start[s], last = end[s]; k < last; k++) {
      const place = toEnd[index[k]];
      toEnd[index[k]] = place + 1;
      toIndex[place] = s;
      toValue[place] = value[k];
    }
  }
}

/** Lists those of the first `count` segments that have entries, and returns their number. */
export function listFilled(segments: Segments, count: int, list: Int32Array): int {
  const { start, end } = segments;
  let listed: int = 0;
  for (let s: int = 0; s < count; s++) {
    list[listed] = s;
    listed += Number(end[s] > start[s]);
  }
  return listed;
}
