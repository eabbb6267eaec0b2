/** The short list of `CandidateList`: `list[0..length)` holds every item whose score is above the cutoff. */
import type { int } from "@zerogap/sparse/internal";

/** Keeps a candidate's score positive however large its weight. */
export const LEAST_SCORE: number = 1e-100;

/** Lists those of `items[0..count)` that score above the cutoff. Returns the new length. */
export function listCandidates(
  items: Int32Array,
  count: int,
  score: Float64Array,
  cutoff: number,
  listed: Int8Array,
  list: Int32Array,
  length: int,
): int {
  for (let k: int = 0; k < count; k++) {
    const item = items[k];
    const joins = Number(score[item] > cutoff) & (listed[item] ^ 1);
    listed[item] |= joins;
    list[length] = item;
    length += joins;
  }
  return length;
}

/** Drops the items that no longer reach the cutoff, and puts the best just behind the rest. Returns the new length. */
export function searchCandidates(
  score: Float64Array,
  cutoff: number,
  listed: Int8Array,
  list: Int32Array,
  length: int,
): int {
  const least = cutoff > LEAST_SCORE ? cutoff : LEAST_SCORE;
  let best: int = -1;
  let bestScore: number = 0;
  let kept: int = 0;
  for (let k: int = 0; k < length; k++) {
    const item = list[k];
    const stays = Number(score[item] >= least);
    listed[item] = stays;
    list[kept] = item;
    kept += stays;
    if (score[item] > bestScore) {
      bestScore = score[item];
      best = item;
    }
  }
  list[kept] = kept > 0 ? best : -1;
  return kept;
}

/** Keeps the best `wanted` items, found by quickselect. Returns the score of the best one dropped. */
export function shortenCandidates(
  score: Float64Array,
  listed: Int8Array,
  list: Int32Array,
  length: int,
  wanted: int,
): number {
  let low: int = 0;
  let high = length - 1;
  while (low < high) {
    const pivot = score[list[wanted]];
    let left = low;
    let right = high;
    while (left <= right) {
      while (score[list[left]] > pivot) left++;
      while (score[list[right]] < pivot) right--;
      if (left > right) break;
      const item = list[left];
      list[left] = list[right];
      list[right] = item;
      left++;
      right--;
    }
    if (right < wanted) low = left;
    if (left > wanted) high = right;
  }
  for (let k = wanted; k < length; k++) listed[list[k]] = 0;
  return score[list[wanted]];
}
