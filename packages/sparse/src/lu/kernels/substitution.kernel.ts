/**
 * Substitution with a triangular matrix T stored by columns in pivot order: for each position p in turn,
 * x[p] /= T[p][p] and then x -= x[p] T[.][p]. A lower triangle is swept upwards and an upper one downwards. Each sweep
 * lists the nonzeros of its result, returns their number, and adds its work to `work[0]`.
 *
 * A dense sweep tests every position. A sparse one draws the nonzero positions from a queue of four levels of bits,
 * where a bit on an upper level says that the word below it is nonzero. It visits the same entries as a Gilbert-Peierls
 * search, in one pass instead of two, and does not follow entries that cancel.
 */
import type { int } from "../../kernel-types.js";

/** Sweeps from `first` to just before `stop`, in steps of 1 or -1. */
export function denseSweep(
  start: Int32Array,
  end: Int32Array,
  index: Int32Array,
  value: Float64Array,
  inversePivot: Float64Array,
  x: Float64Array,
  nonzeros: Int32Array,
  first: int,
  stop: int,
  negligible: number,
  work: Float64Array,
): int {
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
  work[0] += entries + 6 * count + (((stop - first) * step) >> 1);
  return count;
}

/** Starts from the `listed` positions in `nonzeros`. `queue` holds its levels at 0, `middle`, `top` and `peak`. */
export function sparseSweep(
  start: Int32Array,
  end: Int32Array,
  index: Int32Array,
  value: Float64Array,
  inversePivot: Float64Array,
  x: Float64Array,
  nonzeros: Int32Array,
  listed: int,
  upwards: boolean,
  negligible: number,
  work: Float64Array,
  queue: Int32Array,
  middle: int,
  top: int,
  peak: int,
  peakWords: int,
): int {
  for (let k: int = 0; k < listed; k++) enqueue(queue, middle, top, peak, nonzeros[k]);
  let count: int = 0;
  let entries: int = 0;
  for (let turn: int = 0; turn < peakWords; turn++) {
    const s = upwards ? turn : peakWords - 1 - turn;
    while (queue[peak + s] !== 0) {
      const t = (s << 5) + nextBit(queue[peak + s], upwards);
      const m = (t << 5) + nextBit(queue[top + t], upwards);
      const word = (m << 5) + nextBit(queue[middle + m], upwards);
      while (queue[word] !== 0) {
        const p = (word << 5) + nextBit(queue[word], upwards);
        const solved = x[p] * inversePivot[p];
        if (Math.abs(solved) > negligible) {
          x[p] = solved;
          nonzeros[count++] = p;
          const last = end[p];
          entries += last - start[p];
          for (let k = start[p]; k < last; k++) {
            x[index[k]] -= solved * value[k];
            enqueue(queue, middle, top, peak, index[k]);
          }
        } else x[p] = 0;
        queue[word] ^= 1 << (p & 31);
      }
      queue[middle + m] ^= 1 << (word & 31);
      if (queue[middle + m] === 0) queue[top + t] ^= 1 << (m & 31);
      if (queue[top + t] === 0) queue[peak + s] ^= 1 << (t & 31);
    }
  }
  work[0] += 2 * (entries + listed) + 8 * count;
  return count;
}

function enqueue(queue: Int32Array, middle: int, top: int, peak: int, position: int): void {
  const word = position >> 5;
  const old = queue[word];
  queue[word] = old | (1 << (position & 31));
  if (old !== 0) return;
  queue[middle + (word >> 5)] |= 1 << (word & 31);
  queue[top + (word >> 10)] |= 1 << ((word >> 5) & 31);
  queue[peak + (word >> 15)] |= 1 << ((word >> 10) & 31);
}

/** The lowest set bit when going upwards, else the highest. */
function nextBit(bits: int, upwards: boolean): int {
  return 31 - Math.clz32(upwards ? bits & -bits : bits);
}

/** Moves the listed entries of `from` to `to`, where entry i goes to `place[i]`, and lists them there. */
export function moveEntries(
  from: Float64Array,
  fromList: Int32Array,
  count: int,
  place: Int32Array,
  to: Float64Array,
  toList: Int32Array,
): void {
  for (let k: int = 0; k < count; k++) {
    const i = fromList[k];
    const target = place[i];
    toList[k] = target;
    to[target] = from[i];
    from[i] = 0;
  }
}
