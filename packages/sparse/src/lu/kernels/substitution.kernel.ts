/**
 * Substitution with a triangular matrix T stored by columns in pivot order: for each position p in turn,
 * x[p] /= T[p][p] and then x -= x[p] T[.][p]. A lower triangle is swept upwards and an upper one downwards.
 *
 * A dense sweep tests every position. A sparse one draws the nonzero positions from a queue. It visits the same entries
 * as a Gilbert-Peierls search, in one pass instead of two, and does not follow entries that cancel.
 */
import type { int } from "../../kernel-types.js";
import type { Segments } from "./segments.kernel.js";
import type { Solver } from "./solve.kernel.js";

/** A set of positions in four levels of bits. A bit on an upper level says that the word below it is nonzero. */
export interface BitQueue {
  words: Int32Array;
  middle: Int32Array;
  top: Int32Array;
  peak: Int32Array;
}

/** Sweeps from `first` to just before `stop`, in steps of 1 or -1. Lists the nonzeros, and returns their number. */
export function denseSweep(solver: Solver, triangle: Segments, first: int, stop: int): int {
  const { x, nonzeros, negligible } = solver;
  const { inversePivot } = solver.factors;
  const { start, end, index, value } = triangle;
  const step: int = first <= stop ? 1 : -1;
  let count: int = 0;
  let entries: int = 0;
  for (let p = first; p !== stop; p += step) {
    const entry = x[p];
    if (entry === 0) continue;
    const solved = entry * inversePivot[p];
    if (Math.abs(solved) <= negligible) {
      x[p] = 0;
      continue;
    }
    x[p] = solved;
    nonzeros[count++] = p;
    const last = end[p];
    entries += last - start[p];
    for (let k = start[p]; k < last; k++) x[index[k]] -= solved * value[k];
  }
  solver.work += entries + 6 * count + (((stop - first) * step) >> 1);
  return count;
}

/** For a unit diagonal: sweeps only the `count` positions that have entries, and lists nothing. */
export function filledSweep(
  solver: Solver,
  triangle: Segments,
  filled: Int32Array,
  count: int,
  upwards: boolean,
): void {
  const { x, negligible } = solver;
  const { start, end, index, value } = triangle;
  let work = count;
  for (let turn: int = 0; turn < count; turn++) {
    const p = filled[upwards ? turn : count - 1 - turn];
    const solved = x[p];
    if (Math.abs(solved) <= negligible) continue;
    const last = end[p];
    work += 5 + last - start[p];
    for (let k = start[p]; k < last; k++) x[index[k]] -= solved * value[k];
  }
  solver.work += work;
}

/** Starts from the `listed` nonzeros, lists those of the result, and returns their number. */
export function sparseSweep(solver: Solver, triangle: Segments, listed: int, upwards: boolean, isUnit: boolean): int {
  const { x, nonzeros, negligible, queue } = solver;
  const { words, middle, top, peak } = queue;
  const { inversePivot } = solver.factors;
  const { start, end, index, value } = triangle;
  const peakWords = (solver.factors.count >> 20) + 1;
  for (let k: int = 0; k < listed; k++) enqueue(queue, words, nonzeros[k]);
  let count: int = 0;
  let entries: int = 0;
  for (let turn: int = 0; turn < peakWords; turn++) {
    const s = upwards ? turn : peakWords - 1 - turn;
    while (peak[s] !== 0) {
      const t = (s << 5) + nextBit(peak[s], upwards);
      const m = (t << 5) + nextBit(top[t], upwards);
      const word = (m << 5) + nextBit(middle[m], upwards);
      while (words[word] !== 0) {
        const p = (word << 5) + nextBit(words[word], upwards);
        const solved = isUnit ? x[p] : x[p] * inversePivot[p];
        if (Math.abs(solved) > negligible) {
          x[p] = solved;
          nonzeros[count++] = p;
          const last = end[p];
          entries += last - start[p];
          for (let k = start[p]; k < last; k++) {
            x[index[k]] -= solved * value[k];
            enqueue(queue, words, index[k]);
          }
        } else x[p] = 0;
        words[word] ^= 1 << (p & 31);
      }
      middle[m] ^= 1 << (word & 31);
      if (middle[m] === 0) top[t] ^= 1 << (m & 31);
      if (top[t] === 0) peak[s] ^= 1 << (t & 31);
    }
  }
  solver.work += 2 * (entries + listed) + 8 * count;
  return count;
}

function enqueue(queue: BitQueue, words: Int32Array, position: int): void {
  const word = position >> 5;
  const old = words[word];
  words[word] = old | (1 << (position & 31));
  if (old !== 0) return;
  queue.middle[word >> 5] |= 1 << (word & 31);
  queue.top[word >> 10] |= 1 << ((word >> 5) & 31);
  queue.peak[word >> 15] |= 1 << ((word >> 10) & 31);
}

/** The lowest set bit when going upwards, else the highest. */
function nextBit(bits: int, upwards: boolean): int {
  return 31 - Math.clz32(upwards ? bits & -bits : bits);
}
