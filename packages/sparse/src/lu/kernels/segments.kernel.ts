/** Loops over `Segments`: segment s is `start[s] <= k < end[s]`, with room up to `limit[s]`. */
import type { int } from "../../kernel-types.js";

/** Replaces every index i by `map[i]`. Returns the number of entries. */
export function renumberSegments(
  start: Int32Array,
  end: Int32Array,
  index: Int32Array,
  count: int,
  map: Int32Array,
): int {
  let entries: int = 0;
  for (let s: int = 0; s < count; s++) {
    const last = end[s];
    for (let k = start[s]; k < last; k++) index[k] = map[index[k]];
    entries += last - start[s];
  }
  return entries;
}

/** Writes the transpose of a square matrix, with `spare` room in each segment. Returns the room used. */
export function transposeSegments(
  start: Int32Array,
  end: Int32Array,
  index: Int32Array,
  value: Float64Array,
  count: int,
  spare: int,
  toStart: Int32Array,
  toEnd: Int32Array,
  toLimit: Int32Array,
  toIndex: Int32Array,
  toValue: Float64Array,
): int {
  for (let s: int = 0; s < count; s++) toLimit[s] = spare;
  for (let s: int = 0; s < count; s++) {
    for (let k = start[s], last = end[s]; k < last; k++) toLimit[index[k]] += 1;
  }
  let tail: int = 0;
  for (let s: int = 0; s < count; s++) {
    toStart[s] = tail;
    toEnd[s] = tail;
    tail += toLimit[s];
    toLimit[s] = tail;
  }
  for (let s: int = 0; s < count; s++) {
    for (let k = start[s], last = end[s]; k < last; k++) {
      const place = toEnd[index[k]];
      toEnd[index[k]] = place + 1;
      toIndex[place] = s;
      toValue[place] = value[k];
    }
  }
  return tail;
}

/** Removes the entry with index `i` from each of the segments `which[from..to)`. */
export function removeFromSegments(
  end: Int32Array,
  index: Int32Array,
  value: Float64Array,
  i: int,
  which: Int32Array,
  from: int,
  to: int,
): void {
  for (let at = from; at < to; at++) {
    const last = end[which[at]] - 1;
    end[which[at]] = last;
    let k = last;
    while (index[k] !== i) k--;
    index[k] = index[last];
    value[k] = value[last];
  }
}

/** Adds (i, entry[at]) to segment `which[at]` for each `at` from `from`, until one has no room. Returns where it stopped. */
export function addToSegments(
  end: Int32Array,
  limit: Int32Array,
  index: Int32Array,
  value: Float64Array,
  i: int,
  which: Int32Array,
  entry: Float64Array,
  from: int,
  to: int,
): int {
  for (let at = from; at < to; at++) {
    const place = end[which[at]];
    if (place === limit[which[at]]) return at;
    end[which[at]] = place + 1;
    index[place] = i;
    value[place] = entry[at];
  }
  return to;
}

/** Copies packed entries, times `factor` and without the one whose index is `omitted`, to `place`. Returns their end. */
export function copyEntries(
  index: Int32Array,
  value: Float64Array,
  count: int,
  omitted: int,
  factor: number,
  toIndex: Int32Array,
  toValue: Float64Array,
  place: int,
): int {
  for (let k: int = 0; k < count; k++) {
    if (index[k] === omitted) continue;
    toIndex[place] = index[k];
    toValue[place++] = factor * value[k];
  }
  return place;
}
