/**
 * Finds the largest of many scores without looking at them all. A short list holds every item that scores above a
 * cutoff, and the scores that an iteration changes keep it current. Only when no listed item reaches the cutoff any
 * more are all scores read again, so on a hypersparse model choosing a pivot costs about the square root of their number.
 */
import type { int } from "@zerogap/sparse/internal";
import type { TableauState } from "./tableau.kernel.js";

/** Keeps a candidate's score positive however large its weight. */
export const LEAST_SCORE: number = 1e-100;
/** The list is shortened only when it is this many times longer than both its target and the changes since a search. */
const OVERGROWTH: number = 4;

export interface Candidates {
  readonly size: int;
  /** Zero for an item that is no candidate. */
  readonly score: Float64Array;
  readonly listed: Int8Array;
  readonly list: Int32Array;
  readonly targetLength: int;
  /** With 0, every choice reads all scores. */
  readonly isMaintained: int;
  length: int;
  cutoff: number;
  changes: int;
  meanChanges: number;
}

/** Says that the scores of `items[0..count)` have changed. */
export function noteScores(candidates: Candidates, items: Int32Array, count: int): void {
  const { score, cutoff, listed, list } = candidates;
  let length = candidates.length;
  for (let k: int = 0; k < count; k++) {
    const item = items[k];
    const joins = Number(score[item] > cutoff) & (listed[item] ^ 1);
    listed[item] |= joins;
    list[length] = item;
    length += joins;
  }
  candidates.length = length;
  candidates.changes += count;
}

/** The item with the largest score, or -1 if all are zero. */
export function bestCandidate(candidates: Candidates, tableau: TableauState): int {
  const { targetLength, meanChanges } = candidates;
  const maintained = candidates.isMaintained === 1;
  tableau.work += 3 * candidates.changes + (maintained ? candidates.length : 3 * candidates.size);
  candidates.meanChanges += 0.05 * (Math.min(candidates.changes, 2 * meanChanges + targetLength) - meanChanges);
  let best = maintained ? searchCandidates(candidates) : -1;
  if (best < 0 && (candidates.cutoff > 0 || !maintained)) {
    candidates.cutoff = 0;
    noteScores(candidates, tableau.everything, candidates.size);
    best = searchCandidates(candidates);
  }
  const isOvergrown = candidates.length > OVERGROWTH * Math.max(targetLength, candidates.meanChanges);
  if (maintained && isOvergrown) shortenCandidates(candidates);
  candidates.changes = 0;
  return best;
}

/** Drops the items that no longer reach the cutoff, and returns the best of the rest. */
function searchCandidates(candidates: Candidates): int {
  const { score, listed, list, length } = candidates;
  const least = Math.max(candidates.cutoff, LEAST_SCORE);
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
  candidates.length = kept;
  return kept > 0 ? best : -1;
}

/** Keeps the best items, found by quickselect. The score of the best one dropped becomes the cutoff. */
function shortenCandidates(candidates: Candidates): void {
  const { score, listed, list, length, targetLength: wanted } = candidates;
  let low: int = 0;
  let high = length - 1;
  while (low < high) {
    const middle = score[list[wanted]];
    let left = low;
    let right = high;
    while (left <= right) {
      while (score[list[left]] > middle) left++;
      while (score[list[right]] < middle) right--;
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
  candidates.cutoff = score[list[wanted]];
  candidates.length = wanted;
}
